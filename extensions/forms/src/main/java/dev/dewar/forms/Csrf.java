package dev.dewar.forms;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.session;

import dev.dewar.Context;
import dev.dewar.Decorator;
import dev.dewar.RequestReads;
import dev.dewar.RouteInfo;
import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Markup;
import dev.dewar.toolkit.security.Secrets;
import java.util.HexFormat;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A secret in the session that each unsafe request must repeat, which a page of another site cannot
 * do.
 */
final class Csrf {
  static final Decorator EXEMPT = view -> view;

  private static final String KEY = "_csrf_secret";
  private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS", "TRACE");
  private static final int LENGTH = 64;

  private Csrf() {}

  static String token() {
    String token = FlaskCsrf.isBeside() ? FlaskCsrf.token() : padded();
    Context.current().reads().add(RequestReads.Kind.SECRET, token);
    return token;
  }

  /**
   * A random pad, then the secret under it. So a compressed page's size tells nothing of the secret
   * (BREACH).
   */
  private static String padded() {
    if (!session().containsKey(KEY)) {
      session().put(KEY, Secrets.generate());
    }
    String pad = Secrets.generate();
    return pad + xor(pad, String.valueOf(session().get(KEY)));
  }

  static Markup field() {
    return isOn()
        ? Markup.format("<input type=\"hidden\" name=\"csrf_token\" value=\"%s\">", token())
        : Markup.of("");
  }

  private static boolean isOn() {
    return currentApp().config().getBoolean("CSRF_ENABLED");
  }

  static @Nullable Object check(Request request) {
    RouteInfo route = SAFE.contains(request.method()) ? null : Context.current().route();
    if (route != null && !route.decorators().contains(EXEMPT)) {
      require(request);
    }
    return null;
  }

  static void require(Request request) {
    if (!isOn()) {
      return;
    }
    String header = request.headers().get("X-CSRFToken", request.headers().get("X-CSRF-Token", ""));
    String token = header.isEmpty() ? tokenInForm(request) : header;
    if (token.isEmpty()) {
      throw new BadRequest(
          "The CSRF token is missing. A form needs {{ csrf_field() }}, and a script the header"
              + " X-CSRFToken.");
    }
    if (!accepts(token) && !(FlaskCsrf.isBeside() && FlaskCsrf.accepts(token))) {
      throw new BadRequest(
          "The form's CSRF token belongs to another session. Go back, copy what you typed, reload"
              + " the page and send it again.");
    }
  }

  private static String tokenInForm(Request request) {
    return FlaskCsrf.isBeside() ? FlaskCsrf.tokenIn(request) : request.form().get("csrf_token", "");
  }

  private static boolean accepts(String token) {
    return session().get(KEY) instanceof String secret
        && token.length() == 2 * LENGTH
        && token.chars().allMatch(HexFormat::isHexDigit)
        && Secrets.constantTimeEquals(
            xor(token.substring(0, LENGTH), token.substring(LENGTH)), secret);
  }

  private static String xor(String first, String second) {
    byte[] bytes = HexFormat.of().parseHex(first);
    byte[] others = HexFormat.of().parseHex(second);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (bytes[i] ^ others[i]);
    }
    return HexFormat.of().formatHex(bytes);
  }
}
