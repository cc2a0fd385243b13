package dev.dewar.templating;

import org.jspecify.annotations.Nullable;

/**
 * A filter with arguments, as in {@code price|money("EUR")}; or a test, which returns a boolean. It
 * is called from many threads at once.
 */
@FunctionalInterface
public interface TemplateFilter {
  /** Filters a value. Text that it returns is escaped, unless it is {@code Markup}. */
  @Nullable Object apply(@Nullable Object value, Arguments arguments) throws Exception;
}
