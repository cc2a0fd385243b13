package dev.dewar.fakestripe;

import static dev.dewar.Web.urlFor;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Blueprint;
import dev.dewar.View;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Params;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The calls of Stripe's API that the stand-in answers. It passes over parameters that it does not
 * know.
 */
final class Api {
  static final String KEY = "sk_test_fake";

  private final Merchant merchant;
  private final Records records;
  // Guarded by the merchant.
  private final Map<String, ObjectNode> answersByKey = new HashMap<>();

  Api(Merchant merchant) {
    this.merchant = merchant;
    records = merchant.records;
  }

  Blueprint blueprint() {
    var api = new Blueprint("api", Api.class).urlPrefix("/v1").staticFolder((Folder) null);
    api.beforeRequest(Api::requireKey);
    api.errorHandler(Refusal.class, Api::errorOf);
    api.get("/prices", reading(this::prices));
    api.post(
        "/customers",
        writing(
            request -> describe(records.add("customer", records.newId("cus")), request.form())));
    api.get("/customers/<id>", reading(request -> records.get("customer", request.viewArg("id"))));
    api.post(
        "/customers/<id>",
        writing(request -> describe(merchant.customer(request.viewArg("id")), request.form())));
    api.delete(
        "/customers/<id>", writing(request -> merchant.deleteCustomer(request.viewArg("id"))));
    api.get("/checkout/sessions", reading(this::checkouts));
    api.post("/checkout/sessions", writing(request -> openCheckout(request.form())));
    api.post(
        "/checkout/sessions/<id>/expire",
        writing(request -> merchant.expire(request.viewArg("id"))));
    api.post("/billing_portal/sessions", writing(request -> openPortal(request.form())));
    api.get("/subscriptions", reading(this::subscriptions));
    api.get(
        "/subscriptions/<id>",
        reading(request -> records.get("subscription", request.viewArg("id"))));
    api.post(
        "/subscriptions/<id>",
        writing(request -> update(merchant.subscription(request.viewArg("id")), request.form())));
    api.delete("/subscriptions/<id>", writing(request -> merchant.end(request.viewArg("id"))));
    api.post(
        "/subscription_schedules",
        writing(request -> merchant.schedule(required(request.form(), "from_subscription"))));
    api.post(
        "/subscription_schedules/<id>/release",
        writing(request -> merchant.release(request.viewArg("id"))));
    return api;
  }

  private static @Nullable Object requireKey(Request request) {
    return request.headers().get("Authorization", "").equals("Bearer " + KEY)
        ? null
        : errorOf(new Refusal(401, null, "Invalid API Key provided."));
  }

  static Response errorOf(Refusal refusal) {
    ObjectNode body = Records.node();
    body.putObject("error")
        .put("type", "invalid_request_error")
        .put("code", refusal.code)
        .put("message", refusal.getMessage());
    return json(body).status(refusal.status);
  }

  private static Response json(ObjectNode body) {
    return Response.bytes(body.toString().getBytes(UTF_8), "application/json");
  }

  private View reading(Function<Request, ObjectNode> answer) {
    return request -> merchant.read(() -> json(answer.apply(request)));
  }

  /** A write that comes again with its idempotency key gets its first answer. */
  private View writing(Function<Request, ObjectNode> answer) {
    return request -> {
      String key = request.headers().get("Idempotency-Key");
      return json(
          merchant.change(
              () ->
                  key == null
                      ? answer.apply(request)
                      : answersByKey.computeIfAbsent(
                          key, fresh -> answer.apply(request).deepCopy())));
    };
  }

  private static String required(Params form, String name) {
    String value = form.get(name, "");
    if (value.isEmpty()) {
      throw new Refusal(400, "parameter_missing", "Missing required param: " + name + ".");
    }
    return value;
  }

  private static long positive(Params form, String name) {
    if (!required(form, name).matches("[1-9]\\d{0,8}")) {
      throw new Refusal(400, "parameter_invalid_integer", name + " must be at least 1.");
    }
    return Long.parseLong(required(form, name));
  }

  private static ObjectNode page(Request request, Stream<ObjectNode> all) {
    String after = request.args().get("starting_after");
    long limit = request.args().getLong("limit", 10);
    List<ObjectNode> rest =
        (after == null
                ? all
                : all.dropWhile(each -> !each.path("id").asString().equals(after)).skip(1))
            .toList();
    ObjectNode page =
        Records.node()
            .put("object", "list")
            .put("url", request.path())
            .put("has_more", rest.size() > limit);
    rest.stream().limit(limit).forEach(page.putArray("data")::add);
    return page;
  }

