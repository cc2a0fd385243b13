package dev.dewar.fuzzing;

import static dev.dewar.Web.getFlashedMessages;
import static dev.dewar.Web.session;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Signer;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * The input as a cookie that is forged, as one with a good signature, and as the content of one.
 */
final class Sessions {
  private static final String KEY = "secret";
  private static final Signer SIGNER =
      Signer.of(KEY, "cookie-session").keyDerivation(Signer.KeyDerivation.HMAC);
  private static final Dewar APP = new Dewar(Sessions.class);

  static {
    APP.config()
        .put("SECRET_KEY", KEY)
        .put("TESTING", true)
        .put("PERMANENT_SESSION_LIFETIME", "36500d");
    APP.get(
        "/",
        request -> {
          int size = session().size() + getFlashedMessages().size();
          session().put("seen", true);
          return "" + size;
        });
  }

  private Sessions() {}

  static void cookie(byte[] input) {
    String text = new String(input, UTF_8);
    assertThat(visit(text)).isEqualTo("0");
    byte[] signature = hmac(hmac(KEY.getBytes(UTF_8), "cookie-session"), text);
    visit(text + "." + Base64.getUrlEncoder().withoutPadding().encodeToString(signature));
    visit(SIGNER.sign(text));
  }

  private static String visit(String cookie) {
    try (var request = Request.builder("GET", "/").cookie("session", cookie).build();
        var response = APP.handle(request)) {
      assertThat(response.status()).isEqualTo(200);
      return response.text();
    } catch (IllegalStateException e) {
      assertThat(e).hasMessageContaining("browsers drop a cookie");
      return "too large";
    }
  }

  private static byte[] hmac(byte[] key, String text) {
    try {
      var mac = Mac.getInstance("HmacSHA1");
      mac.init(new SecretKeySpec(key, "HmacSHA1"));
      return mac.doFinal(text.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }
}
