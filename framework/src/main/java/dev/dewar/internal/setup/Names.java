package dev.dewar.internal.setup;

import dev.dewar.SetupException;
import dev.dewar.toolkit.internal.Text;

/** Checks the names that make up an endpoint. */
public final class Names {
  private Names() {}

  public static String check(String what, String name) {
    if (name.isEmpty() || name.contains(".")) {
      throw new SetupException(
          what + " cannot be empty or hold a dot, which marks nesting: " + Text.quote(name) + ".");
    }
    return name;
  }
}
