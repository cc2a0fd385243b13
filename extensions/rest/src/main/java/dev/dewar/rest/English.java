package dev.dewar.rest;

import static dev.dewar.Web.currentApp;

import dev.dewar.i18n.I18n;
import java.util.function.Supplier;

/** Keeps the checks that forms share from answering a program in a visitor's language. */
final class English {
  private static final boolean HAS_I18N =
      English.class.getResource("/dev/dewar/i18n/I18n.class") != null;

  private English() {}

  static <T> T during(Supplier<T> work) {
    return HAS_I18N ? Translated.inEnglish(work) : work.get();
  }

  /** It is loaded only if the app has dewar-i18n. */
  private static final class Translated {
    static <T> T inEnglish(Supplier<T> work) {
      return currentApp().hasExtension(I18n.class) ? I18n.withLocale("en", work::get) : work.get();
    }
  }
}
