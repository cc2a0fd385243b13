package dev.dewar.benchmarks.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * A user's name with its HMAC: the least that a signed session can be, for the peers that have
 * none.
 */
public final class SignedCookie {
  public static final String SECRET = "0f3a9c51d7e84b26a1c0e5f79b3d8246";

  private SignedCookie() {}

  public static String sign(String user) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA256"));
      return user
          + "."
          + Base64.getUrlEncoder()
              .withoutPadding()
              .encodeToString(mac.doFinal(user.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Null if the cookie is missing or forged. */
  public static @Nullable String user(@Nullable String cookie) {
    if (cookie == null) {
      return null;
    }
    String user = cookie.substring(0, Math.max(0, cookie.indexOf('.')));
    return MessageDigest.isEqual(sign(user).getBytes(UTF_8), cookie.getBytes(UTF_8)) ? user : null;
  }
}
