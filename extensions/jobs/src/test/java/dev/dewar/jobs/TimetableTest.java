package dev.dewar.jobs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.SetupException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
  private static String next(String expression, String zone, String after, int count) {
    var timetable = new Timetable(expression, ZoneId.of(zone));
    return Stream.iterate(
            LocalDateTime.parse(after).atZone(ZoneId.of(zone)).toInstant(), timetable::after)
        .skip(1)
        .limit(count)
        .map(time -> time.atZone(ZoneId.of(zone)).toOffsetDateTime().toString().substring(5))
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          30 2 * * *     | Europe/Paris        | 2027-03-27T12:00 | 03-28T03:00+02:00 03-29T02:30+02:00
          30 2 * * SUN   | Europe/Paris        | 2027-03-22T12:00 | 03-28T03:00+02:00 04-04T02:30+02:00
          0 30 2 28 3 *  | Europe/Paris        | 2026-12-01T12:00 | 03-28T03:00+02:00 03-28T02:30+02:00
          0,30 2,3 * * * | Europe/Paris        | 2027-03-28T01:00 | 03-28T03:00+02:00 03-28T03:30+02:00
          30 * * * *     | Europe/Paris        | 2027-03-28T01:00 | 03-28T01:30+01:00 03-28T03:30+02:00
          30 2 * * *     | Europe/Paris        | 2027-10-30T12:00 | 10-31T02:30+02:00 11-01T02:30+01:00
          0 3 * * *      | Europe/Paris        | 2027-10-30T12:00 | 10-31T03:00+01:00 11-01T03:00+01:00
          30 * * * *     | Europe/Paris        | 2027-10-31T01:45 | 10-31T02:30+02:00 10-31T02:30+01:00
          0 0 * * *      | America/Santiago    | 2027-09-04T12:00 | 09-05T01:00-03:00 09-06T00:00-03:00
          15 2 * * *     | Australia/Lord_Howe | 2027-10-02T12:00 | 10-03T02:30+11:00 10-04T02:15+11:00
          """)
  void aChangeOfTheClocksNeitherSkipsNorRepeatsARun(
      String expression, String zone, String after, String times) {
    assertThat(next(expression, zone, after, 2)).isEqualTo(times);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 0 * * FRI-MON | 01-02T00:00Z 01-03T00:00Z 01-04T00:00Z
          0 0 * * SUN-TUE | 01-03T00:00Z 01-04T00:00Z 01-05T00:00Z
          0 0 * * 5-7     | 01-02T00:00Z 01-03T00:00Z 01-08T00:00Z
          0 0 * * 0,wed   | 01-03T00:00Z 01-06T00:00Z 01-10T00:00Z
          0 0 1 NOV-FEB * | 02-01T00:00Z 11-01T00:00Z 12-01T00:00Z
          0 22-1/2 * * *  | 01-01T22:00Z 01-02T00:00Z 01-02T22:00Z
          0 0 * * sat-sun | 01-02T00:00Z 01-03T00:00Z 01-09T00:00Z
          0 0 * * 7-1     | 01-03T00:00Z 01-04T00:00Z 01-10T00:00Z
          0 0 30W * *     | 01-29T00:00Z 03-30T00:00Z 04-30T00:00Z
          0 0 * * SUN-THU/2 | 01-03T00:00Z 01-05T00:00Z 01-07T00:00Z
          0 0 L * *       | 01-31T00:00Z 02-28T00:00Z 03-31T00:00Z
          0 0 1,L * *     | 01-31T00:00Z 02-01T00:00Z 02-28T00:00Z
          0 0 ? * 5#2     | 01-08T00:00Z 02-12T00:00Z 03-12T00:00Z
          0 0 29 2 *      | 02-29T00:00Z 02-29T00:00Z 02-29T00:00Z
          """)
  void fiveFieldsAndSixTakeTheSameSpellings(String expression, String times) {
    assertThat(next(expression, "UTC", "2027-01-01T00:01", 3)).isEqualTo(times);
    assertThat(next("0 " + expression, "UTC", "2027-01-01T00:01", 3)).isEqualTo(times);
    assertThat(new Timetable(expression, ZoneOffset.UTC).ambiguity()).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "0 0 13 * FRI, 01-08T00:00Z 01-13T00:00Z, With five",
    "0 0 0 13 * FRI, 08-13T00:00Z 10-13T00:00Z, With six"
  })
  void aDayWithAWeekdayKeepsItsReadingAndSaysWhich(
      String expression, String times, String warning) {
    assertThat(next(expression, "UTC", "2027-01-01T00:01", 2)).isEqualTo(times);
    assertThat(new Timetable(expression, ZoneOffset.UTC).ambiguity()).startsWith(warning);
  }

  @ParameterizedTest
  @CsvSource({
    "0 0 30 2 *, never fires",
    "0 0 0 31 4 *, never fires",
    "0 0 * *, five fields",
    "0 24 * * *, 24"
  })
  void aScheduleThatCannotFireIsRefused(String expression, String reason) {
    assertThatThrownBy(() -> new Jobs().cron("daily", expression, ZoneOffset.UTC, tick -> {}))
        .isInstanceOf(SetupException.class)
        .hasMessageContainingAll("'daily'", reason);
  }
}
