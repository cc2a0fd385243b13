package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.resources.Closing;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import dev.dewar.toolkit.internal.syntax.HttpDates;
import dev.dewar.toolkit.internal.syntax.MimeTypes;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.security.Markup;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A status, headers and a body. The setters change this response and return it. For one thread at a
 * time.
 *
 * <pre>{@code
 * Response.json(note).status(201).header("Location", "/notes/7")
 * }</pre>
 *
 * <p>Content-Length comes from the body, and the server leaves the body out for HEAD, 204 and 304.
 */
public final class Response implements AutoCloseable {
  private static final Duration HEARTBEAT = Duration.ofSeconds(15);

  private static final String REDIRECT_PAGE =
      """
      <!doctype html>
      <html lang="en">
      <title>Redirect</title>
      <p>Go on to <a href="%1$s">%1$s</a>.
      """;

  private final Headers headers;
  private int status = 200;
  private boolean statusSet;
  private Content content;
  private @Nullable Closing closing;

  /** Set while the status and the body are an answer to a request's conditions. */
  private @Nullable Conditions conditions;

  /** Whether Content-Type comes from a file's name, so that another name changes it. */
  private boolean typeGuessed;

  Response(Content content) {
    this.content = content;
    this.headers = new Headers();
  }

  private Response(Response other) {
    this.content = other.content;
    this.headers = new Headers(other.headers);
    this.status = other.status;
    this.statusSet = other.statusSet;
    this.conditions = other.conditions;
    this.typeGuessed = other.typeGuessed;
  }

  /** Makes a response of HTML, which is sent as it is: escape what users wrote. */
  public static Response html(CharSequence html) {
    return inUtf8(html.toString(), "text/html; charset=utf-8");
  }

  /** Makes a response of plain text, in UTF-8. */
  public static Response text(String text) {
    return inUtf8(text, "text/plain; charset=utf-8");
  }

  private static Response inUtf8(String text, String contentType) {
    var response = new Response(new Content.Bytes(text.getBytes(UTF_8)));
    response.headers.addSound("Content-Type", contentType);
    return response;
  }

  /**
   * Makes a response of JSON, with the standard settings. The framework's {@code jsonify} uses the
   * app's.
   */
  public static Response json(@Nullable Object value) {
    return bytes(Json.standard().write(value), "application/json");
  }

  /** Makes a response of bytes. The array is not copied, so leave it unchanged. */
  public static Response bytes(byte[] bytes, String mimetype) {
    return new Response(new Content.Bytes(bytes)).mimetype(mimetype);
  }

  /** Makes a 204. */
  public static Response empty() {
    return new Response(Content.EMPTY).status(204);
  }

  /**
   * Streams HTML from strings or byte arrays, each sent as soon as it is made. The stream is always
   * closed.
   */
  public static Response stream(Stream<?> chunks) {
    return stream("text/html", new Chunks(chunks)).onClose(chunks);
  }

  /** Streams a body that is written after the handler has returned. */
  public static Response stream(String mimetype, BodyWriter writer) {
    return new Response(new Content.Streamed(writer)).mimetype(mimetype);
  }

  /**
   * Streams server-sent events from code that has a thread to itself, with a heartbeat after 15
   * seconds of silence. For a client that only listens, use {@link #listen}.
   */
  public static Response events(EventStream.Source source) {
    return events(HEARTBEAT, source);
  }

  /**
   * Streams server-sent events, with another time between heartbeats. The heartbeat keeps proxies
   * from closing the connection, and shows when the client has left.
   */
  public static Response events(Duration heartbeat, EventStream.Source source) {
    return eventStream(heartbeat, out -> EventStream.run(source, heartbeat, out));
  }

  /**
   * Streams server-sent events that other threads send. The open stream holds no thread: the
   * request ends when the subscriber returns. It has a heartbeat after 15 seconds of silence.
   *
   * <pre>{@code
   * return Response.listen(events -> news.connect(events::send));
   * }</pre>
   */
  public static Response listen(EventStream.Subscriber subscriber) {
    return listen(HEARTBEAT, subscriber);
  }

