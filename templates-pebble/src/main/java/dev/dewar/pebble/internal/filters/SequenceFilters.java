package dev.dewar.pebble.internal.filters;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.pebble.internal.values.Arithmetic;
import dev.dewar.pebble.internal.values.Attributes;
import dev.dewar.pebble.internal.values.Comparisons;
import dev.dewar.pebble.internal.values.Group;
import dev.dewar.pebble.internal.values.Range;
import dev.dewar.pebble.internal.values.Sizes;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.toolkit.internal.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Jinja's filters for lists and maps. */
record SequenceFilters(Library library) {
  void addTo(FilterTable table) {
    table.plain("length count", Values::length);
    table.plain("list", Values::list);
    table.plain("first", SequenceFilters::first);
    table.plain(
        "last", value -> Attributes.item(value instanceof List ? value : Values.list(value), -1));
    table.plain(
        "random",
        value ->
            Attributes.item(
                Values.list(value),
                ThreadLocalRandom.current().nextInt(Math.max(1, Values.length(value)))));
    table.plain(
        "reverse",
        value ->
            Attributes.slice(
                value instanceof Undefined ? null : value,
                new Arguments(List.of(), Map.of("step", -1))));
    table.plain(
        "items",
        value -> value instanceof Undefined ? List.of() : Values.pairs(Values.requireMap(value)));
    table.add(
        "attr",
        (value, arguments) -> Attributes.get(value, Values.text(arguments.get(0, "name"))),
        "name");
    table.add(
        "join",
        (value, arguments) -> {
          Object separator = arguments.named().getOrDefault("separator", arguments.get(0, "d"));
          return Values.join(
              each(value, arguments.get(1, "attribute")),
              Values.like(separator, Values.text(separator)));
        },
        "d",
        "attribute",
        "separator");
    table.add(
        "sum",
        (value, arguments) ->
            each(value, arguments.get(0, "attribute")).stream()
                .reduce(
                    requireNonNullElse(arguments.get(1, "start"), 0L),
                    (a, b) -> Arithmetic.apply(a, "+", b)),
        "attribute",
        "start");
    table.add(
        "sort",
        (value, arguments) -> sorted(value, order(arguments, 1, 2), arguments.get(0, "reverse")),
        "reverse",
        "case_sensitive",
        "attribute");
    table.add(
        "min",
        (value, arguments) -> first(sorted(value, order(arguments, 0, 1), false)),
        "case_sensitive",
        "attribute");
    table.add(
        "max",
        (value, arguments) -> first(sorted(value, order(arguments, 0, 1), true)),
        "case_sensitive",
        "attribute");
    table.add(
        "dictsort",
        (value, arguments) ->
            sorted(
                Values.pairs(Values.requireMap(value)),
                order(key(arguments.get(0, "case_sensitive"), dictsortBy(arguments.get(1, "by")))),
                arguments.get(2, "reverse")),
        "case_sensitive",
        "by",
        "reverse");
    table.add("unique", SequenceFilters::unique, "case_sensitive", "attribute");
    table.add("groupby", SequenceFilters::groups, "attribute", "default", "case_sensitive");
    table.add("batch", SequenceFilters::batches, "linecount", "fill_with");
    table.add("slice", SequenceFilters::columns, "slices", "fill_with");
    table.open("map", this::map);
    table.open("select", (value, arguments) -> select(value, arguments, false, true));
    table.open("reject", (value, arguments) -> select(value, arguments, false, false));
    table.open("selectattr", (value, arguments) -> select(value, arguments, true, true));
    table.open("rejectattr", (value, arguments) -> select(value, arguments, true, false));
  }

  private static @Nullable Object first(@Nullable Object value) {
    Iterator<?> items = Values.iterator(value);
    return items.hasNext() ? items.next() : new Undefined("[0]");
  }

  private static int dictsortBy(@Nullable Object part) {
    if (part != null && !part.equals("key") && !part.equals("value")) {
      throw new IllegalArgumentException("dictsort sorts by 'key' or by 'value'.");
    }
    return "value".equals(part) ? 1 : 0;
  }

