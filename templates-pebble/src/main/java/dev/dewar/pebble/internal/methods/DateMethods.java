package dev.dewar.pebble.internal.methods;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.internal.values.FlaskNames;
import dev.dewar.pebble.internal.values.Strftime;
import dev.dewar.pebble.internal.values.TimeOfDay;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** The methods of Python's dates and times. An Instant is read in UTC. */
final class DateMethods {
  static final MethodTable<TemporalAccessor> TABLE = new MethodTable<>();

  private static final List<String> FIELDS =
      List.of("year", "month", "day", "hour", "minute", "second", "microsecond");
  private static final Map<String, String> CLOCKS =
      Map.of(
          "hours",
          "HH",
          "minutes",
          "HH:mm",
          "seconds",
          "HH:mm:ss",
          "milliseconds",
          "HH:mm:ss.SSS",
          "microseconds",
          "HH:mm:ss.SSSSSS");

  /** The count that Python's toordinal() has for the first of January 1970. */
  private static final int EPOCH_ORDINAL = 719_163;

  static {
    TABLE.add(
        "strftime",
        (time, arguments) ->
            Strftime.format(time, Values.text(Values.required(arguments, 0, "format"))),
        "format");
    TABLE.add("isoformat", DateMethods::isoFormat, "sep", "timespec");
    TABLE.plain("ctime", time -> Strftime.format(time, "%c"));
    TABLE.plain("date", DateMethods::date);
    TABLE.plain("time", time -> new TimeOfDay(LocalTime.from(civil(time))));
    TABLE.plain("weekday", time -> date(time).getDayOfWeek().getValue() - 1);
    TABLE.plain("isoweekday", time -> date(time).getDayOfWeek().getValue());
    TABLE.plain(
        "isocalendar",
        time ->
            new Tuple(
                Stream.of(
                        IsoFields.WEEK_BASED_YEAR,
                        IsoFields.WEEK_OF_WEEK_BASED_YEAR,
                        ChronoField.DAY_OF_WEEK)
                    .map(date(time)::get)
                    .toList()));
    TABLE.plain("toordinal", time -> date(time).toEpochDay() + EPOCH_ORDINAL);
    TABLE.plain(
        "timestamp",
        time -> {
          Instant moment =
              Instant.from(
                  time instanceof LocalDateTime local
                      ? local.atZone(ZoneId.systemDefault())
                      : time);
          return moment.getEpochSecond() + moment.getNano() / 1e9;
        });
    TABLE.add("replace", DateMethods::replace, FIELDS.toArray(String[]::new));
  }

  private DateMethods() {}

  private static TemporalAccessor civil(TemporalAccessor time) {
    return time instanceof Instant moment ? moment.atOffset(ZoneOffset.UTC) : time;
  }

  private static LocalDate date(TemporalAccessor time) {
    return LocalDate.from(civil(time));
  }

  private static String isoFormat(TemporalAccessor time, Arguments arguments) {
    String precision = Values.text(requireNonNullElse(arguments.get(1, "timespec"), "auto"));
    String separator = Values.text(requireNonNullElse(arguments.get(0, "sep"), "T"));
    if (precision.equals("auto")) {
      String text =
          time instanceof LocalDateTime
              ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
              : time.toString();
      return text.replaceFirst("T", Matcher.quoteReplacement(separator));
    }
    String clock = CLOCKS.get(precision);
    if (clock == null) {
      throw new IllegalArgumentException(
          "The timespec is auto, hours, minutes, seconds, milliseconds or microseconds.");
    }
    String day = civil(time).isSupported(ChronoField.EPOCH_DAY) ? date(time) + separator : "";
    return day + DateTimeFormatter.ofPattern(clock + "[xxx]", Locale.ROOT).format(civil(time));
  }

  private static Object replace(TemporalAccessor time, Arguments arguments) {
    var changed = (Temporal) requireNonNull(Undefined.forJava(civil(time)));
    for (int i = 0; i < FIELDS.size(); i++) {
      Object value = arguments.get(i, FIELDS.get(i));
      if (value != null) {
        changed =
            changed.with(
                requireNonNull(FlaskNames.TIME_FIELDS.get(FIELDS.get(i))),
                Values.integer(value, 0));
      }
    }
    // Java would move the 31st to the end of a shorter month.
    if (arguments.get(2, "day") == null
        && changed.isSupported(ChronoField.DAY_OF_MONTH)
        && date(changed).getDayOfMonth() != date(time).getDayOfMonth()) {
      throw new IllegalArgumentException(
          "That month has no day " + date(time).getDayOfMonth() + ".");
    }
    return time instanceof Instant ? Instant.from(changed) : changed;
  }
}
