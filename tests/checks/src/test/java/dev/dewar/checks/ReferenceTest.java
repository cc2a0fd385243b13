package dev.dewar.checks;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Config;
import dev.dewar.ConfigException;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.accounts.Accounts;
import dev.dewar.assets.Assets;
import dev.dewar.auth.Auth;
import dev.dewar.billing.Billing;
import dev.dewar.billing.Plan;
import dev.dewar.bootstrap.Bootstrap;
import dev.dewar.broadcasts.Broadcasts;
import dev.dewar.cache.Cache;
import dev.dewar.database.Database;
import dev.dewar.i18n.I18n;
import dev.dewar.jobs.Jobs;
import dev.dewar.limits.RateLimits;
import dev.dewar.metrics.Metrics;
import dev.dewar.openapi.OpenApi;
import dev.dewar.pages.FlatPages;
import dev.dewar.redis.RedisSessions;
import dev.dewar.sso.Sso;
import dev.dewar.storage.Storage;
import dev.dewar.testing.CliRunner;
import dev.dewar.toolbar.Toolbar;
import dev.dewar.toolkit.server.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds the pages of settings and commands against an app with every extension. */
class ReferenceTest {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `(\\w+)` \\| (.*?) \\|");

  @AutoClose private final Dewar app = new Dewar(ReferenceTest.class);

  @BeforeEach
  void installEverything() {
    Decorator guard = Auth.loginRequired();
    Stream.of(
            new Database(),
            new Accounts(),
            new Jobs(),
            new RedisSessions(),
            new I18n(),
            new FlatPages(),
            new Assets(),
            new Bootstrap(),
            new Metrics(guard),
            new RateLimits(),
            new Cache(),
            new Storage(),
            new Broadcasts(),
            new Toolbar(),
            new Sso(identity -> null),
            new Billing(guard, () -> null, new Plan("pro", "prod_pro")))
        .forEach(app::install);
    // Metrics turns it on, so the page can give no single value.
    app.config().put("REQUEST_ID", null);
    ServerOptions server = ServerOptions.DEFAULT;
    app.config()
        .put("VIRTUAL_THREADS", server.virtualThreads())
        .put("QUEUE_SIZE", server.queueSize())
        .put("MAX_CONNECTIONS", server.maxConnections())
        .put("MAX_HEADER_SIZE", server.maxHeaderSize())
        .put("IDLE_TIMEOUT", server.idleTimeout())
        .put("STOP_TIMEOUT", server.stopTimeout());
  }

  @Test
  void eachDefaultOfTheCodeIsOnThePage() throws IOException {
    List<MatchResult> rows =
        ROW.matcher(Files.readString(Path.of("../../docs/settings.md")))
            .results()
            .filter(row -> app.config().containsKey(row.group(1)))
            .toList();

    assertThat(rows).hasSizeGreaterThan(60);
    assertThat(rows)
        .filteredOn(row -> !isTheDefault(row.group(1), row.group(2)))
        .map(row -> row.group() + " is " + app.config().get(row.group(1)))
        .isEmpty();
  }

  @Test
  void eachDefaultOnThePageIsOneOfTheCode() throws IOException {
    assertThat(ROW.matcher(Files.readString(Path.of("../../docs/settings.md"))).results())
        .filteredOn(row -> row.group(2).matches("`[^`]+`"))
        .map(row -> row.group(1))
        .filteredOn(key -> !app.config().containsKey(key))
        .as("Only these have their default where they are read, out of this test's sight")
        .containsExactlyInAnyOrder("LOG_FORMAT", "REMEMBER_COOKIE_PATH", "MAIL_PORT");
  }

  @Test
  void eachCommandOfTheReferenceHasItsOptions() throws IOException {
    app.config().put("TESTING", true);
    app.install(new OpenApi("Site", "1", "/api"));
    List<MatchResult> rows =
        Pattern.compile("(?m)^\\| `([a-z0-9]+(?: [a-z][a-z-]+)?)[^|]*\\|[^|]*\\|([^|]*)")
            .matcher(Files.readString(Path.of("../../docs/commands.md")))
            .results()
            .toList();

    assertThat(rows)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            row -> {
              String[] words = (row.group(1) + " --help").split(" ", -1);
              String help =
                  new CliRunner(app)
                      .invoke(words[0], Arrays.copyOfRange(words, 1, words.length))
                      .out();
              assertThat(help).contains(row.group(1));
              assertThat(options(help))
                  .as(row.group(1))
                  .isEqualTo(options(row.group(2) + " --help"));
            });
  }

  private static Set<String> options(String text) {
    return Pattern.compile("--[a-z][a-z-]+")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(toSet());
  }

  @Test
  void aWrongDefaultIsNoticed() {
    assertThat(List.of("`5001`", "none")).noneMatch(cell -> isTheDefault("PORT", cell));
  }

  /** The page may spell a size or a duration in another way than the code. */
  private boolean isTheDefault(String key, String cell) {
    if (!cell.matches("`[^`]+`")) {
      return false;
    }
    Config page = app.config().put("ON_THE_PAGE", cell.replace("`", ""));
    return Stream.<Function<String, Object>>of(page::getString, page::getSize, page::getDuration)
        .anyMatch(read -> areEqual(read, key));
  }

  private static boolean areEqual(Function<String, Object> read, String key) {
    try {
      return read.apply("ON_THE_PAGE").equals(read.apply(key));
    } catch (ConfigException ofAnotherType) {
      return false;
    }
  }
}
