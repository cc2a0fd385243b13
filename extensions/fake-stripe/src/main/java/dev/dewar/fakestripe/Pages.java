package dev.dewar.fakestripe;

import static dev.dewar.Web.redirect;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.Template;
import dev.dewar.look.Look;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Params;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The pages that stand in for Checkout and the portal. Their addresses cannot be guessed, as
 * Stripe's.
 */
record Pages(Merchant merchant) {
  record Offer(String id, String name, String price) {}

  @Template("checkout.html")
  record CheckoutPage(
      Offer offer, long quantity, long trialDays, String back, boolean isDeclined) {}

  record Shown(String id, Offer offer, long quantity, String status, boolean isEnding) {}

  @Template("portal.html")
  record PortalPage(List<Shown> subscriptions, List<Offer> offers, String back) {}

  /** The stand-in's whole site, which is an app apart. */
  static Dewar site(Merchant merchant) {
    var site = new Dewar(Pages.class);
    // It has read the same environment as the app that it serves.
    Config config =
        site.config()
            .put("APPLICATION_ROOT", "/")
            .put("TEMPLATES_JINJA", true)
            .put("ACCESS_LOG", false)
            .put("DEBUG", false)
            .put("SITE_NAME", "A stand-in for Stripe");
    List.of("TRUSTED_HOSTS", "SERVER_NAME", "BASE_URL", "HEALTH_PATH")
        .forEach(key -> config.put(key, null));
    site.staticFolder((Folder) null).templateFolder("META-INF/dewar/fake-stripe/templates");
    Look.addTo(site);
    var pages = new Pages(merchant);
    site.route("/checkout/<id>", pages::checkout).methods("GET", "POST").endpoint("checkout");
    site.route("/portal/<id>", pages::portal).methods("GET", "POST").endpoint("portal");
    site.registerBlueprint(new Api(merchant).blueprint());
    site.errorHandler(
        Refusal.class,
        refusal -> Response.text(String.valueOf(refusal.getMessage())).status(refusal.status));
    site.errorHandler(
        HttpException.class,
        error ->
            Api.errorOf(
                new Refusal(
                    error.code(),
                    null,
                    "The stand-in for Stripe does not answer this: " + error.description())));
    return site;
  }

  private Offer offerOf(JsonNode price) {
    Currency currency =
        Currency.getInstance(price.path("currency").asString().toUpperCase(Locale.ROOT));
    return new Offer(
        price.path("id").asString(),
        merchant.records.get("product", price.path("product").asString()).path("name").asString(),
        BigDecimal.valueOf(price.path("unit_amount").asLong(), currency.getDefaultFractionDigits())
            + " "
            + currency
            + " a "
            + price.at("/recurring/interval").asString());
  }

  private Object checkout(Request request) {
    String id = request.viewArg("id");
    String card = request.method().equals("POST") ? request.form().require("card") : "";
    if (card.equals("good")) {
      merchant.change(() -> merchant.pay(id));
      return redirect(
          merchant
              .read(
                  () -> merchant.records.get("checkout.session", id).path("success_url").asString())
              .replace("{CHECKOUT_SESSION_ID}", id),
          303);
    }
    return merchant.read(
        () -> {
          String back = merchant.openCheckout(id).path("cancel_url").asString("");
          JsonNode terms = merchant.records.get("terms", "terms_" + id);
          return new CheckoutPage(
              offerOf(merchant.records.get("price", terms.path("price").asString())),
              terms.path("quantity").asLong(),
              terms.path("trial").asLong(),
              back,
              !card.isEmpty());
        });
  }

  private Object portal(Request request) {
    if (request.method().equals("POST")) {
      Params form = request.form();
      merchant.change(() -> act(sessionOf(request), form));
      return redirect(request.url(), 303);
    }
    return merchant.read(
        () ->
            new PortalPage(
                merchant.running(sessionOf(request).path("customer").asString()).stream()
                    .map(this::shown)
                    .toList(),
                merchant.records.where("price", "", null).stream().map(this::offerOf).toList(),
                sessionOf(request).path("return_url").asString("")));
  }

  private JsonNode sessionOf(Request request) {
    return merchant.records.get("billing_portal.session", request.viewArg("id"));
  }

  private Shown shown(ObjectNode subscription) {
    JsonNode item = Merchant.itemOf(subscription);
    return new Shown(
        subscription.path("id").asString(),
        offerOf(item.path("price")),
        item.path("quantity").asLong(),
        subscription.path("status").asString(),
        subscription.hasNonNull("cancel_at"));
  }

  private ObjectNode act(JsonNode session, Params form) {
    String id = form.require("subscription");
    ObjectNode subscription = merchant.subscription(id);
    if (!subscription.path("customer").equals(session.path("customer"))) {
      throw new Refusal("That subscription is another customer's.");
    }
    String action = form.require("action");
    return switch (action) {
      case "cancel" -> merchant.updated(Merchant.cancelAtPeriodEnd(subscription));
      case "resume" -> merchant.updated(Merchant.resume(subscription));
      case "pay" -> merchant.charge(subscription, "active");
      case "renew" -> merchant.endPeriod(id, "active");
      case "fail" -> merchant.endPeriod(id, "past_due");
      case "end" -> merchant.end(id);
      default -> {
        Merchant.itemOf(subscription)
            .set("price", merchant.records.get("price", action).deepCopy());
        yield merchant.updated(subscription);
      }
    };
  }
}
