package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.excerpt;
import static dev.dewar.admin.internal.csv.Texts.gettext;

import java.util.Locale;
import java.util.Set;

/** Reads yes and no as people type them, and as Excel spells TRUE and FALSE in its languages. */
final class Booleans {
  private static final Set<String> TRUE =
      words(
          "1 true t yes y on ja oui sí si sì sim tak да 是 wahr vrai verdadero vero verdadeiro waar "
              + "sant sand sann tosi prawda pravda igaz истина doğru αληθες adevărat");
  private static final Set<String> FALSE =
      words(
          "0 false f no n off nein nee nej nei non não nie нет 否 falsch faux falso onwaar falskt "
              + "falsk usann epätosi fałsz nepravda hamis ложь yanlış ψευδες fals");

  private Booleans() {}

  static String read(String cell) throws BadCell {
    String word = cell.toUpperCase(Locale.ROOT);
    if (TRUE.contains(word)) {
      return "true";
    }
    if (FALSE.contains(word)) {
      return "false";
    }
    throw new BadCell(
        gettext("Write true or false instead of “%(value)s”.", "value", excerpt(cell)));
  }

  private static Set<String> words(String words) {
    return Set.of(words.toUpperCase(Locale.ROOT).split(" ", -1));
  }
}
