package dev.dewar.admin;

import static dev.dewar.Web.currentApp;

import dev.dewar.templating.Translator;
import java.text.NumberFormat;
import java.util.stream.Stream;

/** What the admin tells a user, in their language. */
final class Texts {
  private Texts() {}

  static String gettext(String message, Object... namesAndValues) {
    return Translator.fill(translate(message), namesAndValues);
  }

  /** The count fills the place named num, written as the language does. */
  static String ngettext(String singular, String plural, long count, Object... more) {
    return Translator.fill(
        currentApp().translator().ngettext(null, singular, plural, count),
        Stream.concat(Stream.of("num", number(count)), Stream.of(more)).toArray());
  }

  /** Marks a constant for the catalogs. It is translated where it is used. */
  static String gettextNoop(String message) {
    return message;
  }

  /** For a text that is not written here. */
  static String translate(String message) {
    return currentApp().translator().gettext(null, message);
  }

  static String number(long count) {
    return NumberFormat.getIntegerInstance(currentApp().translator().locale()).format(count);
  }

  static String notAllowed() {
    return gettext("You do not have the right to do this.");
  }

  static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }
}
