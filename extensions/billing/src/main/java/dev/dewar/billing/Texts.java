package dev.dewar.billing;

import static dev.dewar.Web.currentApp;

/** What the extension tells a user, in their language. */
final class Texts {
  private Texts() {}

  static String gettext(String message) {
    return currentApp().translator().gettext(null, message);
  }
}
