package dev.dewar.toolkit.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes and compares secret values. */
public final class Secrets {
  private Secrets() {}

  /** 256 random bits as 64 hex digits: good for a secret key, a token or a session id. */
  public static String generate() {
    var bytes = new byte[32];
    Source.RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Whether the two are equal, in a time that does not tell where they differ. */
  public static boolean constantTimeEquals(String given, String expected) {
    return MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
  }

  private static final class Source {
    static final SecureRandom RANDOM = new SecureRandom();
  }
}
