package dev.dewar.toolkit.http;

import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Range header. Immutable.
 *
 * @param unit in lower case; nearly always "bytes"
 */
public record Range(String unit, List<Span> spans) {
  /**
   * One range as it is written, with -1 for a number that is left out: {@code 5-} runs to the end,
   * and {@code -5} is the last five. Both ends are included. Immutable.
   */
  public record Span(long first, long last) {
    /**
     * Returns the span with both ends filled in for content of this length; null if it lies
     * outside.
     */
    public @Nullable Span within(long length) {
      long from = first < 0 ? Math.max(0, length - last) : first;
      long to = first < 0 || last < 0 ? length - 1 : Math.min(last, length - 1);
      return from > to ? null : new Span(from, to);
    }

    @Override
    public String toString() {
      return (first < 0 ? "" : Long.toString(first)) + "-" + (last < 0 ? "" : Long.toString(last));
    }
  }

  private static final Pattern SPAN = Pattern.compile("(\\d*+) *+- *+(\\d*+)");

  public Range {
    spans = List.copyOf(spans);
  }

  /** Reads the header; null if it is malformed. */
  public static @Nullable Range parse(String header) {
    int equals = header.indexOf('=');
    var spans = new ArrayList<Span>();
    for (String item : HeaderSyntax.items(header.substring(equals + 1), ',')) {
      Matcher ends = SPAN.matcher(item);
      if (!ends.matches() || item.equals("-")) {
        return null;
      }
      var span = new Span(number(ends.group(1)), number(ends.group(2)));
      if (span.last >= 0 && span.last < span.first) {
        return null;
      }
      spans.add(span);
    }
    return equals < 0 || spans.isEmpty()
        ? null
        : new Range(Text.lower(header.substring(0, equals).trim()), spans);
  }

  private static long number(String digits) {
    return digits.length() > 18 ? Long.MAX_VALUE : Text.digits(digits);
  }

  @Override
  public String toString() {
    return unit + "=" + spans.stream().map(Span::toString).collect(joining(","));
  }
}
