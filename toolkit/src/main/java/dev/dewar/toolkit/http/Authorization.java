package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An Authorization header. Immutable.
 *
 * @param type the scheme in lower case, such as "basic" or "bearer"
 * @param token what follows the scheme, unless that is Basic or has parameters
 * @param parameters for Basic, "username" and "password"
 */
public record Authorization(String type, @Nullable String token, Map<String, String> parameters) {
  public Authorization {
    parameters = Map.copyOf(parameters);
  }

  /** Reads the header; null if it is empty, or is Basic and cannot be decoded. */
  public static @Nullable Authorization parse(String header) {
    String[] words = header.trim().split(" ", 2);
    String type = Text.lower(words[0]);
    String rest = words.length == 1 ? "" : words[1].trim();
    if (type.isEmpty()) {
      return null;
    }
    if (type.equals("basic")) {
      return basic(rest);
    }
    int equals = rest.indexOf('=');
    // A token may end in padding.
    return equals >= 0 && rest.chars().skip(equals).anyMatch(c -> c != '=')
        ? new Authorization(type, null, HeaderSyntax.pairs(rest, ','))
        : new Authorization(type, rest, Map.of());
  }

  private static @Nullable Authorization basic(String encoded) {
    String credentials;
    try {
      credentials = Text.decode(Base64.getMimeDecoder().decode(encoded), UTF_8);
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
    if (credentials == null) {
      return null;
    }
    String[] parts = credentials.split(":", 2);
    return new Authorization(
        "basic", null, Map.of("username", parts[0], "password", parts.length == 1 ? "" : parts[1]));
  }

  /** Returns the name of Basic credentials, or of a scheme that has this parameter; else null. */
  public @Nullable String username() {
    return parameters.get("username");
  }

  /** Returns the password of Basic credentials; else null. */
  public @Nullable String password() {
    return parameters.get("password");
  }

  /** Leaves the secret out, so that it cannot end up in a log. */
  @Override
  public String toString() {
    return type + " credentials";
  }
}
