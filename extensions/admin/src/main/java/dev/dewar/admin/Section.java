package dev.dewar.admin;

import dev.dewar.View;
import java.util.Locale;

/** A page in the menu that is not an entity's. */
record Section(String label, View view, Audience audience) {
  enum Audience {
    EVERYONE,

    /** It shows what belongs to no scope. */
    UNSCOPED
  }

  static String nameOf(String label) {
    return label
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", "-")
        .replaceAll("^-|-$", "");
  }

  String name() {
    return nameOf(label);
  }

  boolean isAllowed() {
    Setup setup = Setup.current();
    return (audience == Audience.EVERYONE || setup.scopes.fingerprint().isEmpty())
        && setup.sectionRules.stream()
            .filter(rule -> nameOf(rule.label()).equals(name()))
            .allMatch(rule -> rule.holds().getAsBoolean());
  }
}
