package dev.dewar.cache;

import static dev.dewar.Web.makeResponse;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dewar.Context;
import dev.dewar.View;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answer of a view to a GET. */
final class ViewEntry implements Entry<Response, Exception> {
  private final View view;
  private final Request request;
  private final List<String> tags;
  private final Audience audience;
  private final List<String> place;
  private boolean isStorable;

  ViewEntry(Entries entries, View view, Request request, List<String> tags) {
    this.view = view;
    this.request = request;
    this.tags = tags;
    audience = new Audience(entries, "view " + request.endpoint());
    // Middleware may have acted on the Authorization, and its reads are not recorded.
    place =
        List.of(
            request.url(),
            Audience.language(),
            Context.current().reads().ignoring(() -> request.headers().get("Authorization", "")));
  }

  @Override
  public String key() {
    return Keys.of("view", Stream.concat(place.stream(), audience.values().stream()).toList());
  }

  @Override
  public List<String> tags() {
    return tags;
  }

  @Override
  public Response load() throws Exception {
    long mark = Context.current().reads().mark();
    Response response = makeResponse(view.handle(request));
    List<String> varies =
        response.headers().getList("Vary").stream()
            .flatMap(line -> Stream.of(line.split(",")))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .toList();
    // Also an answer that is not stored teaches, so that its pass holds only for its own visitors.
    boolean isShareable = audience.learn(varies);
    isStorable =
        isShareable
            && response.status() == 200
            && !response.isStreamed()
            && !response.headers().containsKey("Set-Cookie")
            && !response.cacheControl().noStore()
            && !response.cacheControl().directives().containsKey("private")
            && !Audience.isOnlyForThisRequest(mark, response.data());
    return response;
  }

  @Override
  public byte @Nullable [] write(Response response) {
    if (!isStorable) {
      return null;
    }
    var bytes = new ByteArrayOutputStream();
    response
        .headers()
        .forEach(
            (name, value) -> bytes.writeBytes((name + ":" + value + "\n").getBytes(ISO_8859_1)));
    bytes.write('\n');
    bytes.writeBytes(response.data());
    return bytes.toByteArray();
  }

  @Override
  public Optional<Response> read(byte[] bytes) {
    var lines = new ArrayList<String>();
    int start = 0;
    for (int end = 0; bytes[start] != '\n'; end++) {
      if (bytes[end] == '\n') {
        lines.add(new String(bytes, start, end - start, ISO_8859_1));
        start = end + 1;
      }
    }
    Response response =
        Response.empty()
            .status(200)
            .data(Arrays.copyOfRange(bytes, start + 1, bytes.length))
            .removeHeader("Content-Type");
    lines.stream()
        .map(line -> line.split(":", 2))
        .forEach(header -> response.addHeader(header[0], header[1]));
    return Optional.of(response);
  }

  /** Makes a miss and a hit look alike, also to the caches on the way. */
  Response finished(Response response) {
    audience.headers().forEach(response::vary);
    return response.status() == 200 && !response.isStreamed()
        ? response.makeConditional(request)
        : response;
  }
}
