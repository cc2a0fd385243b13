package dev.dewar.billing;

import static dev.dewar.Web.request;

import dev.dewar.Context;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Get;
import dev.dewar.database.Database;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Forbidden;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/** One instance of an app whose teams pay. A request with the header X-Stranger is no owner's. */
final class Shop implements AutoCloseable {
  static final String MONTHLY = "price_prod_pro_600_eur_month";
  static final String BASIC = "price_prod_basic_500_jpy_week";

  static class Reports {
    @Get("/teams/<team>/reports")
    @PlanRequired("pro")
    String reports() {
      return "Reports";
    }
  }

  final Dewar app = new Dewar(Shop.class);
  final TestClient client = new TestClient(app);
  final Billing billing;
  final List<SubscriptionChange> changes = new CopyOnWriteArrayList<>();

  static FakeStripe stripe() {
    return new FakeStripe()
        .price("prod_pro", "Pro <b>", 600, "eur", "month")
        .price("prod_pro", "Pro <b>", 6000, "eur", "year")
        .price("prod_basic", "Basic", 500, "jpy", "week")
        .price("prod_other", "Other", 1, "usd", "day");
  }

  Shop(FakeStripe stripe, Map<String, ?> settings) {
    app.config()
        .put("TESTING", true)
        .put("CSRF_ENABLED", false)
        .put("SECRET_KEY", "x".repeat(40))
        .putAll(settings);
    app.install(new Database());
    app.install(stripe);
    Decorator owners =
        view ->
            request ->
                request.headers().containsKey("X-Stranger")
                    ? new Forbidden().toResponse(request)
                    : view.handle(request);
    billing =
        app.install(
            new Billing(
                    owners,
                    () -> new Payer(request().viewArg("team"), "Team <i>", "owner@example.com", 3),
                    new Plan("pro", "prod_pro").perSeat().trialDays(14),
                    new Plan("basic", "prod_basic"))
                .urlPrefix("/teams/<team>/billing"));
    billing.changed().connect(changes::add);
    app.views(new Reports());
  }

  <T> T in(Callable<T> code) {
    Context context = app.appContext();
    try (context) {
      return code.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns where the button leads. */
  String checkout(String team, String price) {
    return client
        .post("/teams/" + team + "/billing/checkout", request -> request.form("price", price))
        .header("Location");
  }

  String page(String team) {
    return client.get("/teams/" + team + "/billing/").text();
  }

  int reports(String team) {
    return client.get("/teams/" + team + "/reports").status();
  }

  Subscription subscription(String team) {
    return in(() -> billing.subscription(team)).orElseThrow();
  }

  int deliver(String body, String signature) {
    return new TestClient(app)
        .post(
            "/billing/webhook", request -> request.header("Stripe-Signature", signature).body(body))
        .status();
  }

  int deliver(FakeStripe.Webhook webhook) {
    return deliver(webhook.body(), webhook.signature());
  }

  @Override
  public void close() {
    app.close();
  }
}
