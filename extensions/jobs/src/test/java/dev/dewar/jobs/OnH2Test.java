package dev.dewar.jobs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class OnH2Test extends JobsContract {
  private final String url = "jdbc:h2:mem:" + UUID.randomUUID();

  @Override
  Map<String, Object> database() {
    return Map.of("DATABASE_URL", url, "DATABASE_AUTO_UPGRADE", true);
  }

  @Override
  String sameDatabase() {
    return url;
  }

  @Test
  void aBadNameOrScheduleIsRefusedAtOnce() {
    assertThatThrownBy(() -> jobs.define("note", Note.class, payload -> {}))
        .hasMessageContaining("a name of its own");
    assertThatThrownBy(() -> jobs.cron("daily", "at eight", ZoneOffset.UTC, tick -> {}))
        .hasMessageContainingAll("'at eight'", "'daily'");
  }
}
