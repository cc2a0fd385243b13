package dev.dewar.pebble.internal.stock;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.internal.templates.TemplateEnvironment;
import dev.dewar.pebble.internal.filters.PebbleParts;
import dev.dewar.pebble.internal.filters.ToJson;
import dev.dewar.pebble.internal.values.Attributes;
import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Failures;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.JavaMembers;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.templating.TemplateFunction;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.security.Markup;
import io.pebbletemplates.pebble.attributes.AttributeResolver;
import io.pebbletemplates.pebble.attributes.ResolvedAttribute;
import io.pebbletemplates.pebble.error.AttributeNotFoundException;
import io.pebbletemplates.pebble.extension.AbstractExtension;
import io.pebbletemplates.pebble.extension.Extension;
import io.pebbletemplates.pebble.extension.Filter;
import io.pebbletemplates.pebble.extension.NamedArguments;
import io.pebbletemplates.pebble.extension.Test;
import io.pebbletemplates.pebble.extension.core.CoreExtension;
import io.pebbletemplates.pebble.extension.escaper.SafeString;
import io.pebbletemplates.pebble.template.EvaluationContext;
import io.pebbletemplates.pebble.template.MacroAttributeProvider;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import io.pebbletemplates.pebble.utils.StringUtils;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives Pebble's own syntax the app's filters, tests and functions, and Dewar's reading of
 * attributes.
 */
final class StockExtension extends AbstractExtension {
  private final TemplateEnvironment environment;

  private final Function<String, @Nullable Object> globals;

  StockExtension(TemplateEnvironment environment, Function<String, @Nullable Object> globals) {
    this.environment = environment;
    this.globals = globals;
  }

  /** Returns the app's own filters and tests, which come after those of all extensions. */
  static Extension ofApp(TemplateEnvironment environment) {
    return new AbstractExtension() {
      @Override
      public Map<String, Filter> getFilters() {
        return adapt(environment.filters(), StockFilter::new);
      }

      @Override
      public Map<String, Test> getTests() {
        return adapt(environment.tests(), StockTest::new);
      }
    };
  }

  @Override
  public Map<String, Filter> getFilters() {
    var filters = new HashMap<String, TemplateFilter>();
    filters.put(
        StockSource.ESCAPE, (value, arguments) -> escape(value, arguments.get(0, "strategy")));
    filters.put(
        "escape",
        (value, arguments) ->
            escape(value, requireNonNullElse(arguments.get(0, "strategy"), "html")));
    filters.put("tojson", (value, arguments) -> ToJson.write(value, arguments, environment.json()));
    var all = new HashMap<String, Filter>();
    new CoreExtension()
        .getFilters()
        .forEach((name, filter) -> all.put(name, new CoreFilter(name, filter)));
    // Pebble knows this one by its class.
    all.remove("default");
    all.putAll(adapt(filters, StockFilter::new));
    return all;
  }

  private static @Nullable Object escape(@Nullable Object given, @Nullable Object strategy) {
    Object value = Values.shown(Values.opened(given));
    Object shown =
        value == null || value instanceof Markup || value instanceof SafeString
            ? value
            : StringUtils.toString(value);
    return "".equals(strategy) ? shown : Escaping.strategy(Values.text(strategy)).apply(shown);
  }

  @Override
  public Map<String, io.pebbletemplates.pebble.extension.Function> getFunctions() {
    var functions = new HashMap<String, io.pebbletemplates.pebble.extension.Function>();
    environment
        .globalNames()
        .forEach(
            name -> functions.put(name, new StockFunction(context -> context.getVariable(name))));
    TemplateFunction escape =
        arguments -> escape(arguments.get(0, "value"), arguments.get(1, "strategy"));
    functions.put(StockSource.ESCAPE, new StockFunction(context -> escape));
    TemplateFunction global = arguments -> globals.apply(Values.text(arguments.get(0, "name")));
    functions.put(StockSource.GLOBAL, new StockFunction(context -> global));
    return functions;
  }

  @Override
  public List<AttributeResolver> getAttributeResolver() {
    return List.of(
        (target, name, values, written, context, template, line) -> {
          if (target == null || target instanceof MacroAttributeProvider) {
            return null;
          }
          Object value;
          try {
            value =
                values == null
                    ? Attributes.item(Values.opened(target), name)
                    : JavaMembers.call(
                        target,
                        String.valueOf(name),
                        new Arguments(Arrays.asList(values), Map.of()));
          } catch (RuntimeException e) {
            throw Failures.located(e, template, line);
          }
          if (value instanceof Undefined missing
              && (environment.syntax().strict() || missing.manner() == Undefined.Manner.LOUD)) {
            // Pebble's default filter and its tests know this class.
            throw new AttributeNotFoundException(
                null, Text.quote(name) + " is undefined.", String.valueOf(name), line, template);
          }
          return new ResolvedAttribute(Undefined.toNull(value));
        });
  }

  private static <T> Map<String, T> adapt(
      Map<String, TemplateFilter> filters, Function<TemplateFilter, T> adapter) {
    return filters.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> adapter.apply(entry.getValue())));
  }

  /**
   * With no names declared, Pebble numbers the positional arguments, and loses the order of the
   * others.
   */
  private interface AnyArguments extends NamedArguments {
    @Override
    default @Nullable List<String> getArgumentNames() {
      return null;
    }

    default @Nullable Object run(
        TemplateFilter filter,
        @Nullable Object value,
        Map<String, Object> given,
        PebbleTemplate self,
        int line) {
      var named = new TreeMap<String, @Nullable Object>(given);
      var positional = new ArrayList<@Nullable Object>();
      while (named.containsKey(Integer.toString(positional.size()))) {
        positional.add(named.remove(Integer.toString(positional.size())));
      }
      try {
        return filter.apply(value, new Arguments(positional, named));
      } catch (Exception e) {
        throw Failures.located(e, self.getName(), line);
      }
    }
  }

  private record StockFilter(TemplateFilter filter) implements Filter, AnyArguments {
    @Override
    public @Nullable Object apply(
        Object value,
        Map<String, Object> arguments,
        PebbleTemplate self,
        EvaluationContext context,
        int line) {
      return run(filter, value, arguments, self, line);
    }
  }

  private record StockTest(TemplateFilter test) implements Test, AnyArguments {
    @Override
    public boolean apply(
        Object value,
        Map<String, Object> arguments,
        PebbleTemplate self,
        EvaluationContext context,
        int line) {
      return Values.isTrue(run(test, value, arguments, self, line));
    }
  }

  /** One of Pebble's own, which would call a date safe in a user's format. */
  private record CoreFilter(String name, Filter filter) implements Filter {
    @Override
    public @Nullable List<String> getArgumentNames() {
      return filter.getArgumentNames();
    }

    @Override
    public @Nullable Object apply(
        Object value,
        Map<String, Object> arguments,
        PebbleTemplate self,
        EvaluationContext context,
        int line) {
      try {
        Object result =
            filter.apply(PebbleParts.input(name, value), arguments, self, context, line);
        return result instanceof SafeString && name.equals("date") ? result.toString() : result;
      } catch (RuntimeException e) {
        throw Failures.located(e, self.getName(), line);
      }
    }
  }

  private record StockFunction(Function<EvaluationContext, @Nullable Object> target)
      implements io.pebbletemplates.pebble.extension.Function, AnyArguments {
    @Override
    public @Nullable Object execute(
        Map<String, Object> arguments, PebbleTemplate self, EvaluationContext context, int line) {
      return run(Invocable::call, target.apply(context), arguments, self, line);
    }
  }
}
