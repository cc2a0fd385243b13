package dev.dewar.pebble.internal.filters;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.pebble.internal.methods.Strings;
import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Formatting;
import dev.dewar.pebble.internal.values.Sizes;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.security.Markup;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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
    table.plain("string", value -> Values.like(Values.shown(value), Values.text(value)));
    table.exact("default d", TextFilters::orDefault, "default_value", "boolean");
    changing(table, "upper", Text::upper);
    changing(table, "lower", Text::lower);
    changing(table, "capitalize", Strings::capitalize);
    changing(table, "title", text -> Strings.capitalizeEach("[^-\\s({\\[<]+", text));
    table.add(
        "trim",
        (value, arguments) ->
            Values.like(
                value, Strings.strip(Values.text(value), arguments.get(0, "chars"), true, true)),
        "chars");
    table.add(
        "center",
        (value, arguments) ->
            Values.like(
                value,
                Strings.center(
                    Values.text(value), Values.integer(arguments.get(0, "width"), 80), " ")),
        "width");
    table.add("replace", Strings::replace, "old", "new", "count");
    table.add("truncate", TextFilters::truncate, "length", "killwords", "end", "leeway");
    table.add("indent", TextFilters::indent, "width", "first", "blank");
    table.open(
        "format",
        (value, arguments) ->
            Formatting.percent(
                Values.like(value, Values.text(value)), arguments.positional(), arguments.named()));
    table.plain("wordcount", value -> WORD.matcher(Values.text(value)).results().count());
    table.plain("striptags", value -> Strings.withoutTags(Values.text(value)));
    table.plain("urlencode", TextFilters::urlencode);
    table.add("xmlattr", TextFilters::xmlattr, "autospace");
  }

  private static void changing(FilterTable table, String name, UnaryOperator<String> change) {
    table.plain(name, value -> Values.like(value, change.apply(Values.text(value))));
  }

  private static @Nullable Object orDefault(@Nullable Object value, Arguments arguments) {
    boolean lacking =
        Undefined.toNull(value) == null
            || (Values.isTrue(arguments.get(1, "boolean")) && !Values.isTrue(value));
    return lacking ? Values.given(arguments, 0, "default_value", "") : value;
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
            : " ".repeat(Sizes.require(Values.integer(width, 4), "The width"));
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
        new StringJoiner(
                " ", Values.isTrue(Values.given(arguments, 0, "autospace", true)) ? " " : "", "")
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
