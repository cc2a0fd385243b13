package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.excerpt;
import static dev.dewar.admin.internal.csv.Texts.gettext;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the dates and times of a file, all with one order of day and month. */
final class Dates {
  /** Days since 1900 or 1904, and the file does not say which. */
  private static final Pattern SERIAL = Pattern.compile("\\d{5}([.,]\\d++)?|0[.,]\\d++");

  // Apart, because 31.12.2024 in one column says nothing of 01/02/2024 in another.
  private final Ambiguity slashed = new Ambiguity("DMY", "MDY");
  private final Ambiguity dotted = new Ambiguity("DMY", "MDY");
  private boolean anyYearFirst;

  void observe(int line, String cell) {
    WrittenDate date = WrittenDate.parse(WrittenTime.parse(cell).before());
    anyYearFirst |= date.form() == WrittenDate.Form.YEAR_FIRST;
    orderOf(date).observe(date.readings(), line, cell);
  }

  /** Call it once every cell has been observed. */
  void settle(@Nullable String givenOrder) {
    (slashed.matters() || !dotted.matters() ? slashed : dotted).choose(givenOrder);
    if (dotted.doubt() != null) {
      dotted.choose("DMY");
    }
  }

  @Nullable String order() {
    if (slashed.matters()) {
      return slashed.settled();
    }
    if (dotted.matters()) {
      return dotted.settled();
    }
    return anyYearFirst ? "YMD" : slashed.settled();
  }

  @Nullable Question question() {
    Ambiguity.Example doubt = slashed.doubt();
    if (doubt == null) {
      return null;
    }
    Ambiguity.Readings<LocalDate> readings =
        WrittenDate.parse(WrittenTime.parse(doubt.cell()).before()).readings();
    var inWords = DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG).withLocale(Texts.locale());
    var options = new LinkedHashMap<String, String>();
    options.put("DMY", inWords.format(Objects.requireNonNull(readings.first())));
    options.put("MDY", inWords.format(Objects.requireNonNull(readings.second())));
    return Ambiguity.question("dateOrder", doubt.line(), doubt.cell(), options);
  }

  String date(String cell) throws BadCell {
    WrittenTime written = WrittenTime.parse(cell);
    LocalDate date = dateOf(written, cell, CellType.DATE);
    if (written.time() != null && !written.time().equals(LocalTime.MIDNIGHT)) {
      throw unlikeExample(cell, CellType.DATE);
    }
    return date.toString();
  }

  String time(String cell) throws BadCell {
    WrittenTime written = WrittenTime.parse(cell);
    if (written.time() == null || !written.before().isEmpty() || written.offset() != null) {
      throw unlikeExample(cell, CellType.TIME);
    }
    return DateTimeFormatter.ISO_LOCAL_TIME.format(written.time());
  }

  String dateTime(String cell, CellType type) throws BadCell {
    WrittenTime written = WrittenTime.parse(cell);
    LocalDateTime local =
        dateOf(written, cell, type).atTime(requireNonNullElse(written.time(), LocalTime.MIDNIGHT));
    if (written.offset() == null) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local);
    }
    if (type != CellType.MOMENT) {
      throw unlikeExample(cell, type);
    }
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(local.atOffset(written.offset()));
  }

  private LocalDate dateOf(WrittenTime written, String cell, CellType type) throws BadCell {
    WrittenDate date = WrittenDate.parse(written.before());
    if (date.form() == WrittenDate.Form.SHORT_YEAR) {
      throw new BadCell(
          gettext("Write the year of “%(value)s” with four digits.", "value", excerpt(cell)));
    }
    if (date.readings().isEmpty()) {
      throw unlikeExample(cell, type);
    }
    return orderOf(date).pick(date.readings(), cell);
  }

  private Ambiguity orderOf(WrittenDate date) {
    return date.form() == WrittenDate.Form.DOTTED ? dotted : slashed;
  }

  private static BadCell unlikeExample(String cell, CellType type) {
    if (SERIAL.matcher(cell).matches()) {
      return new BadCell(
          gettext(
              "“%(value)s” is a spreadsheet's serial number. Format the column as a date or time.",
              "value", excerpt(cell)));
    }
    String example =
        switch (type) {
          case DATE -> "2024-12-31";
          case TIME -> "14:30";
          default -> "2024-12-31 14:30";
        };
    return new BadCell(
        gettext(
            "“%(value)s” is not valid here. Write it like %(example)s.",
            "value", excerpt(cell), "example", example));
  }
}
