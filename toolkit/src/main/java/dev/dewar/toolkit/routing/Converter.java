package dev.dewar.toolkit.routing;

import org.jspecify.annotations.Nullable;

/**
 * Reads a variable of a rule, and writes it back. It deals in decoded text: the map does the
 * percent-encoding. It is called from many threads at once.
 *
 * <pre>{@code
 * map.converter("tags", arguments -> text -> List.of(text.split(",")));
 * }</pre>
 */
@FunctionalInterface
public interface Converter {
  /**
   * Makes a converter for each variable that names it. It runs on the thread that adds the rule.
   */
  @FunctionalInterface
  interface Factory {
    /**
     * Makes a converter, or throws {@link IllegalArgumentException} for arguments that it cannot
     * use.
     */
    Converter create(ConverterArguments arguments);
  }

  /** Returns the value that the text stands for. Null refuses it, and the next rule is tried. */
  @Nullable Object toJava(String text);

  /**
   * Returns the text for a value. Throws {@link IllegalArgumentException} for one that has none.
   */
  default String toUrl(Object value) {
    return value.toString();
  }

  /** Returns what the text must match. Null, the default, takes any text that is not empty. */
  default @Nullable String regex() {
    return null;
  }

  /** Says whether the text may run over several segments, as that of {@code path} does. */
  default boolean spansSegments() {
    return false;
  }

  /**
   * Returns its rank among converters. Of rules that differ only here, the lightest is tried first:
   * numbers 50, text 100, paths 200.
   */
  default int weight() {
    return spansSegments() ? 200 : 100;
  }
}