  /** Streams events that other threads send, with another time between heartbeats. */
  public static Response listen(Duration heartbeat, EventStream.Subscriber subscriber) {
    return eventStream(heartbeat, out -> EventStream.listen(subscriber, heartbeat, out));
  }

  private static Response eventStream(Duration heartbeat, BodyWriter writer) {
    if (heartbeat.toMillis() < 10) {
      throw new IllegalArgumentException(
          "A heartbeat takes at least 10 ms, not " + heartbeat + ".");
    }
    // The last header stops nginx from holding events back.
    return stream("text/event-stream", writer)
        .header("Cache-Control", "no-cache")
        .header("X-Accel-Buffering", "no");
  }

  /** Makes a 302 redirect. Whatever the location holds that a URL cannot is percent-encoded. */
  public static Response redirect(String location) {
    return redirect(location, 302);
  }

  /** Makes a redirect with another 3xx status. */
  public static Response redirect(String location, int status) {
    if (status < 300 || status > 399) {
      throw new IllegalArgumentException("A redirect needs a 3xx status, not " + status + ".");
    }
    String url = Percent.uri(location);
    return html(Markup.of(REDIRECT_PAGE.replace("%1$s", Markup.escape(url))))
        .status(status)
        .header("Location", url);
  }

  /**
   * Streams a file, and answers conditional and range requests. A missing file or a folder is a
   * 404. For a name that a user chose, use {@link #sendFromDirectory}.
   */
  public static Response sendFile(Request request, Path file) {
    return Resource.sendOr404(Resource.of(file), request);
  }

  /**
   * Sends bytes as a file, and answers conditional and range requests.
   *
   * @param type a media type, or a file name that shows it, such as "report.csv"
   */
  public static Response sendFile(Request request, byte[] content, String type) {
    var file = new Response(new Content.Bytes(content));
    return (type.contains("/") ? file.mimetype(type) : file.guessType(MimeTypes.requireName(type)))
        .asFile()
        .answering(request);
  }

  Response asFile() {
    return header("Cache-Control", "no-cache").header("Accept-Ranges", "bytes");
  }

  /** Streams a file of a directory. A name that leads out of it is a 404. */
  public static Response sendFromDirectory(Request request, Path directory, String name) {
    return Folder.of(directory).send(request, name);
  }

  /** Returns the status, which is 200 until another is set. */
  public int status() {
    return status;
  }

  /** Sets the status, which is from 200 to 599. */
  public Response status(int status) {
    if ((status < 200 && status != 101) || status > 599) {
      throw new IllegalArgumentException("A status is 101 or from 200 to 599, not " + status + ".");
    }
    if (status != this.status) {
      // A file that is sent as a 404, say, is sent whole.
      restoreWhole();
      conditions = null;
    }
    this.status = status;
    this.statusSet = true;
    return this;
  }

  /** Sets the status unless one was set already. */
  public Response defaultStatus(int status) {
    return statusSet ? this : status(status);
  }

  /** Returns the headers, to read. The setters of this class change them. */
  public Headers headers() {
    return headers;
  }

  /**
   * Sets a header, in place of any with that name.
   *
   * @throws IllegalArgumentException if the value holds a line break, or anything beyond Latin-1
   */
  public Response header(String name, String value) {
    typeGuessed &= !name.equalsIgnoreCase("Content-Type");
    headers.set(name, name.equalsIgnoreCase("Location") ? Percent.uri(value) : value);
    return this;
  }

  /** Sets a header that holds a date, such as Last-Modified or Expires. */
  public Response header(String name, Instant date) {
    header(name, HttpDates.format(date));
    return name.equalsIgnoreCase("Last-Modified") ? reconsidered() : this;
  }

