package dev.dewar.auth;

import static dev.dewar.Web.afterThisRequest;
import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.g;
import static dev.dewar.Web.request;
import static dev.dewar.Web.session;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.Config;
import dev.dewar.Context;
import dev.dewar.Key;
import dev.dewar.RequestReads;
import dev.dewar.Session;
import dev.dewar.auth.LoginTracker.Kind;
import dev.dewar.toolkit.http.Cookie;
import dev.dewar.toolkit.security.Secrets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who a request comes from, and the session and cookie that say so. */
final class Logins {
  /** Flask-Login's key, so that its sessions stay logged in. They come with no stamp. */
  private static final String ID = "_user_id";

  /**
   * The stamp, a colon and the id of its user, since Flask leaves it in the session when another
   * user logs in there. Version 0.1 wrote the stamp alone.
   */
  private static final String STAMP = "_user_stamp";

  private static final String TICKET = "_user_ticket";
  private static final String FLASHES = "_flashes";
  private static final String REMEMBER = "remember";
  private static final Key<Optional<Account>> USER = Key.named("auth_user");

  private Logins() {}

  static @Nullable Account current() {
    Context.current().reads().add(RequestReads.Kind.VALUE, "current_user");
    return g().computeIfAbsent(USER, () -> Optional.ofNullable(identify())).orElse(null);
  }

  private static @Nullable Account identify() {
    Auth.installed();
    Config config = currentApp().config();
    String bearer = BearerTokens.of(request());
    // A bad token never falls back to the cookies.
    if (bearer != null) {
      return BearerTokens.open(bearer, config);
    }
    Session session = session();
    Account user = ofSession(session);
    String cookie = request().cookies().get(config.getString("REMEMBER_COOKIE_NAME"));
    if (user == null) {
      return cookie == null ? null : ofCookie(cookie, config);
    }
    if (FlaskLogin.isBeside()) {
      FlaskLogin.noteIfUnknown();
    }
    return user;
  }

  private static @Nullable Account ofCookie(String cookie, Config config) {
    Proof own = openCookie(cookie, config);
    Proof proof =
        own == null && FlaskLogin.isBeside()
            ? ofFlasksCookie(cookie, config)
            : Proof.resumed(own, Kind.REMEMBERED);
    if (proof == null) {
      return null;
    }
    // The rest of the session stays, since a form that is being sent needs its CSRF token.
    session().regenerate();
    note(proof);
    if (FlaskLogin.isBeside()) {
      FlaskLogin.noteRemembered();
    }
    return proof.user();
  }

  private static @Nullable Proof openCookie(String cookie, Config config) {
    return Stamps.open(
        REMEMBER, cookie, config.getDuration("REMEMBER_COOKIE_DURATION"), Stamps::of);
  }

  /**
   * It has no room for a ticket, so a second cookie holds that. Flask does not delete the second,
   * which therefore counts only beside the first.
   */
  private static @Nullable Proof ofFlasksCookie(String cookie, Config config) {
    Account user = FlaskLogin.open(cookie);
    if (user == null) {
      return null;
    }
    Proof beside = openCookie(request().cookies().get(ticketCookie(config), ""), config);
    Proof tracked =
        beside != null && beside.user().loginId().equals(user.loginId())
            ? Proof.resumed(beside, Kind.REMEMBERED)
            : null;
    return tracked != null ? tracked : Proof.resumed(new Proof(user, null), Kind.REMEMBERED);
  }

  private static String ticketCookie(Config config) {
    return config.getString("REMEMBER_COOKIE_NAME") + "_ticket";
  }

  private static @Nullable Account ofSession(Session session) {
    String id = session.get(ID, String.class);
    Account user = id == null ? null : Auth.load(id);
    if (user == null) {
      return null;
    }
    String[] stamp = requireNonNullElse(session.get(STAMP, String.class), ":").split(":", 2);
    boolean isFlasks = stamp.length == 2 && !stamp[1].equals(id);
    String ticket = isFlasks ? null : session.get(TICKET, String.class);
    Proof proof =
        isFlasks || Secrets.constantTimeEquals(stamp[0], Stamps.of(user))
            ? Proof.resumed(new Proof(user, ticket), Kind.SESSION)
            : null;
    if (proof == null) {
      // Else a Flask login page would see a user, and send the browser straight back here.
      Stream.of(ID, STAMP, TICKET).forEach(session::remove);
      return null;
    }
    if (isFlasks || !Objects.equals(proof.ticket(), ticket)) {
      note(proof);
    }
    return user;
  }

  static void logIn(Account user, boolean remember) {
    LoginTracker tracker = Auth.installed().tracker;
    Kind kind = remember ? Kind.REMEMBERED : Kind.SESSION;
    var proof = new Proof(user, tracker == null ? null : tracker.begin(user, kind));
    startSession(user);
    note(proof);
    if (FlaskLogin.isBeside()) {
      FlaskLogin.noteLogin();
    }
    changeCookie(remember ? proof : null);
    if (tracker != null) {
      tracker.loggedIn(user);
    }
  }

  static void logOut() {
    LoginTracker tracker = Auth.installed().tracker;
    Account user = tracker == null ? null : current();
    startSession(null);
    changeCookie(null);
    if (tracker != null && user != null) {
      tracker.loggedOut(user);
    }
  }

  private static void startSession(@Nullable Account user) {
    Session session = session();
    Object flashes = session.get(FLASHES);
    session.clear();
    if (flashes != null) {
      session.put(FLASHES, flashes);
    }
    g().put(USER, Optional.ofNullable(user));
  }

  private static void changeCookie(@Nullable Proof remembered) {
    Config config = currentApp().config();
    String name = config.getString("REMEMBER_COOKIE_NAME");
    // At a login too, or the browser's last user would be back when this session ends.
    if (request().cookies().containsKey(name)) {
      List<Cookie> stale = stale(name, remembered != null);
      afterThisRequest(
          (request, response) -> {
            stale.forEach(response::deleteCookie);
            return response;
          });
    }
    if (remembered == null) {
      return;
    }
    String signed = Stamps.sign(REMEMBER, remembered, Stamps::of);
    if (!FlaskLogin.isBeside()) {
      setLasting(session().cookie(name, signed), config);
      return;
    }
    setLasting(FlaskLogin.cookie(name, FlaskLogin.sign(remembered.user())), config);
    if (remembered.ticket() != null) {
      setLasting(session().cookie(ticketCookie(config), signed), config);
    }
  }

  private static void setLasting(Cookie cookie, Config config) {
    Cookie lasting = cookie.httpOnly(true).maxAge(config.getDuration("REMEMBER_COOKIE_DURATION"));
    afterThisRequest((request, response) -> response.setCookie(lasting));
  }

  /** Beside Flask, a cookie of either kind may be there, each under its own path. */
  private static List<Cookie> stale(String name, boolean isReplaced) {
    if (FlaskLogin.isBeside()) {
      return List.of(session().cookie(name, ""), FlaskLogin.cookie(name, ""));
    }
    return isReplaced ? List.of() : List.of(session().cookie(name, ""));
  }

  private static void note(Proof proof) {
    Account user = proof.user();
    session().put(STAMP, Stamps.of(user) + ":" + user.loginId());
    session().put(ID, user.loginId());
    if (proof.ticket() == null) {
      session().remove(TICKET);
    } else {
      session().put(TICKET, proof.ticket());
    }
  }
}
