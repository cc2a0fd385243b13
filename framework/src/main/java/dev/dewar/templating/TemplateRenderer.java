package dev.dewar.templating;

import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Another template engine, which renders the names that end in one suffix. It finds and escapes its
 * templates itself. It is called from many threads at once.
 */
@FunctionalInterface
public interface TemplateRenderer {
  /** Writes a template. The values include the globals and those of the context processors. */
  void render(String name, Map<String, @Nullable Object> values, Writer out) throws Exception;

  /** Says whether there is a template of this name. By default every name is tried. */
  default boolean exists(String name) {
    return true;
  }
}
