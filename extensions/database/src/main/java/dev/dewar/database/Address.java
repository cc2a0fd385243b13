package dev.dewar.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.SetupException;
import dev.dewar.toolkit.security.Secrets;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the database is.
 *
 * @param own whether it is the one that Dewar makes when none is named
 * @param schema null unless it is a temporary one on a server
 */
record Address(
    String url,
    @Nullable String user,
    @Nullable String password,
    boolean own,
    @Nullable String schema) {
  /** So that the SQL that works here also works on PostgreSQL. */
  private static final String LIKE_POSTGRESQL =
      ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH";

  /** The password may hold a raw @, and the host anything but that. */
  private static final Pattern POSTGRES =
      Pattern.compile("postgres(?:ql)?://(?:([^:/]*)(?::(.*))?@)?([^@/?]*)(?:/([^@?]*))?(\\?.*)?");

  static Address of(Dewar app) {
    Config config = app.config();
    // Hosts set the variable with no prefix. A test must not find production that way.
    String given =
        config
            .getString(
                "DATABASE_URL",
                config.getBoolean("TESTING")
                    ? ""
                    : System.getenv().getOrDefault("DATABASE_URL", ""))
            .strip();
    boolean temporary =
        config.containsKey("DATABASE_TEMPORARY")
            ? config.getBoolean("DATABASE_TEMPORARY")
            : given.isEmpty() && config.getBoolean("TESTING");
    String name = "test_" + Secrets.generate().substring(0, 16);
    if (temporary && (given.isEmpty() || given.startsWith("jdbc:h2:"))) {
      return new Address(
          "jdbc:h2:mem:" + name + LIKE_POSTGRESQL + ";DB_CLOSE_DELAY=-1", null, null, true, null);
    }
    if (given.isEmpty()) {
      return new Address(
          durable("jdbc:h2:file:" + app.instancePath().resolve("database") + LIKE_POSTGRESQL),
          null,
          null,
          true,
          null);
    }
    if (given.startsWith("jdbc:") && !(temporary && !given.startsWith("jdbc:postgresql:"))) {
      return new Address(
          given.startsWith("jdbc:h2:") ? durable(given) : given,
          null,
          null,
          false,
          temporary ? name : null);
    }
    Matcher parts = POSTGRES.matcher(given);
    if (!parts.matches()) {
      // The value is left out, since it holds a password.
      throw new SetupException(
          "DATABASE_URL (from "
              + (config.containsKey("DATABASE_URL")
                  ? config.source("DATABASE_URL")
                  : "the environment")
              + ") must be postgres://user:password@host/name"
              + (temporary ? ", since DATABASE_TEMPORARY is on." : " or a JDBC URL."));
    }
    return new Address(
        "jdbc:postgresql://"
            + (parts.group(3).isEmpty() ? "localhost" : parts.group(3))
            + "/"
            + Objects.requireNonNullElse(parts.group(4), "")
            + Objects.requireNonNullElse(parts.group(5), ""),
        decoded(parts.group(1)),
        decoded(parts.group(2)),
        false,
        temporary ? name : null);
  }

  /**
   * H2 would hold a commit back for half a second, and close the file before the last request has
   * ended.
   */
  private static String durable(String url) {
    String upper = url.toUpperCase(Locale.ROOT);
    return url
        + (upper.contains("WRITE_DELAY") ? "" : ";WRITE_DELAY=0")
        + (upper.matches(".*(DB_CLOSE_ON_EXIT|AUTO_SERVER).*") ? "" : ";DB_CLOSE_ON_EXIT=FALSE");
  }

  private static @Nullable String decoded(@Nullable String text) {
    return text == null
        ? null
        : URLDecoder.decode(
            text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }

  boolean isH2() {
    return url.startsWith("jdbc:h2:");
  }

  boolean isTemporary() {
    return schema != null || (own && url.startsWith("jdbc:h2:mem:"));
  }

  /** With no password. */
  @Override
  public String toString() {
    return url.replaceFirst("[;?].*", "").replaceFirst("//.*@", "//");
  }
}
