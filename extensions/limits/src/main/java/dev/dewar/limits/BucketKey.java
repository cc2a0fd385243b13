package dev.dewar.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/**
 * Names one bucket.
 *
 * @param scope the route's endpoint, or the name of a shared allowance
 */
record BucketKey(Allowance allowance, String scope, String by, String client) {
  private static final int LONGEST_KEPT = 64;

  /** A client may choose its key, and must not choose how much memory that takes. */
  static BucketKey of(Allowance allowance, String scope, String by, String client) {
    return new BucketKey(
        allowance, scope, by, client.length() > LONGEST_KEPT ? digest(client) : client);
  }

  /** The client is a digest, since a key may be a secret. */
  String inRedis() {
    return String.join(":", scope, allowance.name, by, digest(client));
  }

  private static String digest(String text) {
    try {
      return Base64.getUrlEncoder()
          .withoutPadding()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
