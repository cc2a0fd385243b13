package dev.dewar.billing;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.request;
import static dev.dewar.Web.urlFor;
import static dev.dewar.billing.Texts.gettext;
import static java.util.Objects.requireNonNullElse;

import com.stripe.param.billingportal.SessionCreateParams;
import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.Template;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The billing page, and what its buttons do. */
record Pages(Billing billing) {
  /**
   * @param title is that of the subscription's plan
   * @param date is the day, in UTC, on which the subscription ends or renews
   * @param prices is empty while the payer has a subscription
   */
  @Template("billing/index.html")
  record IndexPage(
      Payer payer,
      @Nullable Subscription subscription,
      String title,
      String date,
      List<Price> prices,
      boolean mayHaveTrial,
      boolean hasPortal) {}

  void addTo(Dewar app) {
    var pages =
        new Blueprint("billing", Pages.class)
            .urlPrefix(billing.urlPrefix)
            .staticFolder((Folder) null)
            .templateFolder("META-INF/dewar/billing/templates");
    pages.decorate(billing.guard);
    pages.afterRequest((request, response) -> response.header("Cache-Control", "no-store"));
    pages.get("/", request -> index()).endpoint("index");
    pages.get("/return", request -> returned()).endpoint("returned");
    pages
        .post("/checkout", request -> checkout(request.form().require("price")))
        .endpoint("checkout");
    pages.post("/portal", request -> portal()).endpoint("portal");
    pages.post("/cancel", request -> change(Changes::cancel)).endpoint("cancel");
    pages.post("/resume", request -> change(Changes::resume)).endpoint("resume");
    app.registerBlueprint(pages);
  }

  private Payer payer() {
    return billing.currentPayer.get();
  }

  private IndexPage index() {
    Payer payer = payer();
    List<Price> prices = billing.prices();
    Subscription running =
        billing.subscription(payer.id()).filter(each -> !each.hasEnded()).orElse(null);
    if (running == null) {
      return new IndexPage(
          payer,
          null,
          "",
          "",
          prices,
          Checkout.mayHaveTrial(payer.id()),
          !Ledger.all(payer.id()).isEmpty());
    }
    String title =
        prices.stream()
            .filter(price -> price.plan().equals(running.plan()))
            .map(Price::title)
            .findFirst()
            .orElse(running.plan());
    String date =
        DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
            .withLocale(currentApp().translator().locale())
            .withZone(ZoneOffset.UTC)
            .format(requireNonNullElse(running.endsAt(), running.periodEnd()));
    return new IndexPage(payer, running, title, date, List.of(), false, true);
  }

  private static Response toIndex() {
    return redirect(urlFor(".index", request().viewArgs()));
  }

  private static String returnUrl() {
    var values = new HashMap<String, Object>(request().viewArgs());
    values.put("_external", true);
    return urlFor(".returned", values);
  }

  /**
   * The visit proves nothing. It is only a good moment to ask Stripe, since the webhook may come
   * later.
   */
  private Response returned() {
    try {
      Sync.payer(payer().id());
    } catch (ServiceUnavailable away) {
      flash(gettext("Your last change may take a few minutes to show here."));
    }
    return toIndex();
  }

  private Response checkout(String chosen) {
    Optional<Price> price =
        billing.prices().stream().filter(each -> each.id().equals(chosen)).findFirst();
    if (price.isEmpty()) {
      flash(gettext("That price is not on offer. Choose again."), "error");
      return toIndex();
    }
    return new Checkout(billing, payer())
        .open(price.get(), returnUrl())
        .map(url -> redirect(url, 303))
        .orElseGet(Pages::toIndex);
  }

  private Response portal() {
    Optional<String> customer = billing.customer(payer().id()).filter(Checkout::exists);
    if (customer.isEmpty()) {
      return toIndex();
    }
    var wanted =
        SessionCreateParams.builder().setCustomer(customer.get()).setReturnUrl(returnUrl()).build();
    return redirect(
        StripeCalls.call(
                "open portal", client -> client.v1().billingPortal().sessions().create(wanted))
            .getUrl(),
        303);
  }

  private Response change(Consumer<Changes> change) {
    change.accept(new Changes(billing, payer().id()));
    return toIndex();
  }
}
