package dev.dewar.testing;

import dev.dewar.Activity;
import dev.dewar.Context;
import dev.dewar.Rendering;
import dev.dewar.toolkit.http.ContentType;
import dev.dewar.toolkit.http.Headers;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;

/**
 * What a {@link TestClient} received. Only one from {@link TestClient#stream} needs closing. For
 * one thread at a time.
 */
public final class TestResponse implements AutoCloseable {
  private final Request request;
  private final Response response;
  private final Response received;
  private final List<TestResponse> history;
  private final List<Object> seen;
  private byte @Nullable [] data;
  private @Nullable BodyPipe pipe;

  TestResponse(Request request, Response response, List<TestResponse> history, List<Object> seen) {
    this.request = request;
    this.response = response;
    this.history = List.copyOf(history);
    this.seen = seen;
    received = Response.empty().status(response.status());
    long length = Exchange.sendHeaders(response, received::addHeader);
    if (length >= 0) {
      received.addHeader("Content-Length", Long.toString(length));
    }
    OpenResponses.add(this);
  }

  TestResponse buffered() {
    data();
    return this;
  }

  /** Returns the status; after redirects, that of the last response. */
  public int status() {
    return received.status();
  }

  /** Returns the headers as a server would send them, with Content-Length. */
  public Headers headers() {
    return received.headers();
  }

  /** Returns the first value of a header, or null. */
  public @Nullable String header(String name) {
    return headers().get(name);
  }

  /** Returns the Content-Type in lower case, without its parameters. */
  public String mimetype() {
    return received.mimetype();
  }

  /** Returns the whole body; of a stream that has been partly read, the rest. */
  public byte[] data() {
    if (data == null) {
      var out = new ByteArrayOutputStream();
      try {
        if (pipe == null) {
          write(out);
        } else {
          pipe.transferTo(out);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        close();
      }
      data = out.toByteArray();
    }
    return data.clone();
  }

  /** Returns the whole body, in the charset of its Content-Type. */
  public String text() {
    return received.data(data()).text();
  }

  /** Returns the body as maps, lists, strings, numbers and booleans. */
  public @Nullable Object json() {
    return json(Object.class);
  }

  /** Returns the body as a record or other class. A response that is not JSON fails the test. */
  public <T> T json(Class<T> type) {
    return Json.standard().mapper().readValue(jsonText(), type);
  }

  /** Returns the body as a generic type. */
  public <T> T json(TypeReference<T> type) {
    return Json.standard().mapper().readValue(jsonText(), type);
  }

  private String jsonText() {
    if (!ContentType.parse(mimetype()).isJson()) {
      throw new AssertionError("The response is not JSON: " + this + ", " + Text.quote(text()));
    }
    return text();
  }

  /**
   * Returns the body as it is made. Closing the response before the end is a client that leaves.
   */
  public InputStream body() {
    if (data != null) {
      return new ByteArrayInputStream(data);
    }
    if (pipe == null) {
      pipe = new BodyPipe(this::write);
    }
    return pipe;
  }

  private void write(OutputStream out) throws IOException {
    if (Exchange.sendsBody(request, response)) {
      response.writeTo(out);
    }
  }

  /** Returns the request that this answers: after redirects, the last one. */
  public Request request() {
    return request;
  }

  /** Returns the redirects that led here, in order. */
  public List<TestResponse> history() {
    return history;
  }

  /**
   * Returns the context in which a Dewar app answered. It has been torn down, but its request,
   * session and {@code g} can be read.
   */
  public Context context() {
    return seen(Context.class)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("The request reached no Dewar app: " + this + "."));
  }

  /** Returns the templates that the app rendered, with their values. */
  public List<Rendering> templates() {
    return seen(Rendering.class).toList();
  }

  /** Returns the SQL of each statement that the request ran, in order. A batch is one. */
  public List<String> queries() {
    return seen(Activity.class)
        .filter(activity -> activity.kind().equals("query"))
        .map(Activity::name)
        .toList();
  }

  private <T> Stream<T> seen(Class<T> type) {
    return seen.stream().filter(type::isInstance).map(type::cast);
  }

  @Override
  public void close() {
    if (pipe != null) {
      pipe.close();
    }
    response.close();
    request.close();
    OpenResponses.remove(this);
  }

  @Override
  public String toString() {
    return request + " -> " + received;
  }
}
