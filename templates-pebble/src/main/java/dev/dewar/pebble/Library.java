package dev.dewar.pebble;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.internal.Unchecked;
import dev.dewar.internal.templates.TemplateEnvironment;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.templating.TemplateFunction;
import dev.dewar.toolkit.internal.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The filters, tests and functions that templates can name: the app's, then Jinja's, then Pebble's.
 */
final class Library {
  private static final Map<String, String> ADVICE =
      Map.of(
          "urlize", "Make the links in a filter of your own, which returns Markup.",
          "wordwrap", "Wrap with CSS, or in a filter of your own.",
          "pprint", "Write |tojson(indent=2).");

  private final Map<String, TemplateFilter> filters = new HashMap<>();
  private final Map<String, TemplateFilter> tests = new HashMap<>();
  private final PebbleBuiltIns pebble;

  Library(TemplateEnvironment environment, PebbleBuiltIns pebble) {
    this.pebble = pebble;
    filters.putAll(pebble.filters());
    var table = new FilterTable(filters);
    TextFilters.addTo(table);
    NumberFilters.addTo(table);
    new SequenceFilters(this).addTo(table);
    table.add(
        "tojson",
        (value, arguments) -> ToJson.write(value, arguments, environment.json()),
        "indent");
    Tests.addTo(new FilterTable(tests));
    environment
        .filters()
        .forEach(
            (name, filter) ->
                filters.put(
                    name, (value, arguments) -> filter.apply(Undefined.toNull(value), arguments)));
    environment
        .tests()
        .forEach(
            (name, test) ->
                tests.put(
                    name, (value, arguments) -> test.apply(Undefined.toNull(value), arguments)));
  }

  TemplateFilter filter(String name) {
    return find(
        filters, "filter", name, ADVICE.getOrDefault(name, "Add your own with templateFilter."));
  }

  TemplateFilter test(String name) {
    return find(tests, "test", name, "Add your own with templateTest.");
  }

  private static TemplateFilter find(
      Map<String, TemplateFilter> known, String kind, String name, String advice) {
    TemplateFilter found = known.get(name);
    if (found == null) {
      throw new IllegalArgumentException(
          "There is no "
              + kind
              + " "
              + Text.quote(name)
              + "."
              + Text.didYouMean(name, known.keySet())
              + " "
              + advice);
    }
    return found;
  }

  /** The built-in function with this name, or null. */
  @Nullable TemplateFunction function(String name) {
    return switch (name) {
      case "range" -> Library::range;
      case "dict" -> Library::dict;
      case "namespace" ->
          arguments -> {
            var namespace = new Namespace(new HashMap<>());
            dict(arguments)
                .forEach((key, value) -> namespace.values().put(String.valueOf(key), value));
            return namespace;
          };
      case "joiner" ->
          arguments -> {
            var first = new AtomicBoolean(true);
            return (TemplateFunction)
                none ->
                    first.getAndSet(false) ? "" : requireNonNullElse(arguments.get(0, "sep"), ", ");
          };
      case "cycler" -> Library::cycler;
      default -> pebble.function(name);
    };
  }

  private static List<Long> range(Arguments arguments) {
    List<Integer> bounds =
        arguments.allowOnly("start", "stop", "step").positional().stream()
            .map(bound -> Values.integer(Values.number(bound), 0))
            .toList();
    if (bounds.isEmpty() || !arguments.named().isEmpty()) {
      throw new IllegalArgumentException(
          "Write range(stop), range(start, stop) or range(start, stop, step).");
    }
    return bounds.size() == 1
        ? Arithmetic.range(0, bounds.get(0), 1)
        : Arithmetic.range(bounds.get(0), bounds.get(1), bounds.size() == 2 ? 1 : bounds.get(2));
  }

  static Map<@Nullable Object, @Nullable Object> dict(Arguments arguments) {
    var map = new LinkedHashMap<@Nullable Object, @Nullable Object>();
    for (Object source : arguments.positional()) {
      for (Object pair :
          source instanceof List<?> pairs ? pairs : Values.pairs(Values.requireMap(source))) {
        map.put(Attributes.item(pair, 0), Attributes.item(pair, 1));
      }
    }
    map.putAll(arguments.named());
    return map;
  }

  private static Namespace cycler(Arguments arguments) {
    var items = new ArrayList<>(arguments.positional());
    var cycler = new Namespace(new HashMap<>());
    cycler.values().put("current", items.get(0));
    cycler
        .values()
        .put(
            "next",
            (TemplateFunction)
                none -> {
                  Collections.rotate(items, -1);
                  return cycler.values().put("current", items.get(0));
                });
    return cycler;
  }

  static @Nullable Object apply(
      TemplateFilter filter, @Nullable Object value, Arguments arguments) {
    try {
      return filter.apply(
          value, arguments.equals(Arguments.NONE) ? arguments : Undefined.toNull(arguments));
    } catch (Exception e) {
      throw Unchecked.of(e);
    }
  }

  static @Nullable Object call(@Nullable Object function, Arguments arguments) {
    if (function instanceof Macros.Macro macro) {
      return macro.call(arguments);
    }
    if (function instanceof TemplateFunction java) {
      return apply((ignored, plain) -> java.call(plain), null, arguments);
    }
    throw new IllegalArgumentException(
        function instanceof Undefined missing
            ? "There is no function or macro "
                + Text.quote(missing.name())
                + ". "
                + (Set.of("len", "str", "int", "float").contains(missing.name())
                    ? "Use a filter: |length, |string, |int or |float."
                    : "Import it, or add it with templateGlobal.")
            : "Cannot call " + Values.describe(function) + ". Pass a TemplateFunction.");
  }
}
