package dev.dewar.pebble;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.internal.Tuple;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.security.Markup;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.unbescape.html.HtmlEscape;

/** Jinja's filters for text. */
final class TextFilters {
  private static final Percent URL_PATH = Percent.keeping("/");
  private static final Percent URL_FIELD = Percent.keeping(" ");
  private static final Pattern WORD = Pattern.compile("(?U)\\w+");

  private TextFilters() {}

  static void addTo(FilterTable table) {
    table.plain("safe raw", value -> Markup.of(Values.text(value)));
    table.add(
        "escape e",
        (value, arguments) ->
            Escaping.strategy(Values.text(requireNonNullElse(arguments.get(0, "strategy"), "html")))
                .apply(value),
        "strategy");
    table.plain("forceescape", value -> Markup.escape(Values.text(value)));
    table.plain(
        "nl2br",
        value -> Markup.of(Escaping.html(value).toString().replaceAll("\r\n?|\n", "<br>\n")));
    table.plain("string", value -> Values.like(value, Values.text(value)));
    table.add(
        "default d",
        (value, arguments) ->
            value == null
                    || value instanceof Undefined
                    || (Values.isTrue(arguments.get(1, "boolean")) && !Values.isTrue(value))
                ? arguments.get(0, "default_value")
                : value,
        "default_value",
        "boolean");
    changing(table, "upper", Text::upper);
    changing(table, "lower", Text::lower);
    changing(table, "capitalize", TextFilters::capitalize);
    changing(table, "title", text -> capitalizeEach("[^-\\s({\\[<]+", text));
    table.add(
        "trim",
        (value, arguments) ->
            Values.like(
                value,
                PythonMethods.strip(Values.text(value), arguments.get(0, "chars"), true, true)),
        "chars");
    table.add(
        "center",
        (value, arguments) ->
            Values.like(
                value, center(Values.text(value), Values.integer(arguments.get(0, "width"), 80))),
        "width");
    table.add("replace", TextFilters::replace, "old", "new", "count");
    table.add("truncate", TextFilters::truncate, "length", "killwords", "end", "leeway");
    table.add("indent", TextFilters::indent, "width", "first", "blank");
    table.open(
        "format",
        (value, arguments) ->
            Formatting.percent(
                Values.like(value, Values.text(value)), arguments.positional(), arguments.named()));
    table.plain("wordcount", value -> WORD.matcher(Values.text(value)).results().count());
    table.plain(
        "striptags",
        value ->
            HtmlEscape.unescapeHtml(
                without(without(Values.text(value), "<!--", "-->"), "<", ">")
                    .strip()
                    .replaceAll("(?U)\\s+", " ")));
    table.plain("urlencode", TextFilters::urlencode);
    table.add("xmlattr", TextFilters::xmlattr, "autospace");
  }

  private static void changing(FilterTable table, String name, UnaryOperator<String> change) {
    table.plain(name, value -> Values.like(value, change.apply(Values.text(value))));
  }

  static String capitalize(String text) {
    int split = text.isEmpty() ? 0 : text.offsetByCodePoints(0, 1);
    return Text.upper(text.substring(0, split)) + Text.lower(text.substring(split));
  }

  static String capitalizeEach(String wordPattern, String text) {
    return Pattern.compile(wordPattern)
        .matcher(text)
        .replaceAll(word -> Matcher.quoteReplacement(capitalize(word.group())));
  }

  /** With an odd width, Python puts the spare space on the left. */
  private static String center(String text, int width) {
    int missing = Math.max(0, width - Values.length(text));
    return Formatting.pad(" ".repeat(missing & width & 1) + text, " ", '^', width);
  }

  static CharSequence replace(@Nullable Object value, Arguments arguments) {
    Object old = arguments.get(0, "old");
    Object replacement = arguments.get(1, "new");
    if (old instanceof Map<?, ?> pebblePairs) {
      CharSequence text = Values.like(value, Values.text(value));
      for (Tuple pair : Values.pairs(pebblePairs)) {
        text = replace(text, new Arguments(pair, Map.of()));
      }
      return text;
    }
    // Markup that goes into plain text makes markup of it all.
    Object target =
        replacement instanceof Markup || old instanceof Markup ? Escaping.html(value) : value;
    int count = Values.integer(arguments.get(2, "count"), -1);
    String to = Values.textFor(target, replacement);
    Matcher found =
        Pattern.compile(Values.textFor(target, old), Pattern.LITERAL).matcher(Values.text(target));
    var result = new StringBuilder();
    for (int done = 0; done != count && found.find(); done++) {
      found.appendReplacement(result, Matcher.quoteReplacement(to));
    }
    return Values.like(target, found.appendTail(result).toString());
  }

  private static CharSequence truncate(@Nullable Object value, Arguments arguments) {
    String text = Values.text(value);
    int length = Values.integer(arguments.get(0, "length"), 255);
    Object end = requireNonNullElse(arguments.get(2, "end"), "...");
    int kept = length - Values.length(end);
    if (kept < 0) {
      throw new IllegalArgumentException(
          "truncate needs a length of at least " + Values.length(end) + ", that of its ending.");
    }
    if (Values.length(text) <= length + Values.integer(arguments.get(3, "leeway"), 5)) {
      return Values.like(value, text);
    }
    String start = text.substring(0, text.offsetByCodePoints(0, kept));
    if (!Values.isTrue(arguments.get(1, "killwords")) && start.contains(" ")) {
      start = start.substring(0, start.lastIndexOf(' '));
    }
    return Values.join(List.of(Values.like(value, start), end), "");
  }

  private static CharSequence indent(@Nullable Object value, Arguments arguments) {
    Object width = arguments.get(0, "width");
    String margin =
        width instanceof CharSequence
            ? Values.textFor(value, width)
            : " ".repeat(Values.integer(width, 4));
    String[] lines = Values.text(value).split("\r\n?|\n", -1);
    for (int i = 0; i < lines.length; i++) {
      if (i == 0
          ? Values.isTrue(arguments.get(1, "first"))
          : !lines[i].isEmpty() || Values.isTrue(arguments.get(2, "blank"))) {
        lines[i] = margin + lines[i];
      }
    }
    return Values.like(value, String.join("\n", lines));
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

  private static String urlencode(@Nullable Object value) {
    if (!(value instanceof List) && Values.map(value) == null) {
      return URL_PATH.encode(Values.text(value));
    }
    List<?> pairs = value instanceof List<?> given ? given : Values.pairs(Values.requireMap(value));
    return pairs.stream()
        .map(
            pair ->
                Values.list(pair).stream()
                    .map(part -> URL_FIELD.encode(Values.text(part)))
                    .collect(joining("=")))
        .collect(joining("&"))
        .replace(' ', '+');
  }

  private static Markup xmlattr(@Nullable Object value, Arguments arguments) {
    var attributes =
        new StringJoiner(" ", Objects.equals(arguments.get(0, "autospace"), false) ? "" : " ", "")
            .setEmptyValue("");
    Values.requireMap(value)
        .forEach(
            (name, item) -> {
              if (!Values.text(name).matches("[^\\s/>=]+")) {
                throw new IllegalArgumentException(
                    Text.quote(name) + " is not the name of an attribute.");
              }
              if (Undefined.toNull(item) != null) {
                attributes.add(Escaping.html(name) + "=\"" + Escaping.html(item) + '"');
              }
            });
    return Markup.of(attributes.toString());
  }
}
