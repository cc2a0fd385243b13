package dev.dewar.i18n;

import com.fasterxml.jackson.annotation.JsonValue;
import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.i18n.internal.catalog.Locales;
import dev.dewar.templating.TemplateAttributes;
import dev.dewar.templating.TemplateObject;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A language as a template sees it. It prints as its tag, and equals pt-BR as well as pt_BR. */
@TemplateAttributes({
  "language",
  "territory",
  "display_name",
  "text_direction",
  "is_current",
  "url"
})
record LanguageInfo(Locale locale) implements TemplateObject {
  static void addTo(Dewar app) {
    app.templateGlobal(
        "get_locale", arguments -> new LanguageInfo(Visitor.current().language().offered()));
    app.templateGlobal(
        "get_locales",
        arguments -> Visitor.current().offer().locales.stream().map(LanguageInfo::new).toList());
    app.templateGlobal("get_timezone", arguments -> I18n.timezone().getId());
  }

  @Override
  public @Nullable Object attribute(String name) {
    return switch (name) {
      case "language" -> locale.getLanguage();
      case "territory" -> locale.getCountry();
      case "display_name" -> displayName();
      case "text_direction" -> ULocale.forLocale(locale).isRightToLeft() ? "rtl" : "ltr";
      case "is_current" -> locale.equals(Visitor.current().language().offered());
      case "url" -> url();
      default -> null;
    };
  }

  /**
   * In a menu every name starts with a capital, also where the language's own sentences have none.
   */
  private String displayName() {
    String name = ULocale.forLocale(locale).getDisplayName(ULocale.forLocale(locale));
    return UCharacter.toTitleCase(
        locale, name, BreakIterator.getSentenceInstance(locale), UCharacter.TITLECASE_NO_LOWERCASE);
  }

  private String url() {
    if (!AppLanguages.of(Context.current().app()).options.usesPrefix) {
      throw new IllegalStateException(
          "A language has a url only with new I18n().languageInUrls(). Otherwise, link to a view"
              + " that stores the choice for your selector.");
    }
    return LanguagePrefix.hereIn(toString());
  }

  @Override
  public boolean equalsText(String text) {
    return locale.equals(Locales.parse(text));
  }

  @JsonValue
  @Override
  public String toString() {
    return locale.toLanguageTag();
  }
}
