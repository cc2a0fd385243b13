package dev.dewar.internal.config;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps secrets off a page or a listing: by their names, by their known values, and inside URLs.
 */
public record Masking(List<String> secrets) {
  public static final String MASK = "********";

  /** A shorter value, such as "dev", would also hide every word that holds it. */
  private static final int MIN_LENGTH = 6;

  private static final Pattern NAME =
      Pattern.compile(
          "(?i)secret|pass|pwd|token|key|credential|csrf|authorization|^(cookie|session|auth|otp|code)$|signature");
  private static final Pattern EMBEDDED =
      Pattern.compile(
          "(?i)(?<=://)([^/\\s:@]*+:)\\S*(?=@)|((?:password|pwd|secret|token|key)=)[^&;\\s\"']+");

  public static boolean isSecretName(String name) {
    return NAME.matcher(name).find();
  }

  public Masking and(Collection<String> more) {
    return new Masking(Stream.concat(secrets.stream(), more.stream()).toList());
  }

  public String value(String name, String value) {
    return isSecretName(name) ? MASK : text(value);
  }

  public String text(String text) {
    String masked = text;
    for (String secret : secrets) {
      masked = secret.length() < MIN_LENGTH ? masked : masked.replace(secret, MASK);
    }
    return EMBEDDED.matcher(masked).replaceAll("$1$2" + MASK);
  }
}
