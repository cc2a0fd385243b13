package dev.dewar.pebble.internal.values;

import dev.dewar.internal.Unchecked;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateFunction;
import dev.dewar.toolkit.internal.Text;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A callable of the engine's own, such as a macro. Unlike Java code, it is given undefined values.
 */
@FunctionalInterface
public interface Invocable {
  @Nullable Object call(Arguments arguments);

  /** Calls a value that a template has put brackets after. */
  static @Nullable Object call(@Nullable Object function, Arguments arguments) {
    if (function instanceof Invocable own) {
      return own.call(arguments);
    }
    if (function instanceof TemplateFunction java) {
      try {
        return java.call(Undefined.forJava(arguments));
      } catch (Exception e) {
        throw Unchecked.of(e);
      }
    }
    throw new IllegalArgumentException(
        function instanceof Undefined missing
            ? "There is no function or macro "
                + Text.quote(missing.name())
                + ". "
                + advice(missing.name())
            : "Cannot call " + Values.describe(function) + ". Pass a TemplateFunction.");
  }

  private static String advice(String name) {
    return Set.of("len", "str", "int", "float").contains(name)
        ? "Use a filter: |length, |string, |int or |float."
        : "Import it, or add it with templateGlobal. An extension's function needs app.install"
            + " first.";
  }

  static boolean isCallable(@Nullable Object value) {
    return value instanceof Invocable || value instanceof TemplateFunction;
  }
}
