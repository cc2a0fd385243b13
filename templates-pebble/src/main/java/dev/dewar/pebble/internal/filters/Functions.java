package dev.dewar.pebble.internal.filters;

import static java.util.stream.Collectors.joining;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.internal.methods.Methods;
import dev.dewar.pebble.internal.methods.Strings;
import dev.dewar.pebble.internal.values.Attributed;
import dev.dewar.pebble.internal.values.Dicts;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Namespace;
import dev.dewar.pebble.internal.values.Range;
import dev.dewar.pebble.internal.values.Sizes;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.security.Markup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jinja's global functions. */
final class Functions {
  private static final List<String> LATIN =
      Text.split(
          "lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor incididunt"
              + " ut labore et dolore magna aliqua enim ad minim veniam quis nostrud exercitation"
              + " ullamco laboris nisi aliquip ex ea commodo consequat",
          ' ');

  private Functions() {}

  static void addTo(Map<String, Object> globals) {
    Map<String, Invocable> functions =
        Map.of(
            "range",
            Functions::range,
            "dict",
            new Dict(),
            "namespace",
            Functions::namespace,
            "joiner",
            Functions::joiner,
            "cycler",
            Cycler::new,
            "lipsum",
            Functions::lipsum);
    globals.putAll(functions);
  }

  /** It is also Python's class, for {@code dict.fromkeys(...)}. */
  private record Dict() implements Invocable, Attributed {
    @Override
    public Object call(Arguments arguments) {
      return Dicts.of(arguments);
    }

    @Override
    public Object get(String name) {
      return name.equals("fromkeys")
          ? (Invocable) arguments -> Methods.call(Map.of(), name, arguments)
          : new Undefined(name);
    }

    @Override
    public String toString() {
      return "<class 'dict'>";
    }
  }

  private static Range range(Arguments arguments) {
    List<@Nullable Object> given = arguments.positional();
    if (given.isEmpty() || given.size() > 3 || !arguments.named().isEmpty()) {
      throw new IllegalArgumentException(
          "Write range(stop), range(start, stop) or range(start, stop, step).");
    }
    return given.size() == 1
        ? new Range(0, bound(given.get(0)), 1)
        : new Range(
            bound(given.get(0)), bound(given.get(1)), given.size() == 2 ? 1 : bound(given.get(2)));
  }

  private static long bound(@Nullable Object value) {
    Long whole = ValueType.convert(Values.number(value), Long.class);
    return whole != null ? whole : Values.integer(value, 0);
  }

  private static Namespace namespace(Arguments arguments) {
    var namespace = new Namespace(new LinkedHashMap<>());
    Dicts.of(arguments).forEach((key, value) -> namespace.values().put(String.valueOf(key), value));
    return namespace;
  }

  private static Invocable joiner(Arguments arguments) {
    Object separator = Values.given(arguments.allowOnly("sep"), 0, "sep", ", ");
    var first = new AtomicBoolean(true);
    return none -> {
      none.allowOnly();
      return first.getAndSet(false) ? "" : separator;
    };
  }

  private static final class Cycler implements Attributed {
    private final Tuple items;
    private int position;

    Cycler(Arguments arguments) {
      items = new Tuple(arguments.positional());
      if (items.isEmpty() || !arguments.named().isEmpty()) {
        throw new IllegalArgumentException(
            "Give it at least one value, by position: cycler('odd', 'even').");
      }
    }

    @Override
    public @Nullable Object get(String name) {
      return switch (name) {
        case "current" -> items.get(position);
        case "items" -> items;
        case "pos" -> position;
        case "next" -> (Invocable) none -> items.get(moveTo((position + 1) % items.size(), none));
        case "reset" ->
            (Invocable)
                none -> {
                  moveTo(0, none);
                  return null;
                };
        default -> new Undefined(name);
      };
    }

    /** Returns the position before. */
    private int moveTo(int next, Arguments arguments) {
      arguments.allowOnly();
      int before = position;
      position = next;
      return before;
    }

    @Override
    public String toString() {
      return "<Cycler " + Values.text(items) + ">";
    }
  }

  private static CharSequence lipsum(Arguments arguments) {
    int count = Values.integer(arguments.allowOnly("n", "html", "min", "max").get(0, "n"), 5);
    int least = Math.max(1, Values.integer(arguments.get(2, "min"), 20));
    int most = Values.integer(arguments.get(3, "max"), 100);
    if (most <= least) {
      throw new IllegalArgumentException(
          "lipsum needs a max above its min, which is " + least + ".");
    }
    Sizes.require(8L * count * most, "The text");
    Stream<String> paragraphs =
        IntStream.range(0, count)
            .mapToObj(i -> paragraph(ThreadLocalRandom.current().nextInt(least, most)));
    return Values.isTrue(Values.given(arguments, 1, "html", true))
        ? Markup.of(paragraphs.map(text -> "<p>" + text + "</p>").collect(joining("\n")))
        : paragraphs.collect(joining("\n\n"));
  }

  private static String paragraph(int words) {
    var random = ThreadLocalRandom.current();
    var sentences = new StringJoiner(" ");
    for (int left = words; left > 0; ) {
      int length = Math.min(left, random.nextInt(6, 16));
      sentences.add(
          Strings.capitalize(
              random
                  .ints(length, 0, LATIN.size())
                  .mapToObj(LATIN::get)
                  .collect(joining(" ", "", "."))));
      left -= length;
    }
    return sentences.toString();
  }
}
