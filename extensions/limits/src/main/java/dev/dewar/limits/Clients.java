package dev.dewar.limits;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.SetupException;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.toolkit.http.Request;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells one app's clients apart, in each of the ways that a limit can name. */
final class Clients {
  static final String ADDRESS = "address";
  static final String USER = "user";

  private static final Pattern WITH_PORT = Pattern.compile("([\\d.]+):\\d+|\\[(.*)](?::\\d+)?");
  private static final Pattern IPV6 = Pattern.compile("[\\p{XDigit}:][\\p{XDigit}:.]*");

  private final Dewar app;
  private final Map<String, Function<Request, @Nullable String>> own;
  private volatile boolean looksForProxy;

  Clients(Dewar app, Map<String, Function<Request, @Nullable String>> own) {
    this.app = app;
    this.own = own;
    looksForProxy = !app.config().containsKey("TRUSTED_PROXY_HEADERS");
  }

  void requireKnown(String by, String where) {
    if (by.equals(USER)) {
      Extension.requireLibrary(
          "dev.dewar.auth.Auth", where + " has a limit by user.", "dewar-auth");
      Users.requireAuth(app);
    } else if (!by.equals(ADDRESS) && !own.containsKey(by)) {
      var known = new TreeSet<>(own.keySet());
      known.addAll(List.of(ADDRESS, USER));
      throw new SetupException(
          where
              + " has a limit by '"
              + by
              + "', but the keys are "
              + String.join(", ", known)
              + ". Add one with RateLimits.key.");
    }
  }

  /** Null for a request that is not counted. */
  @Nullable String keyOf(Request request, String by) {
    if (by.equals(ADDRESS)) {
      return address(request);
    }
    if (by.equals(USER)) {
      String id = Users.current();
      return id != null ? "user " + id : address(request);
    }
    return requireNonNull(own.get(by)).apply(request);
  }

  /** The answer does not depend on the address, so a cache need not keep one for each. */
  private String address(Request request) {
    return Context.current().reads().ignoring(() -> networkOf(checked(request)));
  }

  private String checked(Request request) {
    String address = request.remoteAddr();
    String forwarded = looksForProxy ? request.headers().get("X-Forwarded-For") : null;
    if (forwarded != null && !forwarded.contains(address)) {
      looksForProxy = false;
      app.logger()
          .warn(
              "A request came through a proxy, but TRUSTED_PROXY_HEADERS is not set. All of the"
                  + " proxy's clients share one rate limit");
    }
    return address;
  }

  /** One subscriber has a whole /64 of IPv6, and some proxies write a port after the address. */
  private static String networkOf(String given) {
    if (given.indexOf(':') < 0) {
      return given;
    }
    Matcher parts = WITH_PORT.matcher(given);
    String address = parts.matches() ? requireNonNullElse(parts.group(1), parts.group(2)) : given;
    String literal = address.replaceFirst("%.*", "");
    if (!literal.contains(":") || !IPV6.matcher(literal).matches()) {
      return address;
    }
    try {
      // In brackets it is never looked up as a name.
      InetAddress parsed = InetAddress.getByName("[" + literal + "]");
      return parsed instanceof Inet6Address
          ? HexFormat.of().formatHex(parsed.getAddress(), 0, 8)
          : parsed.getHostAddress();
    } catch (UnknownHostException malformed) {
      return address;
    }
  }

  /** A class of its own, so that it loads only where dewar-auth is there. */
  private static final class Users {
    static void requireAuth(Dewar app) {
      app.extension(Auth.class);
    }

    static @Nullable String current() {
      Account user = Auth.currentUser();
      return user == null ? null : user.loginId();
    }
  }
}
