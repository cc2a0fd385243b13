package dev.dewar.templating;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the text of templates. It is called from many threads at once. */
@FunctionalInterface
public interface TemplateLoader {
  /** Returns a template's source; null if there is none with this name. */
  @Nullable String load(String name);

  /** Says where this loader looks, for the error when nothing is found. */
  default List<String> places() {
    return List.of("the app's template loader");
  }

  /** Lists the templates that the check command should look at. */
  default List<String> names() {
    return List.of();
  }
}
