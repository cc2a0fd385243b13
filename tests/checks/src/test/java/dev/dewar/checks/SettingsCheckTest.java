package dev.dewar.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.Finding;
import dev.dewar.accounts.Accounts;
import dev.dewar.cache.Cache;
import dev.dewar.jobs.Jobs;
import dev.dewar.limits.RateLimits;
import dev.dewar.redis.RedisSessions;
import dev.dewar.storage.Storage;
import dev.dewar.toolkit.security.Secrets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code check} says of the settings of extensions, in an app that has not started. */
class SettingsCheckTest {
  @TempDir Path instance;
  @AutoClose private final Dewar app = new Dewar(SettingsCheckTest.class);

  @BeforeEach
  void setUpForProduction() {
    app.config()
        .put("INSTANCE_PATH", instance)
        .put("SECRET_KEY", Secrets.generate())
        .put("BASE_URL", "https://example.com")
        .put("MAIL_SERVER", "127.0.0.1")
        .put("MAIL_DEFAULT_SENDER", "site@example.com");
    Stream.of(
            new Accounts(),
            new Jobs(),
            new Storage(),
            new Cache(),
            new RateLimits(),
            new RedisSessions())
        .forEach(app::install);
  }

  @Test
  void soundSettingsPassAndNothingIsOpened() {
    assertThat(app.check()).isEmpty();
    assertThat(instance).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "MAIL_DEFAULT_SENDER,", "MAIL_TLS, false", "DATABASE_URL, oracle://here",
        "DATABASE_TIMEOUT, soon", "JOBS_THREADS, many",
    "ACCOUNTS_FRESH_FOR, soon", "STORAGE_URL, ftp://here", "CACHE_MAX_SIZE, large",
        "LIMITS_WHEN_DOWN, panic", "REDIS_URL, http://here"
  })
  void aSettingThatWouldStopTheStartIsFoundOnce(String key, String value) {
    app.config().put(key, value);

    assertThat(app.check()).map(Finding::message).singleElement().asString().contains(key);
  }

  @Test
  void jobsThatNoProcessCouldRunAreFound() {
    app.config().put("JOBS_IN_WEB", false);
    assertThat(app.check())
        .map(Finding::message)
        .singleElement()
        .asString()
        .contains("no job would run");

    app.config().put("DATABASE_URL", "sqlite:///site.db");
    assertThat(app.check()).isEmpty();
  }
}
