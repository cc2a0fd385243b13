package dev.dewar.templating;

import org.jspecify.annotations.Nullable;

/** A function that templates call. Text that it returns is escaped, unless it is {@code Markup}. */
@FunctionalInterface
public interface TemplateFunction {
  @Nullable Object call(Arguments arguments) throws Exception;
}
