package dev.dewar.conformance;

import static dev.dewar.Web.jsonify;
import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.request;
import static dev.dewar.Web.sendFile;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Blueprint;
import dev.dewar.toolkit.http.Cookie;
import dev.dewar.toolkit.http.Response;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Views that give each kind of response. */
final class Responses {
  private Responses() {}

  static Blueprint blueprint() {
    var blueprint = new Blueprint("responses", Responses.class).urlPrefix("/respond");
    blueprint.get("/text", request -> "héllo <b>wörld</b>");
    blueprint.get("/bytes", request -> "raw bytes".getBytes(UTF_8));
    blueprint.get("/map", request -> Map.of("a", 1, "b", Arrays.asList(true, null, 2.5), "é", "☃"));
    blueprint.get("/list", request -> List.of(1, "two"));
    blueprint.get(
        "/created", request -> jsonify(Map.of("id", 3)).status(201).header("X-Made", "yes"));
    blueprint.get("/empty", request -> Response.empty());
    blueprint.get("/nothing", request -> null);
    blueprint.get("/csv", request -> Response.text("a,b\n").mimetype("text/csv"));
    blueprint.get(
        "/redirect",
        request -> redirect(request.args().require("to"), request.args().getInt("code", 302)));
    blueprint.get(
        "/stream",
        ignored ->
            Response.stream(Stream.of(0, 1, 2).map(n -> request().args().require("word") + n + ";"))
                .mimetype("text/plain"));
    blueprint.get(
        "/download",
        request ->
            sendFile("0123456789".getBytes(UTF_8), "application/pdf")
                .download(request.args().require("name")));
    blueprint.get(
        "/tagged", request -> makeResponse("tagged body").etag("v1").makeConditional(request));
    blueprint.get(
        "/cookie",
        request ->
            makeResponse("set")
                .setCookie("plain", request.args().require("value"))
                .setCookie(
                    Cookie.of("strict", "1")
                        .maxAge(Duration.ofSeconds(60))
                        .httpOnly(true)
                        .sameSite(Cookie.SameSite.STRICT)));
    blueprint.get("/uncookie", request -> makeResponse("deleted").deleteCookie("plain"));
    return blueprint;
  }
}
