package dev.dewar.billing;

import static dev.dewar.Web.currentApp;

import com.stripe.StripeClient;
import com.stripe.param.checkout.SessionCreateParams;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.SetupException;
import dev.dewar.Signal;
import dev.dewar.toolkit.http.HttpException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/**
 * Sells subscriptions through Stripe: a page at /billing/, the webhook at /billing/webhook, and a
 * guard for paid features. Set it up before the app starts; it is then safe for several threads.
 * Its other methods need a context, and take the id of a {@link Payer}.
 *
 * <pre>{@code
 * var billing = app.install(new Billing(loginRequired(), Site::currentPayer, new Plan("pro", "prod_Na1b2")));
 * app.get("/reports", reports).decorate(loginRequired()).decorate(billing.planRequired("pro"));
 * }</pre>
 */
public final class Billing implements Extension {
  final Decorator guard;
  final Supplier<Payer> currentPayer;
  final List<Plan> plans;
  final List<BiConsumer<Payer, SessionCreateParams.Builder>> checkoutOptions =
      new CopyOnWriteArrayList<>();
  String urlPrefix = "/billing";

  private final Signal<SubscriptionChange> changed = new Signal<>();
  private boolean isInstalled;

  /**
   * Makes the extension, for {@code app.install}.
   *
   * @param guard decides who may see and change the current payer's subscription
   * @param currentPayer says whom a request is for, on the billing page and behind {@link
   *     #planRequired}
   */
  public Billing(Decorator guard, Supplier<Payer> currentPayer, Plan... plans) {
    this.guard = guard;
    this.currentPayer = currentPayer;
    this.plans = List.of(plans);
    if (guard.equals(Decorator.PUBLIC)) {
      throw new SetupException(
          "Billing needs a guard that keeps visitors out, such as Auth.loginRequired().");
    }
    if (plans.length == 0
        || !areDistinct(plan -> plan.name)
        || !areDistinct(plan -> plan.product)) {
      throw new SetupException(
          "Billing needs at least one plan, and each needs a name and a product of its own.");
    }
  }

  private boolean areDistinct(Function<Plan, String> key) {
    return plans.stream().map(key).distinct().count() == plans.size();
  }

  /** Returns the billing of the current app. */
  public static Billing billing() {
    return currentApp().extension(Billing.class);
  }

  /**
   * Moves the page from /billing. The prefix may have variables, as in {@code
   * /teams/<int:team>/billing}.
   */
  public Billing urlPrefix(String prefix) {
    if (isInstalled) {
      throw new SetupException("Billing is installed already. Set its prefix before app.install.");
    }
    urlPrefix = prefix;
    return this;
  }

  /** Has code add to each Checkout before it is opened, such as for tax or promotion codes. */
  public Billing checkoutOptions(BiConsumer<Payer, SessionCreateParams.Builder> code) {
    checkoutOptions.add(code);
    return this;
  }

  /**
   * Returns the signal of changes. Each is sent once, inside the transaction that stores it, so a
   * job that a receiver queues is committed with it. An exception undoes it, and Stripe tries
   * again.
   */
  public Signal<SubscriptionChange> changed() {
    return changed;
  }

  @Override
  public void initApp(Dewar app) {
    isInstalled = true;
    Installation.run(app, this);
  }

  /** Returns the payer's active subscription, or else their latest. It does not ask Stripe. */
  public Optional<Subscription> subscription(String payer) {
    return Ledger.current(payer);
  }

  /**
   * Says whether the payer has one of these plans now; with none named, any. It does not ask
   * Stripe.
   *
   * @throws IllegalArgumentException for a name that is no plan's
   */
  public boolean hasPlan(String payer, String... names) {
    List<String> wanted = known(names);
    return Ledger.all(payer).stream()
        .anyMatch(each -> each.active() && wanted.contains(each.plan()));
  }

  private List<String> known(String... names) {
    List<String> all = plans.stream().map(plan -> plan.name).toList();
    for (String name : names) {
      if (!all.contains(name)) {
        throw new IllegalArgumentException(
            "There is no plan '" + name + "'. The plans are " + String.join(", ", all) + ".");
      }
    }
    return names.length == 0 ? all : List.of(names);
  }

  /**
   * Returns a guard that answers 402 unless the current payer has one of these plans; with none
   * named, any.
   */
  public Decorator planRequired(String... names) {
    String[] wanted = known(names).toArray(String[]::new);
    return view ->
        request -> {
          if (!hasPlan(currentPayer.get().id(), wanted)) {
            throw HttpException.of(402, Texts.gettext("This needs a paid plan."));
          }
          return view.handle(request);
        };
  }

  /**
   * Returns the plans' prices, which are up to five minutes old. While Stripe is away they may be
   * older, and the list is empty if it has never answered.
   */
  public List<Price> prices() {
    return Installation.state().prices().get();
  }

  /**
   * Sets the seats of a subscription that is priced by the seat, and does nothing for a payer with
   * none. Stripe settles the difference on the next invoice. Call it from a job, which tries again.
   *
   * @param count is asked again afterwards, so that of two calls at once the newer count wins
   * @throws IllegalStateException in a transaction
   */
  public void updateSeats(String payer, IntSupplier count) {
    new Changes(this, payer).seats(count);
  }

  /**
   * Ends the payer's subscriptions at once, with no refund, as before the payer is deleted.
   *
   * @throws IllegalStateException in a transaction
   */
  public void cancelNow(String payer) {
    new Changes(this, payer).cancelNow();
  }

  /** Returns the id of the payer's customer at Stripe, which they get at their first checkout. */
  public Optional<String> customer(String payer) {
    return Ledger.customerOf(payer).map(Ledger.Customer::id);
  }

  /**
   * Returns Stripe's own client, with the app's key and timeouts, for all that this class lacks.
   */
  public StripeClient stripe() {
    return Installation.state().stripe().client;
  }

  Optional<Plan> planOf(String product) {
    return plans.stream().filter(plan -> plan.product.equals(product)).findFirst();
  }
}
