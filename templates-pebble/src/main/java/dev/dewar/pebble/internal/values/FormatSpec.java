package dev.dewar.pebble.internal.values;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formats one value by what follows the colon in Python's {@code "{:>8,.2f}"}. */
public final class FormatSpec {
  private static final int MAX_PRECISION = 1000;
  private static final Pattern SPEC =
      Pattern.compile(
          "(?s)(?:(?<fill>.)?(?<align>[<>^=]))?(?<sign>[-+"
              + " ])?(?<z>z)?(?<alternate>#)?(?<zero>0)?(?<width>\\d{1,9})?(?<group>[,_])?(?:\\.(?<precision>\\d{1,9}))?(?<type>[sdncfFeEgGxXob%])?");

  private final Matcher parts;
  private final String type;
  private final int precision;

  private FormatSpec(String spec) {
    parts = SPEC.matcher(spec);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "The format "
              + Text.quote(spec)
              + " is not valid. The types are s, d, n, c, f, e, g, x, o, b and %.");
    }
    type = part("type", "");
    precision = Integer.parseInt(part("precision", "-1"));
  }

  public static String format(@Nullable Object value, String spec) {
    return value instanceof TemporalAccessor time && spec.contains("%")
        ? Strftime.format(time, spec)
        : new FormatSpec(spec).apply(value);
  }

  private String part(String name, String otherwise) {
    return requireNonNullElse(parts.group(name), otherwise);
  }

  private String apply(@Nullable Object value) {
    boolean numeric = !type.equals("s") && (value instanceof Number || !type.isEmpty());
    boolean zeros = parts.group("zero") != null;
    String fill = part("fill", zeros ? "0" : " ");
    int width = Integer.parseInt(part("width", "0"));
    if (!numeric) {
      String text = Values.text(value);
      boolean cut = precision >= 0 && Values.length(text) > precision;
      return pad(
          cut ? text.substring(0, text.offsetByCodePoints(0, precision)) : text,
          fill,
          part("align", "<").charAt(0),
          width);
    }
    Number number = Values.number(value);
    String digits = digits(number);
    boolean negative =
        Values.text(number).startsWith("-")
            && !(parts.group("z") != null && digits.matches("[0.]+%?"));
    String prefix =
        (negative ? "-" : part("sign", "").replace("-", ""))
            + (parts.group("alternate") != null && type.matches("[xXob]") ? "0" + type : "");
    char align = part("align", zeros ? "=" : ">").charAt(0);
    int room = Sizes.require(width, "The width") - prefix.length();
    digits = grouped(digits, align == '=' && fill.equals("0") ? room : 0);
    return align == '='
        ? prefix + pad(digits, fill, '>', room)
        : pad(prefix + digits, fill, align, width);
  }

  /** Zeros that fill the width are grouped too. */
  private String grouped(String digits, int width) {
    String separator = parts.group("group");
    Matcher whole = Pattern.compile(type.matches("[xX]") ? "\\p{XDigit}+" : "\\d+").matcher(digits);
    if (separator == null || !whole.lookingAt()) {
      return digits;
    }
    int size = type.matches("[xXob]") ? 4 : 3;
    String rest = digits.substring(whole.end());
    var reversed = new StringBuilder();
    for (int i = 0; i < whole.end() || reversed.length() + rest.length() < width; i++) {
      reversed
          .append(i > 0 && i % size == 0 ? separator : "")
          .append(i < whole.end() ? digits.charAt(whole.end() - 1 - i) : '0');
    }
    return reversed.reverse() + rest;
  }

  /** Returns the number without its sign. */
  private String digits(Number number) {
    boolean whole = Arithmetic.isWhole(number);
    String digits;
    if (precision > MAX_PRECISION) {
      throw new IllegalArgumentException("A precision can be at most " + MAX_PRECISION + ".");
    } else if ((type.isEmpty() && precision < 0)
        || (!whole && !Double.isFinite(number.doubleValue()))) {
      digits = Values.text(number).replaceFirst("^-", "");
    } else if (type.matches("[dcxXob]") || (whole && type.equals("n"))) {
      digits = ofWhole(number);
    } else {
      digits =
          ofFraction(
              Arithmetic.unrounded(
                      type.equals("%") ? Values.number(Arithmetic.apply(number, "*", 100)) : number)
                  .abs());
    }
    return type.matches("[XEFG]") ? Text.upper(digits) : digits;
  }

  private String ofWhole(Number number) {
    if (!Arithmetic.isWhole(number)) {
      throw new IllegalArgumentException("Format a fraction with the type f, as in .2f.");
    }
    int base = Map.of("x", 16, "X", 16, "o", 8, "b", 2).getOrDefault(type, 10);
    return type.equals("c")
        ? Character.toString(Values.integer(number, 0))
        : Arithmetic.decimal(number).toBigInteger().abs().toString(base);
  }

  private String ofFraction(BigDecimal exact) {
    int places = precision < 0 ? 6 : precision;
    if (type.matches("[fF%]")) {
      return fixed(exact, places) + (type.equals("%") ? type : "");
    }
    if (type.matches("[eE]")) {
      return scientific(exact, places);
    }
    // The general form has that many digits in all, and no zeros at the end.
    int significant = Math.max(1, places);
    int exponent = exponentOf(exact, significant);
    boolean plain = exponent >= -4 && exponent < significant - (type.isEmpty() ? 1 : 0);
    String text =
        plain ? fixed(exact, significant - 1 - exponent) : scientific(exact, significant - 1);
    if (parts.group("alternate") == null) {
      text = text.replaceFirst("(?:\\.0*|(\\.\\d*?[1-9])0*)(?=e|$)", "$1");
    }
    return type.isEmpty() && text.matches("\\d+") ? text + ".0" : text;
  }

  private String fixed(BigDecimal exact, int places) {
    return exact.setScale(places, RoundingMode.HALF_EVEN).toPlainString()
        + (places == 0 && parts.group("alternate") != null ? "." : "");
  }

  private String scientific(BigDecimal exact, int places) {
    int exponent = exponentOf(exact, places + 1);
    return fixed(exact.movePointLeft(exponent), places)
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  private static int exponentOf(BigDecimal exact, int significant) {
    BigDecimal rounded = exact.round(new MathContext(significant, RoundingMode.HALF_EVEN));
    return exact.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
  }

  /**
   * Aligns as in a format: {@code <}, {@code >}, {@code ^}, or {@code =} to fill after the sign.
   */
  public static String pad(String text, String fill, char align, int width) {
    int missing = Sizes.require((long) width - Values.length(text), "The width");
    int before =
        switch (align) {
          case '<' -> 0;
          case '^' -> missing / 2;
          default -> missing;
        };
    int sign = align == '=' && text.matches("(?s)[-+].*") ? 1 : 0;
    return text.substring(0, sign)
        + fill.repeat(before)
        + text.substring(sign)
        + fill.repeat(missing - before);
  }
}
