package dev.dewar.admin.internal.csv;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.hasAppContext;

import dev.dewar.templating.Translator;
import java.util.Locale;

/** What the user is told about a file, in the user's language. */
final class Texts {
  private static final int EXCERPT_LENGTH = 40;

  private Texts() {}

  static String gettext(String message, Object... namesAndValues) {
    return Translator.fill(translator().gettext(null, message), namesAndValues);
  }

  static Locale locale() {
    return translator().locale();
  }

  /** Returns as much of a value as fits in a message. */
  static String excerpt(String value) {
    if (value.codePointCount(0, value.length()) <= EXCERPT_LENGTH) {
      return value;
    }
    return value.substring(0, value.offsetByCodePoints(0, EXCERPT_LENGTH)) + "…";
  }

  private static Translator translator() {
    return hasAppContext() ? currentApp().translator() : Translator.NONE;
  }
}
