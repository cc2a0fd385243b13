package dev.dewar.pebble.internal.methods;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.internal.values.Attributes;
import dev.dewar.pebble.internal.values.FormatSpec;
import dev.dewar.pebble.internal.values.Formatting;
import dev.dewar.pebble.internal.values.Sizes;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unbescape.html.HtmlEscape;

/** The methods of Python's strings. Each piece of markup is markup. */
final class StringMethods {
  static final MethodTable<CharSequence> TABLE = new MethodTable<>();

  static {
    changes();
    pieces();
    searches();
    Map.of(
            "isdigit",
            "[\\p{Nd}\u00b2\u00b3\u00b9]+",
            "isdecimal",
            "\\p{Nd}+",
            "isnumeric",
            "\\p{N}+",
            "isalpha",
            "\\p{L}+",
            "isalnum",
            "[\\p{L}\\p{N}]+",
            "isspace",
            Strings.SPACE + "+",
            "isascii",
            "\\p{ASCII}*",
            "isprintable",
            "[[^\\p{C}\\p{Z}] ]*",
            "isidentifier",
            "[\\p{L}_][\\p{L}\\p{Nd}_]*")
        .forEach((name, pattern) -> TABLE.plain(name, text -> Pattern.matches(pattern, text)));
    TABLE.plain("islower", text -> Strings.hasOnlyCase(text.toString(), false));
    TABLE.plain("isupper", text -> Strings.hasOnlyCase(text.toString(), true));
    TABLE.plain(
        "istitle",
        text ->
            title(text.toString()).contentEquals(text)
                && !Text.lower(text.toString()).contentEquals(text));
    TABLE.add(
        "join",
        (text, arguments) ->
            Values.join(Values.list(Values.required(arguments, 0, "iterable")), text),
        "iterable");
    TABLE.open("format", Formatting::braces);
    TABLE.add(
        "format_map",
        (text, arguments) -> {
          var named = new HashMap<String, @Nullable Object>();
          Values.requireMap(arguments.get(0, "mapping"))
              .forEach((key, value) -> named.put(String.valueOf(key), value));
          return Formatting.braces(text, new Arguments(List.of(), named));
        },
        "mapping");
    TABLE.plain("striptags", text -> Strings.withoutTags(text.toString()));
    TABLE.plain("unescape", text -> HtmlEscape.unescapeHtml(text.toString()));
    // What is bytes to Flask, such as the query string, is text here already.
    TABLE.add("decode", (text, arguments) -> text, "encoding", "errors");
  }

  private StringMethods() {}

  private static void changes() {
    changing("upper", (text, arguments) -> Text.upper(text));
    changing("lower", (text, arguments) -> Text.lower(text));
    changing("casefold", (text, arguments) -> Text.lower(Text.upper(text)));
    changing("capitalize", (text, arguments) -> Strings.capitalize(text));
    changing("title", (text, arguments) -> title(text));
    changing(
        "swapcase",
        (text, arguments) ->
            text.codePoints()
                .mapToObj(Character::toString)
                .map(c -> Text.upper(c).equals(c) ? Text.lower(c) : Text.upper(c))
                .collect(joining()));
    changing(
        "strip",
        (text, arguments) -> Strings.strip(text, arguments.get(0, "chars"), true, true),
        "chars");
    changing(
        "lstrip",
        (text, arguments) -> Strings.strip(text, arguments.get(0, "chars"), true, false),
        "chars");
    changing(
        "rstrip",
        (text, arguments) -> Strings.strip(text, arguments.get(0, "chars"), false, true),
        "chars");
    changing(
        "removeprefix",
        (text, arguments) -> text.replaceFirst("^" + Pattern.quote(first(arguments, "prefix")), ""),
        "prefix");
    changing(
        "removesuffix",
        (text, arguments) ->
            text.replaceFirst(Pattern.quote(first(arguments, "suffix")) + "\\z", ""),
        "suffix");
    changing(
        "zfill", (text, arguments) -> FormatSpec.pad(text, "0", '=', width(arguments)), "width");
    changing(
        "expandtabs",
        (text, arguments) -> expandTabs(text, Values.integer(arguments.get(0, "tabsize"), 8)),
        "tabsize");
    for (String name : List.of("ljust", "rjust", "center")) {
      TABLE.add(
          name,
          (text, arguments) -> {
            String fill =
                Values.textFor(text, requireNonNullElse(arguments.get(1, "fillchar"), " "));
            if (Values.length(fill) != 1) {
              throw new IllegalArgumentException(name + "() fills with one character.");
            }
            char align = name.equals("ljust") ? '<' : '>';
            return Values.like(
                text,
                name.equals("center")
                    ? Strings.center(text.toString(), width(arguments), fill)
                    : FormatSpec.pad(text.toString(), fill, align, width(arguments)));
          },
          "width",
          "fillchar");
    }
    changing(
        "translate",
        (text, arguments) ->
            text.codePoints()
                .mapToObj(c -> translated(c, Values.required(arguments, 0, "table")))
                .collect(joining()),
        "table");
    TABLE.add(
        "encode",
        (text, arguments) ->
            text.toString()
                .getBytes(
                    Charset.forName(
                        Values.text(requireNonNullElse(arguments.get(0, "encoding"), "utf-8")))),
        "encoding");
    TABLE.add("replace", Strings::replace, "old", "new", "count");
  }