  /** Adds a line, beside any with that name. */
  public Response addHeader(String name, String value) {
    headers.add(name, value);
    return this;
  }

  /** Removes every line with that name. */
  public Response removeHeader(String name) {
    headers.remove(name);
    return this;
  }

  /** Returns the Content-Type in lower case, without its parameters. */
  public String mimetype() {
    return ContentType.parse(headers.get("Content-Type", "")).mimetype();
  }

  /** Sets Content-Type. A text type that names no charset gets UTF-8. */
  public Response mimetype(String mimetype) {
    boolean isName = !mimetype.isEmpty() && !mimetype.contains("/");
    return header(
        "Content-Type",
        MimeTypes.withCharset(isName ? MimeTypes.of(MimeTypes.requireName(mimetype)) : mimetype));
  }

  Response guessType(String filename) {
    mimetype(MimeTypes.of(filename));
    typeGuessed = true;
    return MimeTypes.isCompressedInside(filename) ? header("Content-Encoding", "gzip") : this;
  }

  /** Returns the Cache-Control header, with no directives if there is none. */
  public CacheControl cacheControl() {
    return CacheControl.parse(headers.combined("Cache-Control"));
  }

  /** Changes Cache-Control: {@code cacheControl(cache -> cache.with("no-store"))}. */
  public Response cacheControl(UnaryOperator<CacheControl> change) {
    String value = change.apply(cacheControl()).toString();
    return value.isEmpty() ? removeHeader("Cache-Control") : header("Cache-Control", value);
  }

  /**
   * Lets clients use this response for so long without asking; with zero they ask each time. Shared
   * caches may keep it too, unless Cache-Control says {@code private}.
   */
  public Response maxAge(Duration age) {
    return cacheControl(cache -> cache.freshFor(age));
  }

  /** Adds a request header's name to Vary, unless it is there. */
  public Response vary(String name) {
    if (!headers.containsKey("Vary")) {
      return header("Vary", name);
    }
    List<String> names = HeaderSyntax.items(headers.combined("Vary"), ',');
    if (names.stream().noneMatch(known -> known.equalsIgnoreCase(name) || known.equals("*"))) {
      names.add(name);
    }
    return header("Vary", String.join(", ", names));
  }

  /** Sets a cookie for the whole host, which ends with the browser. */
  public Response setCookie(String name, String value) {
    return setCookie(Cookie.of(name, value));
  }

  /** Sets a cookie. A cookie that browsers would drop for its size is an error. */
  public Response setCookie(Cookie cookie) {
    String header = cookie.toString();
    if (header.length() > Cookie.MAX_SIZE) {
      throw new IllegalArgumentException(
          "The cookie "
              + Text.quote(cookie.name())
              + " takes "
              + header.length()
              + " bytes, and browsers drop one over "
              + Cookie.MAX_SIZE
              + ". Keep the data on the server, and only its id in the cookie.");
    }
    return addHeader("Set-Cookie", header);
  }

  /** Deletes a cookie whose path is {@code /}. */
  public Response deleteCookie(String name) {
    return deleteCookie(Cookie.of(name, ""));
  }

  /** Deletes the cookie with this one's name, path and domain. */
  public Response deleteCookie(Cookie cookie) {
    return setCookie(cookie.deleted());
  }

  /**
   * Has the browser save the body under a name, which may be any text. A file that was given no
   * type takes that of the name.
   */
  public Response download(String filename) {
    named("attachment", filename);
    // A browser would unpack it, and save it under a name that says it is packed.
    return typeGuessed && mimetype().equals("image/svg+xml")
        ? removeHeader("Content-Encoding")
        : this;
  }

  /**
   * Names the body as {@link #download} does, but has the browser show it if it can. Use no name
   * that a user chose, since one that ends in .html makes the file a page of this site.
   */
  public Response inline(String filename) {
    return named("inline", filename);
  }

