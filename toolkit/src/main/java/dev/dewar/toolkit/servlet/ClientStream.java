package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Delivery;
import dev.dewar.toolkit.http.internal.Embedding;
import dev.dewar.toolkit.http.internal.Exchange;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The body of one response, on its way to the container. It holds the status and headers back until
 * the first byte, so that an early failure is a clean 500.
 */
class ClientStream extends OutputStream {
  private final Request request;
  private final Response response;
  private final HttpServletResponse target;
  private final Delivery delivery;
  private final @Nullable Embedding server;
  private @Nullable ServletOutputStream out;
  private volatile boolean started;
  private volatile boolean clientLeft;
  private volatile boolean writeFailed;
  private boolean flushed;

  ClientStream(
      Request request,
      Response response,
      HttpServletResponse target,
      Delivery delivery,
      @Nullable Embedding server) {
    this.request = request;
    this.response = response;
    this.target = target;
    this.delivery = delivery;
    this.server = server;
  }

  final boolean hasStarted() {
    return started;
  }

  final boolean clientLeft() {
    return clientLeft;
  }

  final boolean writeFailed() {
    return writeFailed;
  }

  /** From now on the container's response is left alone, since it may be serving another client. */
  final void noteClientLeft() {
    clientLeft = true;
  }

  final ServletOutputStream start() throws IOException {
    if (clientLeft) {
      throw new IOException("The client has left.");
    }
    if (out == null) {
      sendHead();
      out = target.getOutputStream();
    }
    return out;
  }

  final void sendHead() {
    if (started) {
      return;
    }
    started = true;
    target.setStatus(response.status());
    delivery.started(response.status());
    long length = Exchange.sendHeaders(response, this::sendHeader);
    if (length >= 0) {
      target.setContentLengthLong(length);
      // Only a body of unknown length is made by code that may still read the request's.
      if (server != null) {
        server.discardBody(request.unwrap(HttpServletRequest.class));
      }
    }
  }

  private void sendHeader(String name, String value) {
    if (name.equalsIgnoreCase("Content-Type")) {
      target.setContentType(value);
    } else if (name.equalsIgnoreCase("Date") || name.equalsIgnoreCase("Server")) {
      target.setHeader(name, value);
    } else {
      target.addHeader(name, value);
    }
  }

  void finish() throws IOException {
    start();
    // Left to itself, Jetty would claim a length of 0 for a body that was not sent.
    if (response.status() == 304
        || (request.method().equals("HEAD") && response.contentLength() < 0)) {
      flush();
    }
  }

  @Override
  public final void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      start().write(bytes, offset, length);
      delivery.sent(length);
    } catch (IOException | RuntimeException e) {
      throw failure(e);
    }
  }

  @Override
  public void flush() throws IOException {
    try {
      start().flush();
      if (!flushed && server == null) {
        // Liberty ignores a response's first flush.
        start().flush();
      }
      flushed = true;
    } catch (IOException | RuntimeException e) {
      throw failure(e);
    }
  }

  /** A container that has ended the request on another thread may throw anything. */
  private IOException failure(Exception cause) {
    if (cause instanceof RuntimeException unchecked && !clientLeft) {
      throw unchecked;
    }
    clientLeft = true;
    writeFailed = true;
    return cause instanceof IOException io ? io : new IOException("The client has left.", cause);
  }
}
