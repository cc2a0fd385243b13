package dev.dewar.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;

/** Makes the store's keys. They are digests, so each is short, and none shows a visitor's data. */
final class Keys {
  /** The tag that every entry has. */
  static final String EVERYTHING = "tag:all";

  private Keys() {}

  static String tag(String name) {
    return of("tag", List.of(name));
  }

  /** Each part is preceded by its length, so that no two lists give one text. */
  static String of(String kind, List<String> parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      parts.forEach(part -> digest.update((part.length() + ":" + part).getBytes(UTF_8)));
      return kind + ":" + Base64.getUrlEncoder().withoutPadding().encodeToString(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
