package dev.dewar.templating;

import org.jspecify.annotations.Nullable;

/**
 * Translates the texts of {@code trans}, {@code _} and their like. A result keeps its places, such
 * as {@code %(name)s}, and is trusted as HTML. It is called from many threads at once, each in the
 * context of its render.
 */
@FunctionalInterface
public interface Translator {
  /**
   * Returns the translation of a message, or the message itself. The context is null if it has
   * none.
   */
  String gettext(@Nullable String context, String message);

  /**
   * Returns the form for a count. By default it translates the singular for 1, and else the plural.
   */
  default String ngettext(@Nullable String context, String singular, String plural, long count) {
    return gettext(context, count == 1 ? singular : plural);
  }
}
