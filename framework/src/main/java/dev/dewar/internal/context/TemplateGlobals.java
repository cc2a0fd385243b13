package dev.dewar.internal.context;

import dev.dewar.internal.Tuple;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateFunction;
import dev.dewar.toolkit.internal.ValueType;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every template and macro sees in one context. */
final class TemplateGlobals {
  private TemplateGlobals() {}

  static Map<String, Object> of(ContextState context) {
    var globals = new HashMap<String, Object>();
    globals.put("config", context.runtime.faces.config());
    globals.put("url_for", (TemplateFunction) arguments -> urlFor(context, arguments));
    globals.put(
        "get_flashed_messages",
        (TemplateFunction) arguments -> flashedMessages(context, arguments));
    globals.putAll(context.runtime.templates.globals);
    globals.put("g", context.face.g());
    if (context.requestState != null) {
      globals.put("request", context.requestState.request);
      globals.put("session", context.face.session());
    }
    return globals;
  }

  private static Object urlFor(ContextState context, Arguments arguments) {
    List<@Nullable Object> positional = arguments.positional();
    var values = new LinkedHashMap<String, @Nullable Object>();
    if (positional.size() == 2 && positional.get(1) instanceof Map<?, ?> more) {
      more.forEach((key, value) -> values.put(String.valueOf(key), value));
    } else if (positional.size() != 1) {
      throw new IllegalArgumentException("Write it as url_for('endpoint', name=value).");
    }
    values.putAll(arguments.named());
    return Links.urlFor(context, String.valueOf(positional.get(0)), values);
  }

  private static Object flashedMessages(ContextState context, Arguments arguments) {
    arguments.allowOnly("with_categories", "category_filter");
    Object filter = arguments.get(1, "category_filter");
    Object wanted = arguments.get(0, "with_categories");
    boolean pairs =
        wanted != null && Objects.equals(ValueType.convert(wanted, Boolean.class), true);
    Collection<?> categories =
        filter instanceof Collection<?> many ? many : Stream.ofNullable(filter).toList();
    return context.requireRequest("get_flashed_messages()").flashes().take(categories).stream()
        .map(
            flash ->
                pairs ? new Tuple(List.of(flash.category(), flash.message())) : flash.message())
        .toList();
  }
}
