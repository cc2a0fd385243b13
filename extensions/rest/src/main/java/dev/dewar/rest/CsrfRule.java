package dev.dewar.rest;

import static dev.dewar.Web.currentApp;

import dev.dewar.auth.Auth;
import dev.dewar.forms.Forms;
import dev.dewar.toolkit.http.Authorization;
import dev.dewar.toolkit.http.Request;
import java.util.Locale;
import java.util.Set;

/** Demands the CSRF token of a write that may rest on what a browser sends by itself. */
final class CsrfRule {
  private static final boolean HAS_AUTH =
      CsrfRule.class.getResource("/dev/dewar/auth/Auth.class") != null;
  private static final Set<String> SENT_BY_BROWSERS =
      Set.of("basic", "digest", "negotiate", "ntlm");

  private CsrfRule() {}

  static void apply(Request request) {
    Authorization header = request.authorization();
    String scheme = header == null ? "" : header.type().toLowerCase(Locale.ROOT);
    // Auth never falls back from a token to the cookies, so these then count for nothing.
    boolean cookiesCount =
        request.headers().containsKey("Cookie") && !scheme.equalsIgnoreCase(tokenScheme());
    if (cookiesCount || SENT_BY_BROWSERS.contains(scheme)) {
      Forms.requireCsrfToken();
    }
  }

  private static String tokenScheme() {
    return HAS_AUTH && currentApp().hasExtension(Auth.class)
        ? currentApp().extension(Auth.class).tokenScheme()
        : "Bearer";
  }
}
