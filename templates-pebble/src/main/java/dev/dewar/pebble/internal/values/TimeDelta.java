package dev.dewar.pebble.internal.values;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import org.jspecify.annotations.Nullable;

/** The difference of two dates or times, with the attributes of Python's timedelta. */
public record TimeDelta(Duration duration) implements Attributed {
  private static final int DAY = 86_400;

  /** Returns null unless this is arithmetic on dates, times or their differences. */
  static @Nullable Object apply(@Nullable Object left, String operator, @Nullable Object right) {
    Duration first = durationOf(left);
    Duration second = durationOf(right);
    boolean adds = operator.equals("+");
    if (left instanceof Temporal end && right instanceof Temporal start && operator.equals("-")) {
      return new TimeDelta(Duration.between(withTime(start), withTime(end)));
    }
    if (adds && right instanceof Temporal && !(left instanceof Temporal)) {
      return apply(right, operator, left);
    }
    if (!adds && !operator.equals("-")) {
      return first == null ? null : scaled(first, operator, right);
    }
    if (left instanceof Temporal time && (second != null || right instanceof Period)) {
      TemporalAmount amount = second == null ? (Period) right : second;
      if (time instanceof LocalDate && second != null) {
        amount = Period.ofDays(Math.toIntExact(new TimeDelta(second).days()));
      }
      return adds ? time.plus(amount) : time.minus(amount);
    }
    return first == null || second == null
        ? null
        : new TimeDelta(adds ? first.plus(second) : first.minus(second));
  }

  private static Object scaled(Duration duration, String operator, @Nullable Object by) {
    Duration other = durationOf(by);
    Object nanos =
        Arithmetic.apply(
            duration.toNanos(), operator, other == null ? by : (Object) other.toNanos());
    return other == null || operator.equals("%")
        ? new TimeDelta(Duration.ofNanos(Values.number(nanos).longValue()))
        : nanos;
  }

  private static Temporal withTime(Temporal time) {
    return time instanceof LocalDate day ? day.atStartOfDay() : time;
  }

  /** Returns null for what is no length of time. */
  public static @Nullable Duration durationOf(@Nullable Object value) {
    if (value instanceof TimeDelta delta) {
      return delta.duration;
    }
    return value instanceof Duration duration ? duration : null;
  }

  private long days() {
    return Math.floorDiv(duration.toSeconds(), DAY);
  }

  @Override
  public Object get(String name) {
    return switch (name) {
      case "days" -> days();
      case "seconds" -> Math.floorMod(duration.toSeconds(), DAY);
      case "microseconds" -> duration.toNanosPart() / 1000;
      case "total_seconds" ->
          (Invocable)
              arguments -> {
                arguments.allowOnly();
                return duration.toSeconds() + duration.toNanosPart() / 1e9;
              };
      default -> new Undefined(name);
    };
  }

  @Override
  public String toString() {
    String clock =
        new TimeOfDay(LocalTime.MIDNIGHT.plus(duration)).toString().replaceFirst("^0", "");
    String unit = Math.abs(days()) == 1 ? " day, " : " days, ";
    return days() == 0 ? clock : days() + unit + clock;
  }
}