  private Response named(String disposition, String filename) {
    if (typeGuessed && MimeTypes.isKnown(filename)) {
      guessType(filename);
    }
    return header("Content-Disposition", ContentDisposition.of(disposition, filename));
  }

  /** Sets a strong ETag, given without quotes. A file's conditions are then judged by it. */
  public Response etag(String tag) {
    if (tag.contains("\"")) {
      throw new IllegalArgumentException("An ETag cannot hold a quote: " + Text.quote(tag) + ".");
    }
    return header("ETag", '"' + tag + '"').reconsidered();
  }

  /** Sets an ETag that is a hash of the body. */
  public Response addEtag() {
    restoreWhole();
    return etag(Resource.hash(new ByteArrayInputStream(data())));
  }

  /**
   * Compares the request's conditions with this response's ETag and Last-Modified, and becomes a
   * 304 if the client's copy is good. With {@code Accept-Ranges: bytes} it also serves a range.
   *
   * @throws HttpException 412 or 416, if a condition fails or the range is outside the body
   */
  public Response makeConditional(Request request) {
    if (answering(request).conditions != null && status == 412) {
      close();
      throw new PreconditionFailed();
    }
    return this;
  }

  /** Like {@link #makeConditional}, but a 412 is only a status, which an ETag may yet undo. */
  Response answering(Request request) {
    if (conditions == null && status == 200 && Conditions.areIn(request)) {
      conditions = new Conditions(request, content);
    }
    return reconsidered();
  }

  private Response reconsidered() {
    if (conditions != null) {
      restoreWhole();
      Conditions.Answer answer = conditions.answer(this);
      status = answer.status();
      statusSet |= status != 200;
      content = answer.content();
    }
    return this;
  }

  private void restoreWhole() {
    if (conditions != null && status != 200) {
      status = 200;
      content = conditions.whole();
      headers.remove("Content-Range");
    }
  }

  /** Returns the length of the body, or -1 if it is not known before it is written. */
  public long contentLength() {
    return content.length();
  }

  /** Says whether the body is not in memory yet: a stream or a file. */
  public boolean isStreamed() {
    return !(content instanceof Content.Bytes);
  }

  /** Returns the whole body. A streamed one is read into memory, and sent from there. */
  public byte[] data() {
    var out = new ByteArrayOutputStream();
    try {
      writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (isStreamed()) {
      content = new Content.Bytes(out.toByteArray());
      if (conditions != null && status == 200) {
        conditions = new Conditions(conditions.request(), content);
      }
    }
    return out.toByteArray();
  }

  /** Replaces the body. */
  public Response data(byte[] bytes) {
    conditions = null;
    content = new Content.Bytes(bytes);
    return this;
  }

  /** Returns the whole body, in the charset of its Content-Type. */
  public String text() {
    return new String(data(), ContentType.parse(headers.get("Content-Type", "")).charset());
  }

  /**
   * Replaces the body with one written around it, such as a compressed one. Its length is then
   * unknown.
   */
  public Response wrapBody(UnaryOperator<BodyWriter> wrapper) {
    conditions = null;
    content = new Content.Streamed(wrapper.apply(content));
    return removeHeader("Content-Length");
  }

  /** Writes the body. A streamed one may not bear a second call. */
  public void writeTo(OutputStream out) throws IOException {
    content.writeTo(out);
  }

  /**
   * Returns a response with the same body, and headers of its own. Closing it closes this one too.
   */
  public Response copy() {
    var copy = new Response(this);
    return closing == null ? copy : copy.onClose(this);
  }

  /**
   * Has something closed once the body is sent, or is known not to be. The last added is closed
   * first.
   */
  public Response onClose(AutoCloseable resource) {
    if (closing == null) {
      closing = new Closing();
    }
    closing.add(resource);
    return this;
  }

  @Override
  public void close() {
    if (closing != null) {
      closing.close();
    }
  }

  @Override
  public String toString() {
    return status + " " + Statuses.name(status);
  }
}
