package dev.dewar.pebble;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.temporal.TemporalAccessor;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Python's two ways to fill in text: {@code "%.2f" % x} and {@code "{:,.2f}".format(x)}. What goes
 * into markup is escaped.
 */
final class Formatting {
  private static final Pattern PERCENT =
      Pattern.compile("%(?:\\((\\w+)\\))?([-+ 0,]*)(\\d*)(\\.\\d+)?(.?)");
  private static final Pattern BRACES =
      Pattern.compile("\\{\\{|}}|\\{([^{}:.]*)(?:\\.([^{}:]*))?(?::([^{}]*))?}");
  private static final Pattern SPEC =
      Pattern.compile(
          "(?:(?<fill>.)?(?<align>[<>^=]))?(?<sign>[-+"
              + " ])?(?<zero>0)?(?<width>\\d+)?(?<group>[,_])?(?:\\.(?<precision>\\d+))?(?<type>[sdfFexXob%])?");

  private Formatting() {}

  static CharSequence percent(CharSequence template, List<?> positional, Map<?, ?> named) {
    Iterator<?> next = positional.iterator();
    String text =
        PERCENT
            .matcher(template)
            .replaceAll(
                field -> {
                  String type = field.group(5);
                  if (type.equals("%")) {
                    return type;
                  }
                  if (type.isEmpty() || (field.group(1) == null && !next.hasNext())) {
                    throw new IllegalArgumentException(
                        "The format "
                            + Text.quote(template)
                            + " has more places than values. Write a percent sign as %%.");
                  }
                  Object value =
                      field.group(1) == null
                          ? next.next()
                          : Undefined.require(Attributes.lookUp(named, field.group(1)));
                  String flags = field.group(2);
                  String spec =
                      (flags.contains("-")
                              ? "<"
                              : flags.contains("0") && !type.equals("s") ? "0=" : ">")
                          + (flags.contains("+") ? "+" : flags.contains(" ") ? " " : "")
                          + field.group(3)
                          + (flags.contains(",") ? "," : "")
                          + requireNonNullElse(field.group(4), "")
                          + type.replace('i', 'd').replace('r', 's');
                  Object shown =
                      switch (type) {
                        case "d", "i" -> Arithmetic.unrounded(Values.number(value)).toBigInteger();
                        case "r" -> Values.literal(value);
                        default -> value;
                      };
                  return place(template, shown, spec);
                });
    if (next.hasNext() && named.isEmpty()) {
      throw new IllegalArgumentException(
          "The format " + Text.quote(template) + " has fewer places than values.");
    }
    return Values.like(template, text);
  }

  static CharSequence braces(CharSequence template, Arguments arguments) {
    var automatic = new AtomicInteger();
    return Values.like(
        template,
        BRACES
            .matcher(template)
            .replaceAll(
                field -> {
                  String key = field.group(1);
                  if (key == null) {
                    return field.group().substring(1);
                  }
                  long index = key.isEmpty() ? automatic.getAndIncrement() : Text.digits(key);
                  Object value =
                      index < 0
                          ? Attributes.lookUp(arguments.named(), key)
                          : Attributes.item(arguments.positional(), index);
                  return place(
                      template,
                      Attributes.path(Undefined.require(value), field.group(2)),
                      requireNonNullElse(field.group(3), ""));
                }));
  }

  private static String place(CharSequence template, @Nullable Object value, String spec) {
    return Matcher.quoteReplacement(
        Values.textFor(template, Values.like(value, format(value, spec))));
  }

  static String format(@Nullable Object value, String spec) {
    if (value instanceof TemporalAccessor time && spec.contains("%")) {
      return Strftime.format(time, spec);
    }
    Matcher parts = SPEC.matcher(spec);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "The format "
              + Text.quote(spec)
              + " is not supported. Use the types s, d, f, e, x, o, b and %, or the numberformat"
              + " filter.");
    }
    String type = requireNonNullElse(parts.group("type"), "");
    int precision =
        parts.group("precision") == null ? -1 : Integer.parseInt(parts.group("precision"));
    boolean numeric = !type.equals("s") && (value instanceof Number || !type.isEmpty());
    String text = numeric ? number(Values.number(value), type, precision) : Values.text(value);
    if (!numeric && precision >= 0 && Values.length(text) > precision) {
      text = text.substring(0, text.offsetByCodePoints(0, precision));
    }
    if (numeric && parts.group("group") != null) {
      text =
          Pattern.compile("\\d+")
              .matcher(text)
              .replaceFirst(
                  digits ->
                      digits.group().replaceAll("(?<=\\d)(?=(\\d{3})+$)", parts.group("group")));
    }
    if (numeric && !text.startsWith("-")) {
      text = requireNonNullElse(parts.group("sign"), "").replace("-", "") + text;
    }
    boolean zeros = parts.group("zero") != null;
    char align =
        parts.group("align") != null
            ? parts.group("align").charAt(0)
            : !numeric ? '<' : zeros ? '=' : '>';
    return pad(
        text,
        requireNonNullElse(parts.group("fill"), zeros ? "0" : " "),
        align,
        Integer.parseInt(requireNonNullElse(parts.group("width"), "0")));
  }

  private static String number(Number number, String type, int precision) {
    if (!Double.isFinite(number.doubleValue()) || (type.isEmpty() && precision < 0)) {
      return Values.text(number);
    }
    int digits = precision < 0 ? 6 : precision;
    BigDecimal exact =
        Arithmetic.unrounded(
            type.equals("%") ? Values.number(Arithmetic.apply(number, "*", 100)) : number);
    if (type.isEmpty() || ("dxXob".contains(type) && !Arithmetic.isWhole(number))) {
      throw new IllegalArgumentException("Format a fraction with the type f, as in .2f.");
    }
    return switch (type) {
      case "d" -> exact.toPlainString();
      case "x" -> exact.toBigInteger().toString(16);
      case "X" -> Text.upper(exact.toBigInteger().toString(16));
      case "o" -> exact.toBigInteger().toString(8);
      case "b" -> exact.toBigInteger().toString(2);
      case "e" ->
          String.format(
              Locale.ROOT,
              "%." + digits + "e",
              exact.round(new MathContext(digits + 1, RoundingMode.HALF_EVEN)));
      default ->
          (exact.signum() < 0 ? "-" : "")
              + exact.abs().setScale(digits, RoundingMode.HALF_EVEN).toPlainString()
              + (type.equals("%") ? type : "");
    };
  }

  /**
   * Aligns as in a format: {@code <}, {@code >}, {@code ^}, or {@code =} to fill after the sign.
   */
  static String pad(String text, String fill, char align, int width) {
    int missing = Math.max(0, width - Values.length(text));
    int before = align == '<' ? 0 : align == '^' ? missing / 2 : missing;
    int sign = align == '=' && text.matches("[-+ ].*") ? 1 : 0;
    return text.substring(0, sign)
        + fill.repeat(before)
        + text.substring(sign)
        + fill.repeat(missing - before);
  }
}
