package dev.dewar.i18n;

import static dev.dewar.i18n.I18n.gettext;
import static dev.dewar.i18n.I18n.lazyGettext;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Web;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How texts are filled, and when they are translated. */
class TextsTest {
  private static final CharSequence HELLO = lazyGettext("Hello");

  @TempDir Path folder;
  private Site site;

  @BeforeEach
  void open() {
    site = new Site(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "l'an %(n)d         | l'an 2026",
        "%(n).2f, %(n)06d   | 2026.00, 002026",
        "100%% of %(n)s     | 100% of 2026",
        "20 percent, 20% of | 20 percent, 20% of",
        "%(who)s            | $1 %(n)d"
      })
  void placesAreFilledAsPythonFillsThem(String text, String filled) {
    assertThat(site.install().in("en", () -> gettext(text, "n", 2026, "who", "$1 %(n)d")))
        .isEqualTo(filled);
  }

  @Test
  void aValueWithNoNameIsRefused() {
    assertThatThrownBy(() -> site.install().in("en", () -> gettext("Hi %s", "Ada")))
        .hasMessageContaining("names and values in turn");
  }

  @Test
  void aPlaceWithNoValueIsRefused() {
    assertThatThrownBy(() -> site.install().in("en", () -> gettext("Hi %(who)s", "name", "Ada")))
        .hasMessageContaining("needs a value for 'who'");
  }

  @Test
  void aTemplateTrustsATranslationAndEscapesItsValues() {
    site.catalog("de", "msgid \"Hi %(who)s\"\nmsgstr \"<b>Hallo</b> %(who)s\"").install();

    assertThat(
            site.render(
                "de",
                "{{ _('Hi %(who)s', who=name) }} {% trans who=name %}Hi {{ who }}{% endtrans %}",
                Map.of("name", "<i>")))
        .isEqualTo("<b>Hallo</b> &lt;i&gt; <b>Hallo</b> &lt;i&gt;");
  }

  @Test
  void aLazyTextIsTranslatedEachTime() {
    site.hello("de", "Hallo").hello("es", "<Hola>").install();

    assertThat(site.in("de", HELLO::toString)).isEqualTo("Hallo");
    assertThat(site.render("es", "{{ text|upper }}", Map.of("text", HELLO)))
        .isEqualTo("&lt;HOLA&gt;");
    assertThat(HELLO).hasToString("Hello");
  }

  @Test
  void aLazyTextIsAStringInJson() {
    site.hello("de", "Hallo").install().app.get("/", request -> Map.of("text", HELLO));

    assertThat(site.get("/", "de").json()).isEqualTo(Map.of("text", "Hallo"));
  }

  @Test
  void outsideAContextTheErrorNamesLazyTexts() {
    assertThatThrownBy(() -> gettext("Hello")).hasMessageContaining("lazyGettext");
  }

  @Test
  void aCachedFragmentIsKeptForEachLanguage() {
    site.hello("de", "Hallo")
        .file("resources/templates/page.html", "{% cache 'all' %}{{ _('Hello') }}{% endcache %}")
        .install();
    site.app.get("/", request -> Web.renderTemplate("page.html"));

    assertThat(List.of(site.get("/", "de").text(), site.get("/", "en").text()))
        .containsExactly("Hallo", "Hello");
  }

  @Test
  void checkFindsAPlaceThatATemplateGivesNoValue() {
    site.file(
            "resources/templates/page.html",
            """
            {{ ngettext('%(num)d of %(a)s', '%(num)d %%(b)s', 2, a=1) }} {{ _('%(a)s', **values) }}
            {{ _('Hi %(who)s', whom=name) }}\
            """)
        .hello("de", "Hallo")
        .install();

    assertThat(site.app.check())
        .singleElement()
        .asString()
        .endsWith("page.html:2: The text needs a value for 'who'.");
  }

  @Test
  void aLazyPluralTakesTheLanguageInWhichItIsRead() {
    CharSequence cups = I18n.lazyNgettext("%(num)d cup", "%(num)d cups", 2);
    site.catalog(
            "de",
            """
            msgid "%(num)d cup"
            msgid_plural "%(num)d cups"
            msgstr[0] "%(num)d Tasse"
            msgstr[1] "%(num)d Tassen"
            """)
        .install();

    assertThat(List.of(site.in("de", cups::toString), site.in("en", cups::toString)))
        .containsExactly("2 Tassen", "2 cups");
  }

  @Test
  void aLazyTextKeepsItsContext() {
    CharSequence open = I18n.lazyPgettext("door", "Open");
    site.catalog(
            "de",
            """
            msgid "Open"
            msgstr "Öffnen"

            msgctxt "door"
            msgid "Open"
            msgstr "Offen"
            """)
        .install();

    assertThat(site.in("de", open::toString)).isEqualTo("Offen");
  }
}
