package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.excerpt;
import static dev.dewar.admin.internal.csv.Texts.gettext;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of a file, all with one decimal mark. */
final class Numbers {
  /** Room for any double in full. It also bounds the work of the patterns. */
  private static final int MAX_LENGTH = 1000;

  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");
  private static final Pattern EXPONENT = Pattern.compile("\\d[eE][-+]?\\d");
  private static final Pattern UNIT = Pattern.compile("[\\p{Sc}%‰]");
  private static final Pattern CANONICAL = Pattern.compile("-?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

  /** 1.234, which might be a thousand and more, and the same with zeros after it. */
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}(0*+)");

  private final Ambiguity mark = new Ambiguity(".", ",");

  Numbers(@Nullable String givenMark) {
    mark.choose(givenMark);
  }

  static boolean isCanonical(String value) {
    return CANONICAL.matcher(value).matches();
  }

  /**
   * Writes 1.234 as 1.2340, which raises no question. Reading takes the zero off again, so 1.2340
   * needs one more as well, to keep its scale.
   */
  static String selfEvident(String canonical) {
    return LIKE_THOUSANDS.matcher(canonical).matches() ? canonical + "0" : canonical;
  }

  void observe(int line, String cell) {
    mark.observe(readings(cell), line, cell);
  }

  @Nullable String mark() {
    return mark.settled();
  }

  @Nullable Question question() {
    Ambiguity.Example doubt = mark.doubt();
    if (doubt == null) {
      return null;
    }
    Ambiguity.Readings<String> readings = readings(doubt.cell());
    var options = new LinkedHashMap<String, String>();
    options.put(".", label(Objects.requireNonNull(readings.first()), doubt.cell()));
    options.put(",", label(Objects.requireNonNull(readings.second()), doubt.cell()));
    return Ambiguity.question("decimalMark", doubt.line(), doubt.cell(), options);
  }

  String decimal(String cell) throws BadCell {
    Ambiguity.Readings<String> readings = readings(cell);
    if (readings.isEmpty()) {
      throw notANumber(cell);
    }
    String number = mark.pick(readings, cell);
    Matcher padded = LIKE_THOUSANDS.matcher(number);
    if (padded.matches() && !padded.group(1).isEmpty()) {
      return number.substring(0, number.length() - 1);
    }
    return number;
  }

  String whole(String cell) throws BadCell {
    String decimal = decimal(cell);
    if (EXPONENT.matcher(cell).find()) {
      throw new BadCell(
          gettext(
              "“%(value)s” may have lost digits. Format the column as text and enter it again.",
              "value", excerpt(cell)));
    }
    var number = new BigDecimal(decimal);
    BigDecimal whole = number.setScale(0, RoundingMode.DOWN);
    if (whole.compareTo(number) != 0) {
      throw new BadCell(gettext("“%(value)s” is not a whole number.", "value", excerpt(cell)));
    }
    return whole.toPlainString();
  }

  private static BadCell notANumber(String cell) {
    if (UNIT.matcher(cell).find()) {
      return new BadCell(
          gettext("Write “%(value)s” without a currency or percent sign.", "value", excerpt(cell)));
    }
    return new BadCell(gettext("“%(value)s” is not a number.", "value", excerpt(cell)));
  }

  /** "1.234" would be no clearer as a label than it was as a cell. */
  private static String label(String reading, String cell) {
    if (!reading.contains(".")) {
      return reading;
    }
    var number = new BigDecimal(reading);
    BigDecimal low = number.setScale(0, RoundingMode.FLOOR);
    if (low.compareTo(number) == 0) {
      return low.toPlainString();
    }
    return cell + " (> " + low + ", < " + low.add(BigDecimal.ONE) + ")";
  }

  private static Ambiguity.Readings<String> readings(String cell) {
    if (cell.length() > MAX_LENGTH) {
      return new Ambiguity.Readings<>(null, null);
    }
    String sign = "-";
    String digits;
    if (cell.startsWith("(") && cell.endsWith(")")) {
      digits = cell.substring(1, cell.length() - 1);
    } else if (cell.startsWith("-")) {
      digits = cell.substring(1);
    } else if (cell.endsWith("-")) {
      digits = cell.substring(0, cell.length() - 1);
    } else {
      sign = "";
      digits = cell.startsWith("+") ? cell.substring(1) : cell;
    }
    return new Ambiguity.Readings<>(
        parse(sign, digits.strip(), WITH_POINT), parse(sign, digits.strip(), WITH_COMMA));
  }

  private static @Nullable String parse(String sign, String digits, Pattern pattern) {
    Matcher parts = pattern.matcher(digits);
    if (!parts.matches()) {
      return null;
    }
    String grouped = parts.group("grouped");
    String exponent = parts.group("exponent");
    String fraction = parts.group("fraction");
    if (grouped != null && exponent != null) {
      return null;
    }
    var number = new StringBuilder("0");
    requireNonNullElse(grouped, parts.group("plain"))
        .chars()
        .filter(Character::isDigit)
        .forEach(number::appendCodePoint);
    if (fraction != null) {
      number.append('.').append(fraction);
    }
    return sign + new BigDecimal(number + requireNonNullElse(exponent, "")).toPlainString();
  }

  /** Groups are of three digits, or as in India: 12,34,567. */
  private static Pattern pattern(String mark, String otherMark) {
    return Pattern.compile(
        "(?="
            + mark
            + "?\\d)"
            + "(?:(?<grouped>[1-9]\\d{0,2}(?<separator>[ '"
            + otherMark
            + "])\\d{3}(?:\\k<separator>\\d{3})*+"
            + "|[1-9]\\d?(?:(?!"
            + mark
            + "),\\d\\d(?=,))++,\\d{3})"
            + "|(?<plain>\\d*+))"
            + "(?:"
            + mark
            + "(?<fraction>\\d++))?(?<exponent>[eE][-+]?\\d{1,3})?");
  }
}
