package dev.dewar.checks;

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
import dev.dewar.pages.FlatPages;
import dev.dewar.redis.RedisSessions;
import dev.dewar.sso.Sso;
import dev.dewar.storage.Storage;
import dev.dewar.toolbar.Toolbar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds the defaults on the settings page against those of an app with every extension. */
class DefaultsTest {
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `(\\w+)` \\| (.*?) \\|");

  @AutoClose private final Dewar app = new Dewar(DefaultsTest.class);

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
