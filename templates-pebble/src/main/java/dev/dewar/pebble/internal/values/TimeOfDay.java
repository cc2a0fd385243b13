package dev.dewar.pebble.internal.values;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQuery;
import java.util.Locale;

/** What {@code moment.time()} gives. Unlike a {@link LocalTime}, it always prints its seconds. */
public record TimeOfDay(LocalTime time) implements TemporalAccessor {
  @Override
  public boolean isSupported(TemporalField field) {
    return time.isSupported(field);
  }

  @Override
  public long getLong(TemporalField field) {
    return time.getLong(field);
  }

  @Override
  public <R> R query(TemporalQuery<R> query) {
    return time.query(query);
  }

  @Override
  public String toString() {
    return DateTimeFormatter.ofPattern(
            time.withNano(0).equals(time) ? "HH:mm:ss" : "HH:mm:ss.SSSSSS", Locale.ROOT)
        .format(time);
  }
}
