package dev.dewar.fakestripe;

import static java.util.Objects.requireNonNull;

import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.SetupException;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A stand-in for Stripe, on a port of this machine: the part of its API that dewar-billing uses, a
 * checkout page, a portal, and signed webhooks. No money moves. Installing it points the app at it.
 * It closes with the app. Safe for several threads.
 *
 * <pre>{@code
 * var stripe = app.install(new FakeStripe().price("prod_pro", "Pro", 600, "eur", "month"));
 * String subscription = stripe.pay(checkoutUrl);
 * stripe.failPayment(subscription);
 * }</pre>
 */
public final class FakeStripe implements Extension, AutoCloseable {
  /**
   * One event, for a test that delivers it itself. Immutable.
   *
   * @param body is its JSON
   */
  public record Webhook(String body) {
    /** Returns the header Stripe-Signature for a delivery now. */
    public String signature() {
      return Deliveries.signatureOf(body);
    }
  }

  private static final String API_BASE = "STRIPE_API_BASE";

  private final Deliveries deliveries = new Deliveries();
  private final Merchant merchant;
  private @Nullable Dewar site;
  private @Nullable Server server;

  /** Makes one that keeps its state in memory. */
  public FakeStripe() {
    this(new Records(null));
  }

  /** Makes one that keeps its state in a file, as a demo needs whose database outlasts it. */
  public FakeStripe(Path file) {
    this(new Records(file));
  }

  private FakeStripe(Records records) {
    merchant = new Merchant(records, deliveries);
  }

  /**
   * Offers a price, whose id is like "price_prod_pro_600_eur_month". A product comes with its first
   * price.
   *
   * @param amount is in the currency's smallest unit, such as cents
   * @param interval is "day", "week", "month" or "year"
   */
  public FakeStripe price(
      String product, String name, long amount, String currency, String interval) {
    if (!interval.matches("day|week|month|year")
        || !currency.matches("[A-Za-z]{3}")
        || !product.matches("\\w+")
        || amount < 0) {
      throw new IllegalArgumentException(
          "A price is like price(\"prod_pro\", \"Pro\", 600, \"eur\", \"month\").");
    }
    merchant.change(
        () ->
            merchant.addPrice(product, name, amount, currency.toLowerCase(Locale.ROOT), interval));
    return this;
  }

  /**
   * Points the app at the stand-in, which gives its webhooks to the app that was installed last.
   *
   * @throws SetupException if the app has a key of Stripe's own
   */
  @Override
  public void initApp(Dewar app) {
    if (app.config().containsKey("STRIPE_SECRET_KEY")) {
      throw new SetupException(
          "FakeStripe is installed, but STRIPE_SECRET_KEY is set (from "
              + app.config().source("STRIPE_SECRET_KEY")
              + "). Remove one of them.");
    }
    // Its threads would keep the JVM alive after a set-up that fails, so it starts with the first
    // context.
    Map<String, String> notStarted = settingsFor(0);
    app.config().putAll(notStarted);
    app.signals()
        .appcontextPushed()
        .connect(
            context -> {
              if (Objects.equals(app.config().get(API_BASE), notStarted.get(API_BASE))) {
                app.config().put(API_BASE, settings().get(API_BASE));
              }
            });
    deliveries.sendTo(app);
  }

  /** Returns the settings that point an app in another process at the stand-in, and starts that. */
  public synchronized Map<String, String> settings() {
    if (server == null) {
      Extension.requireLibrary(
          "dev.dewar.jetty.JettyServer",
          "FakeStripe serves its pages on a server of its own, also in a WAR.",
          "dewar-server-jetty");
      site = Pages.site(merchant);
      server =
          Server.start(
              site,
              ServerOptions.DEFAULT.host("127.0.0.1").port(0).stopTimeout(Duration.ofSeconds(1)));
    }
    return settingsFor(server.port());
  }

  private static Map<String, String> settingsFor(int port) {
    return Map.of(
        "STRIPE_SECRET_KEY",
        Api.KEY,
        "STRIPE_WEBHOOK_SECRET",
        Deliveries.SECRET,
        API_BASE,
        "http://127.0.0.1:" + port);
  }

  /**
   * Hands each webhook to this code, in place of the app. A change returns once its webhooks are
   * delivered, so they come even before the answer to the call that caused them.
   */
  public FakeStripe webhooksTo(Consumer<Webhook> receiver) {
    deliveries.sendTo(receiver);
    return this;
  }

  /**
   * Pays at a checkout's address, and returns the new subscription's id.
   *
   * @throws IllegalArgumentException if that checkout is not open
   */
  public String pay(String checkoutUrl) {
    return merchant
        .change(() -> merchant.pay(checkoutUrl.substring(checkoutUrl.lastIndexOf('/') + 1)))
        .path("id")
        .asString();
  }

  /**
   * Has the trial or the period end now, with a good payment. A cancelled subscription ends
   * instead.
   */
  public void renew(String subscription) {
    merchant.change(() -> merchant.endPeriod(subscription, "active"));
  }

  /**
   * Has the trial or the period end now, with a payment that fails. A cancelled subscription ends
   * instead.
   */
  public void failPayment(String subscription) {
    merchant.change(() -> merchant.endPeriod(subscription, "past_due"));
  }

  /**
   * Ends a subscription at once, as Stripe does after its last try, or as you can in its dashboard.
   */
  public void end(String subscription) {
    merchant.change(() -> merchant.end(subscription));
  }

  @Override
  public synchronized void close() {
    if (server != null) {
      server.close();
      requireNonNull(site).close();
    }
  }
}
