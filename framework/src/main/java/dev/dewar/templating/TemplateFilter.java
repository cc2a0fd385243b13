package dev.dewar.templating;

import org.jspecify.annotations.Nullable;

/**
 * A filter with arguments, as in {@code price|money("EUR")}; or a test, which returns a boolean.
 */
@FunctionalInterface
public interface TemplateFilter {
  @Nullable Object apply(@Nullable Object value, Arguments arguments) throws Exception;
}