  private static void changing(
      String name, BiFunction<String, Arguments, String> change, String... parameters) {
    TABLE.add(
        name,
        (text, arguments) -> Values.like(text, change.apply(text.toString(), arguments)),
        parameters);
  }

  private static String translated(int character, @Nullable Object table) {
    Object to = Attributes.item(table, character);
    if (to instanceof Undefined || to instanceof Number) {
      return Character.toString(Values.integer(to, character));
    }
    return Values.text(to);
  }

  private static String title(String text) {
    return Strings.capitalizeEach("\\p{L}+", text);
  }

  private static String first(Arguments arguments, String name) {
    return Values.text(Values.required(arguments, 0, name));
  }

  private static int width(Arguments arguments) {
    return Values.integer(Values.required(arguments, 0, "width"), 0);
  }

  private static String expandTabs(String text, int size) {
    var out = new StringBuilder();
    int column = 0;
    for (int c : text.codePoints().toArray()) {
      String written =
          c == '\t'
              ? " ".repeat(Sizes.require(size - column % Math.max(1, size), "The tab"))
              : Character.toString(c);
      out.append(written);
      column = c == '\n' || c == '\r' ? 0 : column + Values.length(written);
    }
    return out.toString();
  }

  private static void pieces() {
    TABLE.add(
        "split",
        (text, arguments) ->
            like(text, Strings.split(text.toString(), separator(arguments), splits(arguments))),
        "sep",
        "maxsplit");
    TABLE.add(
        "rsplit",
        (text, arguments) ->
            like(
                text,
                Strings.splitBackwards(text.toString(), separator(arguments), splits(arguments))),
        "sep",
        "maxsplit");
    TABLE.add(
        "splitlines",
        (text, arguments) ->
            like(text, Strings.lines(text.toString(), Values.isTrue(arguments.get(0, "keepends")))),
        "keepends");
    TABLE.add(
        "partition", (text, arguments) -> partition(text, first(arguments, "sep"), false), "sep");
    TABLE.add(
        "rpartition", (text, arguments) -> partition(text, first(arguments, "sep"), true), "sep");
  }

  private static @Nullable String separator(Arguments arguments) {
    return arguments.get(0, "sep") == null ? null : first(arguments, "sep");
  }

  private static int splits(Arguments arguments) {
    return Values.integer(arguments.get(1, "maxsplit"), -1);
  }

  private static List<@Nullable Object> like(CharSequence whole, List<String> pieces) {
    return Values.list(pieces.stream().map(piece -> Values.like(whole, piece)));
  }

  private static Tuple partition(CharSequence whole, String separator, boolean fromRight) {
    String text = whole.toString();
    int at = fromRight ? text.lastIndexOf(separator) : text.indexOf(separator);
    List<String> unsplit = fromRight ? List.of("", "", text) : List.of(text, "", "");
    return new Tuple(
        like(
            whole,
            at < 0
                ? unsplit
                : List.of(
                    text.substring(0, at), separator, text.substring(at + separator.length()))));
  }

  private static void searches() {
    TABLE.add(
        "startswith",
        (text, arguments) ->
            options(arguments, "prefix").anyMatch(within(text, arguments)::startsWith),
        "prefix",
        "start",
        "end");
    TABLE.add(
        "endswith",
        (text, arguments) ->
            options(arguments, "suffix").anyMatch(within(text, arguments)::endsWith),
        "suffix",
        "start",
        "end");
    TABLE.add(
        "count",
        (text, arguments) ->
            Pattern.compile(first(arguments, "sub"), Pattern.LITERAL)
                .matcher(within(text, arguments))
                .results()
                .count(),
        "sub",
        "start",
        "end");
    for (String name : List.of("find", "rfind", "index", "rindex")) {
      TABLE.add(
          name,
          (text, arguments) -> {
            int at = find(text, arguments, name.startsWith("r"));
            if (at < 0 && name.endsWith("index")) {
              throw new IllegalArgumentException(
                  name
                      + "() did not find "
                      + Text.quote(first(arguments, "sub"))
                      + ". Use find(), which gives -1.");
            }
            return at;
          },
          "sub",
          "start",
          "end");
    }
  }

  private static Stream<String> options(Arguments arguments, String name) {
    return Values.required(arguments, 0, name) instanceof List<?> many
        ? many.stream().map(Values::text)
        : Stream.of(first(arguments, name));
  }

  /** Returns the part between the arguments start and end. */
  private static String within(CharSequence text, Arguments arguments) {
    List<@Nullable Object> bounds =
        Arrays.asList(arguments.get(1, "start"), arguments.get(2, "end"));
    return bounds.stream().allMatch(Objects::isNull)
        ? text.toString()
        : Attributes.slice(text, new Arguments(bounds, Map.of())).toString();
  }

  private static int find(CharSequence text, Arguments arguments, boolean fromRight) {
    String part = within(text, arguments);
    int at =
        fromRight
            ? part.lastIndexOf(first(arguments, "sub"))
            : part.indexOf(first(arguments, "sub"));
    int start = Values.integer(arguments.get(1, "start"), 0);
    return at < 0
        ? -1
        : part.codePointCount(0, at)
            + (start < 0 ? Math.max(0, start + Values.length(text)) : start);
  }
}
