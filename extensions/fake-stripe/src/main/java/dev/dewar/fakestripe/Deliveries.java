package dev.dewar.fakestripe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.function.Consumer;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Signs webhooks, and hands them over. */
final class Deliveries {
  static final String SECRET = "whsec_fake";

  private volatile Consumer<FakeStripe.Webhook> toApp = webhook -> {};
  private volatile @Nullable Consumer<FakeStripe.Webhook> receiver;

  static String signatureOf(String body) {
    long time = Records.now();
    try {
      var mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA256"));
      return "t="
          + time
          + ",v1="
          + HexFormat.of().formatHex(mac.doFinal((time + "." + body).getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  void sendTo(Consumer<FakeStripe.Webhook> code) {
    receiver = code;
  }

  void sendTo(Dewar app) {
    toApp = webhook -> post(app, webhook);
  }

  void send(String event) {
    requireNonNullElse(receiver, toApp).accept(new FakeStripe.Webhook(event));
  }

  /** With no socket, so that it also reaches an app under the test client or in a container. */
  private static void post(Dewar app, FakeStripe.Webhook webhook) {
    Config config = app.config();
    String root = config.getString("APPLICATION_ROOT").replaceFirst("/$", "");
    String host =
        URI.create(
                config.getString(
                    "BASE_URL", "http://" + config.getString("SERVER_NAME", "localhost")))
            .getAuthority();
    try (Request request =
            Request.builder("POST", root + "/billing/webhook")
                .host(host)
                .header("Content-Type", "application/json")
                .header("Stripe-Signature", webhook.signature())
                .body(webhook.body())
                .build();
        Response answer = app.handle(request)) {
      if (answer.status() != 200) {
        app.logger()
            .error(
                "The app answered a webhook with {}. Unlike Stripe, the stand-in does not try"
                    + " again",
                answer.status());
      }
    }
  }
}
