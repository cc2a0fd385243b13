package dev.dewar.pebble.internal.render;

import dev.dewar.pebble.internal.values.Attributed;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateObject;
import dev.dewar.toolkit.security.Markup;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code import ... as} gives: a template's macros and variables. It prints as its text. */
record ImportedModule(Map<String, @Nullable Object> exports, String text)
    implements Attributed, TemplateObject {
  @Override
  public @Nullable Object get(String name) {
    return name.startsWith("_") ? new Undefined(name) : export(name);
  }

  /**
   * Gives a private name too. Jinja refuses a template that imports or calls one; Dewar does not.
   */
  @Nullable Object export(String name) {
    return exports.getOrDefault(name, new Undefined(name));
  }

  @Override
  public @Nullable Object invoke(String name, Arguments arguments) {
    return Invocable.call(export(name), arguments);
  }

  @Override
  public Markup html() {
    return Markup.of(text);
  }
}
