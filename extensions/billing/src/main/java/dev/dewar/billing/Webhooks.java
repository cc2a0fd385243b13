package dev.dewar.billing;

import static dev.dewar.Web.currentApp;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.stripe.exception.SignatureVerificationException;
import com.stripe.net.Webhook;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.forms.Forms;
import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Takes Stripe's events. One only says which customer to look at, so its version of the API is no
 * matter.
 */
final class Webhooks {
  private static final int MAX_SIZE = 2_000_000;

  private Webhooks() {}

  static void addTo(Dewar app) {
    app.post("/billing/webhook", Webhooks::receive)
        .endpoint("billing_webhook")
        .limits(limits -> limits.maxContentLength(MAX_SIZE))
        .decorate(Decorator.PUBLIC)
        .decorate(Forms.csrfExempt());
  }

  private static Response receive(Request request) {
    String body = new String(request.data(), UTF_8);
    verify(body, request.headers().get("Stripe-Signature", ""));
    JsonNode subject = parsed(body).path("data").path("object");
    JsonNode customer =
        subject.path(subject.path("object").asString("").equals("customer") ? "id" : "customer");
    if (customer.isString() && customer.asString().matches("[\\w-]{1,190}")) {
      Ledger.customerWithId(customer.asString()).ifPresent(known -> Sync.payer(known.payer()));
    }
    return Response.text("Received");
  }

  private static void verify(String body, String signature) {
    try {
      Webhook.Signature.verifyHeader(
          body,
          signature,
          currentApp().config().getString("STRIPE_WEBHOOK_SECRET").strip(),
          Webhook.DEFAULT_TOLERANCE);
    } catch (SignatureVerificationException | NumberFormatException | IndexOutOfBoundsException e) {
      throw new BadRequest(
          "The header Stripe-Signature is malformed, over five minutes old, or not made with"
              + " STRIPE_WEBHOOK_SECRET for this body.");
    }
  }

  private static JsonNode parsed(String body) {
    try {
      JsonNode event = Json.standard().mapper().readTree(body);
      if (event.path("type").isString()) {
        return event;
      }
    } catch (JacksonException malformed) {
      // It gets the answer below.
    }
    throw new BadRequest("The body is no event of Stripe's.");
  }
}
