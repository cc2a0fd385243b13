package dev.dewar.admin;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.g;

import dev.dewar.Key;
import java.util.HashMap;
import java.util.Map;

/** Flashes a message for each of many things, but no more than a session's cookie can hold. */
final class Flashes {
  private static final Key<Map<String, Integer>> COUNTS = Key.named("admin flashes");
  private static final int MOST = 4;
  private static final int MAX_LENGTH = 160;

  private Flashes() {}

  static void add(String message, String category) {
    int count = g().computeIfAbsent(COUNTS, HashMap::new).merge(category, 1, Integer::sum);
    if (count <= MOST) {
      flash(Texts.shortened(message, MAX_LENGTH), category);
    } else if (count == MOST + 1) {
      flash("… " + Texts.gettext("and more"), category);
    }
  }
}
