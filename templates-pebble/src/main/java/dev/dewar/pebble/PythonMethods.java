package dev.dewar.pebble;

import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods of Python's strings, lists, maps and dates that templates commonly call. */
final class PythonMethods {
  private PythonMethods() {}

  /** Undefined if Python has no such method here, so that Java's may be tried. */
  static @Nullable Object call(Object target, String name, Arguments arguments) {
    if (target instanceof CharSequence text) {
      return ofText(text, name, arguments);
    }
    if (target instanceof List<?> list) {
      return ofList(list, name, arguments);
    }
    if (target instanceof TemporalAccessor time && name.equals("strftime")) {
      return Strftime.format(time, Values.text(arguments.allowOnly("format").get(0, "format")));
    }
    if (target instanceof TemporalAccessor time && name.equals("isoformat")) {
      return time instanceof LocalDateTime local
          ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local)
          : time.toString();
    }
    return Attributes.hasKeys(target) ? ofMap(target, name, arguments) : new Undefined(name);
  }

  private static @Nullable Object ofText(CharSequence target, String name, Arguments arguments) {
    String text = target.toString();
    Object first = arguments.get(0, "sep");
    return switch (name) {
      case "upper" -> Values.like(target, Text.upper(text));
      case "lower" -> Values.like(target, Text.lower(text));
      case "capitalize" -> Values.like(target, TextFilters.capitalize(text));
      case "title" -> Values.like(target, TextFilters.capitalizeEach("\\p{L}+", text));
      case "strip", "lstrip", "rstrip" ->
          Values.like(target, strip(text, first, !name.equals("rstrip"), !name.equals("lstrip")));
      case "startswith" -> options(arguments).anyMatch(text::startsWith);
      case "endswith" -> options(arguments).anyMatch(text::endsWith);
      case "replace" -> TextFilters.replace(target, arguments);
      case "split" ->
          split(
              text,
              first,
              Values.integer(arguments.allowOnly("sep", "maxsplit").get(1, "maxsplit"), -1));
      case "splitlines" -> text.lines().toList();
      case "join" -> Values.join(Values.list(first), target);
      case "format" -> Formatting.braces(target, arguments);
      case "count" -> split(text, arguments.allowOnly("sub").get(0, "sub"), -1).size() - 1;
      case "find" ->
          text.contains(Values.text(arguments.allowOnly("sub").get(0, "sub")))
              ? text.codePointCount(0, text.indexOf(Values.text(first)))
              : -1;
      case "isdigit" -> !text.isEmpty() && text.codePoints().allMatch(Character::isDigit);
      case "zfill" -> Formatting.pad(text, "0", '=', Values.integer(first, 0));
      default -> new Undefined(name);
    };
  }

  private static Stream<String> options(Arguments arguments) {
    Object given = arguments.allowOnly("prefix").get(0, "prefix");
    return given instanceof List<?> many
        ? many.stream().map(Values::text)
        : Stream.of(Values.text(given));
  }

  static String strip(String text, @Nullable Object characters, boolean left, boolean right) {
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

  private static List<String> split(String text, @Nullable Object separator, int splits) {
    int limit = splits < 0 ? -1 : splits + 1;
    if (separator != null) {
      return List.of(text.split(Pattern.quote(separator.toString()), limit));
    }
    return Stream.of(text.stripLeading().split("(?U)\\s+", limit))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  @SuppressWarnings("unchecked") // A template may add anything to a list, as in Python.
  private static @Nullable Object ofList(List<?> target, String name, Arguments arguments) {
    var list = (List<@Nullable Object>) target;
    Object first = arguments.get(0, "value");
    return switch (name) {
      case "append", "extend" -> {
        list.addAll(name.equals("append") ? Collections.singletonList(first) : Values.list(first));
        yield null;
      }
      case "pop" ->
          list.remove(
              Values.integer(first, -1) + (Values.integer(first, -1) < 0 ? list.size() : 0));
      case "count" -> list.stream().filter(item -> Comparisons.equal(item, first)).count();
      case "contains" -> Comparisons.contains(list, first);
      case "index" ->
          IntStream.range(0, list.size())
              .filter(i -> Comparisons.equal(list.get(i), first))
              .findFirst()
              .orElseThrow(() -> new IllegalArgumentException("The value is not in the list."));
      default -> new Undefined(name);
    };
  }

  @SuppressWarnings("unchecked") // As for a list.
  private static @Nullable Object ofMap(Object target, String name, Arguments arguments) {
    return switch (name) {
      case "get", "pop" -> {
        if (arguments.named().containsKey("type")) {
          throw new IllegalArgumentException(
              "get() takes no type here. Convert with a filter: request.args.get('page')|int(1).");
        }
        Object value =
            Attributes.lookUp(target, arguments.allowOnly("key", "default").get(0, "key"));
        if (name.equals("pop")) {
          ((Map<?, ?>) target)
              .keySet()
              .removeIf(key -> Comparisons.equal(key, arguments.get(0, "key")));
        }
        yield value instanceof Undefined ? arguments.get(1, "default") : value;
      }
      case "items" -> Values.pairs(Values.requireMap(target));
      case "keys" -> Values.list(target);
      case "values" -> Values.list(Values.requireMap(target).values());
      case "to_dict", "copy" -> new LinkedHashMap<>(Values.requireMap(target));
      case "getlist" -> JavaMembers.call(target, "getList", arguments);
      case "update" -> {
        ((Map<@Nullable Object, @Nullable Object>) target).putAll(Library.dict(arguments));
        yield null;
      }
      default -> new Undefined(name);
    };
  }
}