  private ObjectNode prices(Request request) {
    boolean expands = request.args().get("expand[0]", "").equals("data.product");
    return page(
        request,
        records.where("price", "product", request.args().get("product")).stream()
            .map(
                price ->
                    expands
                        ? price
                            .deepCopy()
                            .set(
                                "product", records.get("product", price.path("product").asString()))
                        : price));
  }

  private static ObjectNode describe(ObjectNode subject, Params form) {
    subject.withObjectProperty("metadata");
    form.asMap()
        .forEach(
            (name, values) -> {
              if (name.matches("name|email")) {
                subject.put(name, values.get(0));
              } else if (name.matches("metadata\\[.+]")) {
                subject
                    .withObjectProperty("metadata")
                    .put(name.replaceAll("^metadata\\[|]$", ""), values.get(0));
              }
            });
    return subject;
  }

  private ObjectNode checkouts(Request request) {
    String status = request.args().get("status");
    return page(
        request,
        records.where("checkout.session", "customer", request.args().get("customer")).stream()
            .filter(each -> status == null || each.path("status").asString().equals(status)));
  }

  private ObjectNode openCheckout(Params form) {
    if (!required(form, "mode").equals("subscription")
        || form.containsKey("line_items[1][price]")) {
      throw new Refusal("The stand-in sells only subscriptions, with one price each.");
    }
    String customer = merchant.customer(required(form, "customer")).path("id").asString();
    String price =
        records.get("price", required(form, "line_items[0][price]")).path("id").asString();
    long quantity = positive(form, "line_items[0][quantity]");
    String trial = "subscription_data[trial_period_days]";
    long days = form.containsKey(trial) ? positive(form, trial) : 0;
    String success = required(form, "success_url");
    String id = records.newId("cs_test");
    // Stripe keeps these too, but does not show them on the session.
    records
        .add("terms", "terms_" + id)
        .put("price", price)
        .put("quantity", quantity)
        .put("trial", days);
    return describe(records.add("checkout.session", id), form)
        .put("mode", "subscription")
        .put("status", "open")
        .put("customer", customer)
        .put("success_url", success)
        .put("cancel_url", form.get("cancel_url"))
        .put("url", urlFor("checkout", "id", id, "_external", true));
  }

  private ObjectNode openPortal(Params form) {
    String customer = merchant.customer(required(form, "customer")).path("id").asString();
    String id = records.newId("bps");
    return records
        .add("billing_portal.session", id)
        .put("customer", customer)
        .put("return_url", form.get("return_url"))
        .put("url", urlFor("portal", "id", id, "_external", true));
  }

  private ObjectNode subscriptions(Request request) {
    String customer = request.args().get("customer");
    if (customer != null) {
      records.get("customer", customer);
    }
    String wanted = request.args().get("status", "");
    Predicate<String> fits =
        wanted.isEmpty()
            ? status -> !status.equals("canceled")
            : status -> wanted.equals("all") || wanted.equals(status);
    return page(
        request,
        records.where("subscription", "customer", customer).stream()
            .filter(each -> fits.test(each.path("status").asString())));
  }

  private ObjectNode update(ObjectNode subscription, Params form) {
    if (form.containsKey("cancel_at") && form.containsKey("cancel_at_period_end")) {
      throw new Refusal("Pass only one of cancel_at and cancel_at_period_end.");
    }
    if (subscription.hasNonNull("schedule")
        && (form.containsKey("cancel_at") || form.containsKey("cancel_at_period_end"))) {
      throw new Refusal("A subscription that has a schedule is cancelled through that.");
    }
    if (form.containsKey("items[0][quantity]")) {
      ObjectNode item = Merchant.itemOf(subscription);
      if (!required(form, "items[0][id]").equals(item.path("id").asString())) {
        throw new Refusal(400, "resource_missing", "No such subscription item.");
      }
      item.put("quantity", positive(form, "items[0][quantity]"));
    }
    boolean hasFlag = subscription.path("cancel_at_period_end").asBoolean();
    if (form.get("cancel_at_period_end", "").equals("true")) {
      Merchant.cancelAtPeriodEnd(subscription).put("cancel_at_period_end", true);
    } else if ((hasFlag && form.containsKey("cancel_at_period_end"))
        || "".equals(form.get("cancel_at"))) {
      Merchant.resume(subscription);
    } else if (form.containsKey("cancel_at")) {
      subscription.put("cancel_at", Long.parseLong(required(form, "cancel_at")));
    }
    return merchant.updated(subscription);
  }
}
