package dev.dewar.jobs;

import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.schedule.CronSchedule;
import com.github.kagkarlsson.scheduler.task.schedule.CronStyle;
import com.github.kagkarlsson.scheduler.task.schedule.Schedule;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The times of a cron expression in a zone. Immutable.
 *
 * <p>The library is asked only about a clock that never changes, since it leaves out a time that
 * summer time skips. Such a time runs when the gap ends, and one that comes twice runs once. A
 * schedule for every hour just goes on.
 */
final class Timetable implements Schedule {
  private static final int HOUR = 2;
  private static final int DAY = 3;
  private static final int WEEKDAY = 5;
  private static final int MAX_MONTHS_SKIPPED = 100;
  private static final LocalDateTime NEVER =
      LocalDateTime.ofInstant(Schedule.NEVER, ZoneOffset.UTC);

  private final ZoneRules rules;
  private final List<String> fields;
  private final boolean hasSeconds;

  /** It fires whenever one of these does. */
  private final List<CronSchedule> alternatives = new ArrayList<>();

  /**
   * @throws IllegalArgumentException if the expression is malformed, or never fires
   */
  Timetable(String expression, ZoneId zone) {
    rules = zone.getRules();
    List<String> given = List.of(expression.strip().split("\\s+", -1));
    if (given.size() != 5 && given.size() != 6) {
      throw new IllegalArgumentException("It needs five fields, or six with the second in front.");
    }
    hasSeconds = given.size() == 6;
    fields =
        CronFields.unwrapped(
            hasSeconds ? given : Stream.concat(Stream.of("0"), given.stream()).toList());
    if (namesDayAndWeekday() && !hasSeconds) {
      add(fields.get(DAY), "*");
      add("*", fields.get(WEEKDAY));
    } else {
      add(fields.get(DAY), fields.get(WEEKDAY));
    }
    if (!onTheWall(LocalDateTime.now(zone)).isBefore(NEVER)) {
      throw new IllegalArgumentException("It never fires, since there is no such day.");
    }
  }

  private void add(String days, String weekdays) {
    for (String day : items(days)) {
      for (String weekday : items(weekdays)) {
        var one = new ArrayList<>(fields);
        one.set(DAY, day);
        one.set(WEEKDAY, weekday);
        alternatives.add(
            new CronSchedule(String.join(" ", one), ZoneOffset.UTC, CronStyle.SPRING53));
      }
    }
  }

  /** The library overlooks an item such as L in a list. */
  private static List<String> items(String field) {
    return List.of(field.split(",", -1));
  }

  private boolean namesDayAndWeekday() {
    return Stream.of(fields.get(DAY), fields.get(WEEKDAY))
        .noneMatch(field -> field.matches("[*?]"));
  }

  /** Says how an expression is read that could mean two things; null for any other. */
  @Nullable String ambiguity() {
    if (!namesDayAndWeekday()) {
      return null;
    }
    return hasSeconds
        ? "With six fields it fires only on days that fit both; with five, on days that fit either."
        : "With five fields it fires on days that fit either; with six, only on days that fit"
            + " both.";
  }

  @Override
  public Instant getNextExecutionTime(ExecutionComplete last) {
    return after(last.getTimeDone());
  }

  Instant after(Instant moment) {
    boolean everyHour = fields.get(HOUR).matches("(\\*|0-23)(/1)?|0/1");
    ZoneOffset offset = rules.getOffset(moment);
    LocalDateTime from = LocalDateTime.ofInstant(moment, offset);
    ZoneOffsetTransition change = rules.nextTransition(moment);
    while (true) {
      LocalDateTime wall = onTheWall(from);
      if (change == null || wall.isBefore(change.getDateTimeBefore())) {
        ZoneOffsetTransition around = rules.getTransition(wall);
        if (everyHour || around == null || offset.equals(around.getOffsetBefore())) {
          return wall.toInstant(offset);
        }
        from = around.getDateTimeBefore().minusSeconds(1);
      } else if (!everyHour && wall.isBefore(change.getDateTimeAfter())) {
        return change.getInstant();
      } else {
        offset = change.getOffsetAfter();
        from = change.getDateTimeAfter().minusSeconds(1);
        change = rules.nextTransition(change.getInstant());
      }
    }
  }

  private LocalDateTime onTheWall(LocalDateTime after) {
    return alternatives.stream()
        .map(one -> next(one, after))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private static LocalDateTime next(CronSchedule schedule, LocalDateTime after) {
    LocalDateTime from = after;
    for (int months = 0; months < MAX_MONTHS_SKIPPED; months++) {
      try {
        var last = ExecutionComplete.simulatedSuccess(from.toInstant(ZoneOffset.UTC));
        return LocalDateTime.ofInstant(schedule.getNextExecutionTime(last), ZoneOffset.UTC);
      } catch (DateTimeException noSuchDay) {
        // The library throws for the weekday nearest to a day that the month lacks, as in 30W.
        from = from.toLocalDate().withDayOfMonth(1).plusMonths(1).atStartOfDay();
      }
    }
    return NEVER;
  }

  @Override
  public boolean isDeterministic() {
    return true;
  }
}
