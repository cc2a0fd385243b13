package dev.dewar.pebble.internal.filters;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.pebble.internal.values.Arithmetic;
import dev.dewar.pebble.internal.values.Comparisons;
import dev.dewar.pebble.internal.values.FormatSpec;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Jinja's filters for numbers. */
final class NumberFilters {
  private static final int MAX_PRECISION = 1000;

  private NumberFilters() {}

  static void addTo(FilterTable table) {
    table.plain(
        "abs",
        value ->
            Arithmetic.apply(
                Values.number(value), "*", Comparisons.compare(value, 0) < 0 ? -1 : 1));
    table.exact("int", NumberFilters::integer, "default", "base");
    table.exact(
        "float",
        (value, arguments) -> {
          BigDecimal number = read(value);
          return number == null
              ? Values.given(arguments, 0, "default", 0.0)
              : (Object) number.doubleValue();
        },
        "default");
    table.exact("round", NumberFilters::round, "precision", "method");
    table.add("filesizeformat", NumberFilters::fileSize, "binary");
  }

  private static @Nullable BigDecimal read(@Nullable Object value) {
    if (Undefined.require(value) == null || value == null) {
      return null;
    }
    Object plain =
        value instanceof CharSequence
            ? inAsciiDigits(value.toString().strip()).replaceAll("(?<=\\d)_(?=\\d)", "")
            : value;
    return ValueType.convert(
        value instanceof Boolean ? Values.number(value) : plain, BigDecimal.class);
  }

  private static String inAsciiDigits(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                Character.isDigit(c)
                    ? Integer.toString(Character.digit(c, 10))
                    : Character.toString(c))
        .collect(joining());
  }

  private static @Nullable Object integer(@Nullable Object value, Arguments arguments) {
    int base = Values.integer(arguments.get(1, "base"), 10);
    Object fallback = Values.given(arguments, 0, "default", 0L);
    if (base != 10 && value instanceof CharSequence) {
      String digits = Text.lower(value.toString().strip()).replace("_", "");
      int named =
          Map.of("0x", 16, "0o", 8, "0b", 2)
              .getOrDefault(digits.replaceFirst("^[-+]?(0[xob]).*", "$1"), 0);
      boolean prefixed = named != 0 && (base == 0 || base == named);
      try {
        return Arithmetic.narrow(
            prefixed
                ? new BigInteger(digits.replaceFirst("0[xob]", ""), named)
                : new BigInteger(digits, base));
      } catch (NumberFormatException notInThatBase) {
        // As in Jinja, it is then read as a decimal number.
      }
    }
    BigDecimal number = read(value);
    return number == null ? fallback : Arithmetic.narrow(number.toBigInteger());
  }

  private static Number round(@Nullable Object value, Arguments arguments) {
    Number number = Values.number(value);
    String method =
        Values.text(requireNonNullElse(Undefined.toNull(arguments.get(1, "method")), "common"));
    RoundingMode mode =
        switch (method) {
          case "common" -> RoundingMode.HALF_EVEN;
          case "ceil" -> RoundingMode.CEILING;
          case "floor" -> RoundingMode.FLOOR;
          default ->
              throw new IllegalArgumentException("The method of round is common, ceil or floor.");
        };
    int precision = Values.integer(arguments.get(0, "precision"), 0);
    if (Math.abs((long) precision) > MAX_PRECISION) {
      throw new IllegalArgumentException("A precision can be at most " + MAX_PRECISION + ".");
    }
    if (!Arithmetic.isWhole(number) && !Double.isFinite(number.doubleValue())) {
      return number;
    }
    BigDecimal rounded =
        (mode == RoundingMode.HALF_EVEN ? Arithmetic.unrounded(number) : Arithmetic.decimal(number))
            .setScale(precision, mode);
    if (number instanceof BigDecimal) {
      return rounded;
    }
    boolean toWhole = Values.given(arguments, 0, "precision", 0) == null;
    return (toWhole || Arithmetic.isWhole(number)) && mode == RoundingMode.HALF_EVEN
        ? Arithmetic.narrow(rounded.toBigInteger())
        : (Number) rounded.doubleValue();
  }

  private static String fileSize(@Nullable Object value, Arguments arguments) {
    double size = Values.number(requireNonNullElse(read(value), Values.text(value))).doubleValue();
    boolean binary = Values.isTrue(arguments.get(0, "binary"));
    int base = binary ? 1024 : 1000;
    if (size < base) {
      return size == 1 ? "1 Byte" : (long) size + " Bytes";
    }
    String prefixes = binary ? "KMGTPEZY" : "kMGTPEZY";
    int power = 1;
    while (power < prefixes.length() && size >= Math.pow(base, power + 1)) {
      power++;
    }
    return FormatSpec.format(size / Math.pow(base, power), ".1f")
        + " "
        + prefixes.charAt(power - 1)
        + (binary ? "iB" : "B");
  }
}
