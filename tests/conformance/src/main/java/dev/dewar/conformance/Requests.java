package dev.dewar.conformance;

import static dev.dewar.Web.escape;

import dev.dewar.Body;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.Route;
import dev.dewar.toolkit.http.Accept;
import dev.dewar.toolkit.http.Authorization;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Passwords;
import dev.dewar.toolkit.security.SafePaths;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Views that report how a request was read. */
final class Requests {
  @Route(
      value = "/echo",
      methods = {"GET", "POST", "PUT", "PATCH", "DELETE"})
  @Route(
      value = "/echo/<path:rest>",
      methods = {"GET", "POST", "PUT", "PATCH", "DELETE"})
  Answer echo(Request request, @Nullable String rest) {
    var files = new Answer();
    request
        .files()
        .asMap()
        .forEach(
            (field, uploads) ->
                files.put(
                    field,
                    uploads.stream()
                        .map(
                            file ->
                                Map.of(
                                    "filename",
                                    file.filename(),
                                    "mimetype",
                                    file.mimetype(),
                                    "sha256",
                                    sha256(file.read())))
                        .toList()));
    return Answer.of("method", request.method())
        .with("rest", rest)
        .with("args", request.args().asMap())
        .with("form", request.form().asMap())
        .with("files", files)
        .with("cookies", request.cookies().asMap());
  }

  @Post("/json")
  Answer json(Request request) {
    return Answer.of(
        "got",
        request.json(
            Stream.of(Json.Option.values())
                .filter(
                    option -> request.args().containsKey(option.name().toLowerCase(Locale.ROOT)))
                .toArray(Json.Option[]::new)));
  }

  @Post("/raw")
  Answer raw(@Body byte[] body) {
    return Answer.of("sha256", sha256(body));
  }

  @Get("/need")
  Answer need(@Query String q, Request request) {
    return Answer.of("q", q).with("page", request.args().getLong("page", 1));
  }

  @Get("/negotiate/<any(mimetypes, languages, encodings):kind>")
  Answer negotiate(String kind, @Query List<String> offer, Request request) {
    Accept accept =
        switch (kind) {
          case "mimetypes" -> request.acceptMimetypes();
          case "languages" -> request.acceptLanguages();
          default -> request.acceptEncodings();
        };
    return Answer.of("best", accept.bestMatch(offer));
  }

  @Route(
      value = "/headers",
      methods = {"GET", "POST"})
  Answer headers(Request request) {
    Authorization auth = request.authorization();
    Instant since = request.ifModifiedSince();
    Duration maxAge = request.cacheControl().maxAge();
    return Answer.of("mimetype", request.mimetype())
        .with("mimetypeParams", request.contentType().parameters())
        .with("isJson", request.isJson())
        .with("authType", auth == null ? null : auth.type())
        .with("username", auth == null ? null : auth.username())
        .with("password", auth == null ? null : auth.password())
        .with("token", auth == null ? null : auth.token())
        .with("ifModifiedSince", since == null ? null : since.getEpochSecond())
        .with("maxAge", maxAge == null ? null : maxAge.toSeconds())
        .with("noStore", request.cacheControl().noStore());
  }

  @Post("/text")
  Answer text(@Form String value) {
    return Answer.of("secureFilename", SafePaths.secureFilename(value))
        .with("escaped", escape(value));
  }

  @Post("/password")
  Answer password(@Form String hash, @Form String password) {
    return Answer.of("matches", Passwords.checkPasswordHash(hash, password));
  }

  private static String sha256(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
