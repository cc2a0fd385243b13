package dev.dewar.templating;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compiles the templates of one app. It is called from many threads at once. */
public interface TemplateEngine {
  /** Starts an engine. Found by {@link java.util.ServiceLoader}, when an app first renders. */
  interface Provider {
    TemplateEngine create(TemplateEnvironment environment);
  }

  /** A compiled template. */
  interface Template {
    /** The globals are seen everywhere, also in imported macros. Neither map is changed. */
    void render(Map<String, ?> values, Map<String, ?> globals, Writer out) throws IOException;
  }

  /** Null if the loader has no such template. */
  @Nullable Template find(String name);

  /** A template that escapes what it prints. */
  Template fromString(String source);
}
