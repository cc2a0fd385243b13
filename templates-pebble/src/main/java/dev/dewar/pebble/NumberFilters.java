package dev.dewar.pebble;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.ValueType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Jinja's filters for numbers. */
final class NumberFilters {
  private NumberFilters() {}

  static void addTo(FilterTable table) {
    table.plain(
        "abs",
        value ->
            Arithmetic.apply(
                Values.number(value), "*", Comparisons.compare(value, 0) < 0 ? -1 : 1));
    table.add("int", NumberFilters::integer, "default", "base");
    table.add(
        "float",
        (value, arguments) -> {
          BigDecimal number = read(value);
          return number == null
              ? requireNonNullElse(arguments.get(0, "default"), 0.0)
              : (Object) number.doubleValue();
        },
        "default");
    table.add("round", NumberFilters::round, "precision", "method");
    table.add("filesizeformat", NumberFilters::fileSize, "binary");
  }

  private static @Nullable BigDecimal read(@Nullable Object value) {
    return Undefined.require(value) == null || value == null
        ? null
        : ValueType.convert(
            value instanceof Boolean ? Values.number(value) : value, BigDecimal.class);
  }

  private static Object integer(@Nullable Object value, Arguments arguments) {
    int base = Values.integer(arguments.get(1, "base"), 10);
    Object fallback = requireNonNullElse(arguments.get(0, "default"), 0L);
    if (base != 10 && value instanceof CharSequence) {
      try {
        return Long.parseLong(
            value.toString().strip().replaceFirst(base == 16 ? "^0[xX]" : "^0[ob]", ""), base);
      } catch (NumberFormatException e) {
        return fallback;
      }
    }
    BigDecimal number = read(value);
    return number == null ? fallback : Arithmetic.narrow(number.toBigInteger());
  }

  private static Number round(@Nullable Object value, Arguments arguments) {
    Number number = Values.number(value);
    String method = Values.text(requireNonNullElse(arguments.get(1, "method"), "common"));
    RoundingMode mode =
        switch (method) {
          case "common" -> RoundingMode.HALF_EVEN;
          case "ceil" -> RoundingMode.CEILING;
          case "floor" -> RoundingMode.FLOOR;
          default ->
              throw new IllegalArgumentException("The method of round is common, ceil or floor.");
        };
    BigDecimal rounded =
        (mode == RoundingMode.HALF_EVEN ? Arithmetic.unrounded(number) : Arithmetic.decimal(number))
            .setScale(Values.integer(arguments.get(0, "precision"), 0), mode);
    if (number instanceof BigDecimal) {
      return rounded;
    }
    return Arithmetic.isWhole(number) && mode == RoundingMode.HALF_EVEN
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
    return Formatting.format(size / Math.pow(base, power), ".1f")
        + " "
        + prefixes.charAt(power - 1)
        + (binary ? "iB" : "B");
  }
}
