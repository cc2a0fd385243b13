package dev.dewar.pebble.internal.filters;

import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.templating.TemplateFunction;
import dev.dewar.toolkit.security.Markup;
import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.extension.Extension;
import io.pebbletemplates.pebble.extension.NamedArguments;
import io.pebbletemplates.pebble.extension.escaper.SafeString;
import io.pebbletemplates.pebble.template.EvaluationContext;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls the filters, tests and functions of Pebble's extensions from Jinja's dialect. */
public final class PebbleParts {
  /** One of them. It can be told the variables around the place where it is used. */
  public record Part(Call call, Function<String, @Nullable Object> variables)
      implements TemplateFilter, TemplateFunction, EvaluationContext {
    public Part seeing(Function<String, @Nullable Object> others) {
      return new Part(call, others);
    }

    @Override
    public @Nullable Object apply(@Nullable Object value, Arguments arguments) {
      return call.run(Undefined.forJava(value), Undefined.forJava(arguments), this);
    }

    @Override
    public @Nullable Object call(Arguments arguments) {
      return apply(null, arguments);
    }

    @Override
    public boolean isStrictVariables() {
      return false;
    }

    @Override
    public Locale getLocale() {
      return Locale.getDefault();
    }

    @Override
    public @Nullable Object getVariable(String name) {
      return Undefined.forJava(variables.apply(name));
    }
  }

  /** What a part does. */
  public interface Call {
    @Nullable Object run(@Nullable Object value, Arguments arguments, EvaluationContext context);
  }

  /** They use it for the name in their messages, and an empty one lets the true name stand. */
  private @Nullable PebbleTemplate nameless;

  private synchronized PebbleTemplate self() {
    if (nameless == null) {
      nameless = new PebbleEngine.Builder().cacheActive(false).build().getLiteralTemplate("");
    }
    return nameless;
  }

  /** Pebble's own are not trusted with markup: it calls a date safe even in a user's format. */
  Map<String, TemplateFilter> filters(Extension extension, boolean trusted) {
    return new HashMap<>(
        parts(
            extension.getFilters(),
            (name, filter) ->
                (value, arguments, context) ->
                    result(
                        filter.apply(
                            input(name, value), named(filter, arguments), self(), context, 0),
                        trusted)));
  }

  Map<String, TemplateFilter> tests(Extension extension) {
    return new HashMap<>(
        parts(
            extension.getTests(),
            (name, test) ->
                (value, arguments, context) ->
                    test.apply(value, named(test, arguments), self(), context, 0)));
  }

  Map<String, TemplateFunction> functions(Extension extension) {
    return new HashMap<>(
        parts(
            extension.getFunctions(),
            (name, function) ->
                (value, arguments, context) ->
                    result(
                        function.execute(named(function, arguments), self(), context, 0), true)));
  }

  private static <T> Map<String, Part> parts(
      @Nullable Map<String, T> given, BiFunction<String, T, Call> adapter) {
    var parts = new HashMap<String, Part>();
    if (given != null) {
      given.forEach(
          (name, each) -> parts.put(name, new Part(adapter.apply(name, each), variable -> null)));
    }
    return parts;
  }

  /**
   * Pebble's filters take Markup for no text, and some reorder the very list that they are given.
   */
  public static @Nullable Object input(String filter, @Nullable Object value) {
    if (value instanceof List<?> list && Set.of("sort", "rsort", "reverse").contains(filter)) {
      return new ArrayList<>(list);
    }
    return value instanceof Markup ? value.toString() : value;
  }

  private static @Nullable Object result(@Nullable Object result, boolean trusted) {
    return result instanceof SafeString ? Escaping.written(result.toString(), trusted) : result;
  }

  private static Map<String, Object> named(NamedArguments target, Arguments arguments) {
    List<String> names = target.getArgumentNames();
    if (names != null && !names.isEmpty()) {
      arguments.allowOnly(names.toArray(String[]::new));
    }
    var values = new HashMap<String, Object>(arguments.named());
    for (int i = 0; i < arguments.positional().size(); i++) {
      values.put(
          names != null && i < names.size() ? names.get(i) : Integer.toString(i),
          arguments.positional().get(i));
    }
    return values;
  }
}