  private static List<@Nullable Object> each(@Nullable Object items, @Nullable Object attribute) {
    return Values.list(items).stream()
        .map(item -> Attributes.path(item, attribute))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static UnaryOperator<@Nullable Object> key(
      @Nullable Object caseSensitive, @Nullable Object attribute) {
    return item -> {
      Object key = Attributes.path(item, attribute);
      return key instanceof CharSequence && !Values.isTrue(caseSensitive)
          ? Text.lower(key.toString())
          : key;
    };
  }

  private static Comparator<@Nullable Object> order(UnaryOperator<@Nullable Object> key) {
    return Comparator.comparing(
        key, (a, b) -> Comparisons.equal(a, b) ? 0 : Comparisons.compare(a, b));
  }

  /** An attribute may be several, with commas. */
  private static Comparator<@Nullable Object> order(
      Arguments arguments, int caseAt, int attributeAt) {
    Object caseSensitive = arguments.get(caseAt, "case_sensitive");
    Object attributes = arguments.get(attributeAt, "attribute");
    return attributes == null
        ? order(key(caseSensitive, null))
        : Text.split(attributes.toString(), ',').stream()
            .map(name -> order(key(caseSensitive, name.strip())))
            .reduce(Comparator::thenComparing)
            .orElseThrow();
  }

  private static List<@Nullable Object> sorted(
      @Nullable Object items, Comparator<@Nullable Object> order, @Nullable Object reverse) {
    List<@Nullable Object> list = Values.list(items);
    list.sort(Values.isTrue(reverse) ? order.reversed() : order);
    return list;
  }

  private static List<?> unique(@Nullable Object items, Arguments arguments) {
    var key =
        key(arguments.get(0, "case_sensitive"), arguments.get(1, "attribute"))
            .andThen(
                value ->
                    value instanceof Number number
                        ? Arithmetic.decimal(number).stripTrailingZeros()
                        : value);
    var seen = new HashSet<@Nullable Object>();
    return Values.list(items).stream()
        .filter(item -> seen.add(key.apply(item)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static List<Group> groups(@Nullable Object items, Arguments arguments) {
    UnaryOperator<@Nullable Object> grouper =
        item ->
            pathOrDefault(
                item, Values.required(arguments, 0, "attribute"), arguments.get(1, "default"));
    var groups =
        new TreeMap<@Nullable Object, Group>(order(key(arguments.get(2, "case_sensitive"), null)));
    for (Object item : Values.list(items)) {
      groups.computeIfAbsent(grouper.apply(item), name -> new Group(name)).list().add(item);
    }
    return new ArrayList<>(groups.values());
  }

  private static @Nullable Object orDefault(@Nullable Object value, @Nullable Object fallback) {
    return value instanceof Undefined && fallback != null ? fallback : value;
  }

  /** With a fallback, any step of the path may be missing. */
  private static @Nullable Object pathOrDefault(
      @Nullable Object item, @Nullable Object path, @Nullable Object fallback) {
    Object value = Values.opened(item);
    for (String step : path == null ? List.<String>of() : Text.split(path.toString(), '.')) {
      value = orDefault(Attributes.path(value, step), fallback);
    }
    return value;
  }

  private static List<?> batches(@Nullable Object value, Arguments arguments) {
    List<?> items = Values.list(value);
    int size = positive(arguments.get(0, "linecount"));
    return new Range(0, items.size(), size)
        .stream()
            .map(
                start ->
                    filled(
                        items.subList(start.intValue(), (int) Math.min(items.size(), start + size)),
                        size,
                        arguments.get(1, "fill_with")))
            .collect(Collectors.toCollection(ArrayList::new));
  }

  private static List<?> columns(@Nullable Object value, Arguments arguments) {
    if (arguments.positional().size() == 2 && arguments.get(1, "fill_with") instanceof Number) {
      throw new IllegalArgumentException(
          "slice with two numbers means different things to Jinja and to Pebble. For a part of a"
              + " list write list[1:3]; for columns, name fill_with.");
    }
    List<?> items = Values.list(value);
    int count = Sizes.require(positive(arguments.get(0, "slices")), "The number of parts");
    int size = items.size() / count;
    IntUnaryOperator start = column -> column * size + Math.min(column, items.size() % count);
    return IntStream.range(0, count)
        .mapToObj(
            column ->
                filled(
                    items.subList(start.applyAsInt(column), start.applyAsInt(column + 1)),
                    size + 1,
                    arguments.get(1, "fill_with")))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static int positive(@Nullable Object count) {
    if (Values.integer(count, 0) < 1) {
      throw new IllegalArgumentException("The number of parts must be at least 1.");
    }
    return Values.integer(count, 0);
  }

  private static List<?> filled(List<?> items, int size, @Nullable Object filler) {
    var filled = new ArrayList<@Nullable Object>(items);
    if (filler != null) {
      filled.addAll(Collections.nCopies(Sizes.require(size - items.size(), "The filling"), filler));
    }
    return filled;
  }

  private List<?> map(@Nullable Object items, Arguments arguments) {
    if (arguments.positional().isEmpty()) {
      Object attribute = arguments.allowOnly("attribute", "default").get(0, "attribute");
      return Values.list(items).stream()
          .map(item -> pathOrDefault(item, attribute, arguments.get(1, "default")))
          .collect(Collectors.toCollection(ArrayList::new));
    }
    TemplateFilter filter = library.filter(Values.text(arguments.positional().get(0)));
    return Values.list(items).stream()
        .map(item -> Library.apply(filter, item, after(1, arguments)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private List<?> select(
      @Nullable Object items, Arguments arguments, boolean byAttribute, boolean wanted) {
    int testAt = byAttribute ? 1 : 0;
    Object attribute = byAttribute ? Values.required(arguments, 0, "attribute") : null;
    if (arguments.positional().size() <= testAt) {
      arguments.allowOnly(byAttribute ? new String[] {"attribute"} : new String[0]);
    }
    TemplateFilter test =
        arguments.positional().size() > testAt
            ? library.test(Values.text(arguments.positional().get(testAt)))
            : (value, none) -> value;
    return Values.list(items).stream()
        .filter(
            item ->
                Values.isTrue(
                        Library.apply(
                            test, Attributes.path(item, attribute), after(testAt + 1, arguments)))
                    == wanted)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Arguments after(int used, Arguments arguments) {
    return new Arguments(
        arguments.positional().stream().skip(used).collect(Collectors.toCollection(ArrayList::new)),
        arguments.named());
  }
}
