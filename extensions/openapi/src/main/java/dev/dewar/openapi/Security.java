package dev.dewar.openapi;

import dev.dewar.Dewar;
import dev.dewar.RouteInfo;
import dev.dewar.auth.Auth;
import dev.dewar.auth.Guard;
import java.util.List;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Describes a route's guards. It is loaded only if the app has dewar-auth. */
record Security(Dewar app, ObjectNode schemes, Problems problems) {
  void describe(RouteInfo route, ObjectNode operation) {
    List<Guard> guards = Guard.of(route);
    if (guards.isEmpty()) {
      return;
    }
    List<String> roles =
        guards.stream().flatMap(guard -> guard.roles().stream()).distinct().sorted().toList();
    ArrayNode ways = operation.putArray("security");
    schemes.set("bearer", token());
    roles.forEach(ways.addObject().putArray("bearer")::add);
    if (guards.stream().noneMatch(Guard::tokenOnly)) {
      schemes.set("session", apiKey("cookie", app.config().getString("SESSION_COOKIE_NAME")));
      roles.forEach(ways.addObject().putArray("session")::add);
    }
    ObjectNode responses = operation.withObjectProperty("responses");
    responses.set("401", Problems.response("No user is logged in", problems.plain()));
    if (!roles.isEmpty()) {
      responses.set(
          "403",
          Problems.response("It needs the roles " + String.join(", ", roles), problems.plain()));
    }
  }

  private ObjectNode token() {
    String scheme = app.extension(Auth.class).tokenScheme();
    // Clients know only the schemes that IANA lists.
    return scheme.equalsIgnoreCase("Bearer")
        ? Nodes.typed("http").put("scheme", "bearer").put("bearerFormat", "JWT")
        : apiKey("header", "Authorization")
            .put("description", "The word " + scheme + ", a space, and the token.");
  }

  private static ObjectNode apiKey(String place, String name) {
    return Nodes.typed("apiKey").put("in", place).put("name", name);
  }
}
