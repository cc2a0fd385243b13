package dev.dewar.pebble.internal.methods;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.FormatSpec;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.security.Markup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unbescape.html.HtmlEscape;

/** Python's operations on text that both its methods and Jinja's filters use. */
public final class Strings {
  static final String SPACE = "[\\s\\p{Z}\\x1c-\\x1f\\x85]";
  private static final Pattern LINE =
      Pattern.compile("([^\\v\\x1c-\\x1e]*+)(\\r\\n|[\\v\\x1c-\\x1e]|\\z)");

  private Strings() {}

  public static String capitalize(String text) {
    int split = text.isEmpty() ? 0 : text.offsetByCodePoints(0, 1);
    return Text.upper(text.substring(0, split)) + Text.lower(text.substring(split));
  }

  public static String capitalizeEach(String wordPattern, String text) {
    return Pattern.compile(wordPattern)
        .matcher(text)
        .replaceAll(word -> Matcher.quoteReplacement(capitalize(word.group())));
  }

  /** With an odd width, Python puts the spare character on the left. */
  public static String center(String text, int width, String fill) {
    int missing = Math.max(0, width - Values.length(text));
    return FormatSpec.pad(fill.repeat(missing & width & 1) + text, fill, '^', width);
  }

  public static String strip(
      String text, @Nullable Object characters, boolean left, boolean right) {
    IntPredicate goes =
        characters == null
            ? c -> Character.isWhitespace(c) || Character.isSpaceChar(c)
            : c -> characters.toString().indexOf(c) >= 0;
    int start = 0;
    int end = text.length();
    while (left && start < end && goes.test(text.codePointAt(start))) {
      start = text.offsetByCodePoints(start, 1);
    }
    while (right && start < end && goes.test(text.codePointBefore(end))) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(start, end);
  }

  /**
   * Markup that goes into plain text makes markup of it all. What is looked for is never escaped.
   */
  public static CharSequence replace(@Nullable Object value, Arguments arguments) {
    Object old = Values.required(arguments, 0, "old");
    Object replacement = arguments.get(1, "new");
    if (old instanceof Map<?, ?> pebblePairs) {
      CharSequence text = Values.like(value, Values.text(value));
      for (Tuple pair : Values.pairs(pebblePairs)) {
        text = replace(text, new Arguments(pair, Map.of()));
      }
      return text;
    }
    Object target =
        replacement instanceof Markup || old instanceof Markup
            ? Escaping.html(value)
            : Values.shown(value);
    int count = Values.integer(arguments.get(2, "count"), -1);
    String to = Matcher.quoteReplacement(Values.textFor(target, replacement));
    Matcher found = Pattern.compile(Values.text(old), Pattern.LITERAL).matcher(Values.text(target));
    var result = new StringBuilder();
    for (int done = 0; done != count && found.find(); done++) {
      found.appendReplacement(result, to);
    }
    return Values.like(target, found.appendTail(result).toString());
  }

  public static List<String> lines(String text, boolean keepEnds) {
    return LINE.matcher(text)
        .results()
        .filter(line -> line.start() < text.length())
        .map(line -> line.group(keepEnds ? 0 : 1))
        .toList();
  }

  /** Splits at white space if the separator is null. A negative count of splits is no limit. */
  static List<String> split(String text, @Nullable String separator, int splits) {
    int limit = splits < 0 ? -1 : splits + 1;
    if (separator == null) {
      return Stream.of(strip(text, null, true, false).split(SPACE + "+", limit))
          .filter(word -> !word.isEmpty())
          .toList();
    }
    return List.of(text.split(Pattern.quote(separator), limit));
  }

  /** Splits from the right. */
  static List<String> splitBackwards(String text, @Nullable String separator, int splits) {
    var parts =
        new ArrayList<>(
            split(reversed(text), separator == null ? null : reversed(separator), splits));
    parts.replaceAll(Strings::reversed);
    Collections.reverse(parts);
    return parts;
  }

  private static String reversed(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  public static String withoutTags(String html) {
    return HtmlEscape.unescapeHtml(
        without(without(html, "<!--", "-->"), "<", ">").strip().replaceAll("(?U)\\s+", " "));
  }

  private static String without(String text, String opening, String closing) {
    var kept = new StringBuilder();
    int at = 0;
    for (int start = text.indexOf(opening); start >= 0; start = text.indexOf(opening, at)) {
      int end = text.indexOf(closing, start);
      if (end < 0) {
        break;
      }
      kept.append(text, at, start);
      at = end + closing.length();
    }
    return kept.append(text, at, text.length()).toString();
  }

  /** Says whether the text has letters with a case, and all of them have this one. */
  public static boolean hasOnlyCase(String text, boolean upper) {
    return Text.upper(text).equals(text) == upper && Text.lower(text).equals(text) != upper;
  }
}
