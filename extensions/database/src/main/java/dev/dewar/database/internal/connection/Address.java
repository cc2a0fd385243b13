package dev.dewar.database.internal.connection;

import static java.util.stream.Collectors.joining;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.SetupException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the database is.
 *
 * @param own whether it is the one that Dewar makes when none is named
 * @param temporary the name of the schema, database or file that lasts only as long as the app
 */
public record Address(
    String url,
    @Nullable String user,
    @Nullable String password,
    boolean own,
    @Nullable String temporary) {
  /** So that the SQL that works here also works on PostgreSQL. */
  private static final String LIKE_POSTGRESQL =
      ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH";

  public static Address of(Dewar app) {
    Config config = app.config();
    // Hosts set the variable with no prefix. A test must not find production that way.
    String fallback =
        config.getBoolean("TESTING") ? "" : System.getenv().getOrDefault("DATABASE_URL", "");
    String given = config.getString("DATABASE_URL", fallback).strip();
    boolean temporary =
        config.containsKey("DATABASE_TEMPORARY")
            ? config.getBoolean("DATABASE_TEMPORARY")
            : isTemporaryUnasked(app, given);
    String name = "test_" + UUID.randomUUID().toString().replace("-", "").substring(16);
    if (temporary && (given.isEmpty() || given.startsWith("jdbc:h2:"))) {
      return new Address(
          "jdbc:h2:mem:" + name + LIKE_POSTGRESQL + ";DB_CLOSE_DELAY=-1", null, null, true, name);
    }
    if (given.isEmpty()) {
      return new Address(
          durable("jdbc:h2:file:" + app.instancePath().resolve("database") + LIKE_POSTGRESQL),
          null,
          null,
          true,
          null);
    }
    try {
      Address named =
          given.startsWith("jdbc:")
              ? new Address(
                  given.startsWith("jdbc:h2:") ? durable(given) : given, null, null, false, null)
              : Urls.read(given, app::instancePath);
      // In memory, each connection of the pool would have a database of its own.
      return temporary || named.url.matches("jdbc:sqlite:(:memory:)?")
          ? named.asTemporary(name)
          : named;
    } catch (IllegalArgumentException e) {
      // The value is left out, since it holds a password.
      throw new SetupException(
          "DATABASE_URL (from "
              + (config.containsKey("DATABASE_URL")
                  ? config.source("DATABASE_URL")
                  : "the environment")
              + ") "
              + e.getMessage());
    }
  }

  /** Reads another setting than DATABASE_URL, which must name PostgreSQL. */
  public static Address in(Dewar app, String setting) {
    String given = app.config().getString(setting).strip();
    String source = setting + " (from " + app.config().source(setting) + ") ";
    try {
      Address named =
          given.startsWith("jdbc:")
              ? new Address(given, null, null, false, null)
              : Urls.read(given, app::instancePath);
      if (named.vendor() != Vendor.POSTGRESQL) {
        throw new SetupException(source + "must name PostgreSQL.");
      }
      return named;
    } catch (IllegalArgumentException e) {
      throw new SetupException(source + e.getMessage());
    }
  }

  /** A test reads .env too, and must not write to the developer's own database. */
  private static boolean isTemporaryUnasked(Dewar app, String url) {
    Config config = app.config();
    if (!config.getBoolean("TESTING") || url.isEmpty()) {
      return config.getBoolean("TESTING");
    }
    if (!config.source("DATABASE_URL").contains(".env")
        || config.source("TESTING").contains(".env")) {
      return false;
    }
    // Tests that were written for version 0.1 may rest on the rows behind such a URL.
    boolean usedAsItIs = url.matches("(jdbc|postgres|postgresql):.*");
    if (usedAsItIs) {
      app.logger()
          .warn(
              "This test uses the real database that .env names. For one of its own, set"
                  + " DATABASE_TEMPORARY to true; to mean this, set it to false");
    }
    return !usedAsItIs;
  }

  private Address asTemporary(String name) {
    return switch (vendor()) {
      case OTHER ->
          throw new IllegalArgumentException(
              "must be postgres://user:password@host/name, or one for MySQL, MariaDB or SQLite,"
                  + " since DATABASE_TEMPORARY is on.");
      case SQLITE ->
          new Address(
              "jdbc:sqlite:"
                  + Path.of(System.getProperty("java.io.tmpdir"), "dewar-" + name, "database.db"),
              null,
              null,
              false,
              name);
      default -> new Address(url, user, password, false, name);
    };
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

  /** Says whether the URL has this parameter. */
  boolean sets(String parameter) {
    return url.matches(".*[?&]" + parameter + "=.*");
  }

  Vendor vendor() {
    return Vendor.ofUrl(url);
  }

  /** Says whether it is H2, and takes the SQL of PostgreSQL. */
  public boolean imitatesPostgresql() {
    return vendor() == Vendor.H2 && url.toUpperCase(Locale.ROOT).contains(";MODE=POSTGRESQL");
  }

  public boolean isTemporary() {
    return temporary != null;
  }

  /** Returns an empty H2 in memory that has the settings of this one. */
  public Address emptyH2() {
    String name = "scratch_" + UUID.randomUUID();
    String settings =
        Pattern.compile(
                "(?i);(MODE|DATABASE_TO_\\w+|CASE_INSENSITIVE_IDENTIFIERS|NON_KEYWORDS|DEFAULT_NULL_ORDERING)=[^;]*")
            .matcher(url)
            .results()
            .map(MatchResult::group)
            .collect(joining());
    return new Address("jdbc:h2:mem:" + name + settings, null, null, own, name);
  }

  /** With no password. */
  @Override
  public String toString() {
    return url.replaceFirst("[;?].*", "").replaceFirst("//.*@", "//");
  }
}
