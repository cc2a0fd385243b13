package dev.dewar.toolkit.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.InternalServerError;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.http.internal.Delivery;
import dev.dewar.toolkit.http.internal.Embedding;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.http.internal.LongLived;
import dev.dewar.toolkit.internal.logging.Logs;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Gets the response to one request, writes it to the container, and ends the request. */
final class ServletExchange {
  private static final String CUT_SHORT = BodyCutShort.class.getName();

  /** A smaller file fits into the socket's buffer, so no client can hold its thread. */
  private static final long LARGE_FILE = 64 * 1024;

  private final Request request;
  private final HttpServletResponse target;
  private final Delivery delivery;
  private final LongLived connections;
  private final @Nullable Embedding server;

  ServletExchange(
      Request request,
      HttpServletResponse target,
      LongLived connections,
      @Nullable Embedding server) {
    this.server = server;
    this.connections = connections;
    this.request = request;
    this.target = target;
    this.delivery = requireNonNullElse(Delivery.of(request), new Delivery());
  }

  void answer(Handler handler) throws IOException {
    Response response = null;
    boolean movedToAnotherThread = false;
    try {
      response = responseOf(handler);
      // A handler that unwrapped the servlet response may have answered by itself.
      if (target.isCommitted()) {
        delivery.started(target.getStatus());
      } else if (isEventStream(response)) {
        movedToAnotherThread = startEvents(response);
      } else {
        makeWayIfDownload(response);
        write(response, streamFor(response), true);
      }
    } finally {
      if (!movedToAnotherThread) {
        end(response);
      }
    }
  }

  private Response responseOf(Handler handler) {
    try {
      return Exchange.call(handler, request);
    } catch (Throwable e) {
      return failure(e);
    }
  }

  private void end(@Nullable Response response) {
    try (request) {
      if (response != null) {
        response.close();
      }
    }
  }

  private Response failure(Throwable error) {
    if (error instanceof HttpException http) {
      return delivery.errorPage(http.toResponse(request));
    }
    Logs.of(DewarServlet.class).error("Exception on {}", request, error);
    return delivery.errorPage(new InternalServerError().toResponse(request));
  }

  private ClientStream streamFor(Response response) {
    return new ClientStream(request, response, target, delivery, server);
  }

  private HttpServletRequest servletRequest() {
    return request.unwrap(HttpServletRequest.class);
  }

  private boolean isEventStream(Response response) {
    return response.contentLength() < 0
        && response.mimetype().equals("text/event-stream")
        && Exchange.sendsBody(request, response);
  }

  /** Sending a file runs none of the app's code, and takes as long as its client likes. */
  private void makeWayIfDownload(Response response) {
    if (server != null
        && response.contentLength() > LARGE_FILE
        && response.isStreamed()
        && Exchange.sendsBody(request, response)) {
      LongLived.Slot thread = connections.spareThread();
      if (thread != null) {
        request.onClose(thread);
        server.makeWay(servletRequest());
      }
    }
  }

  /** True if another thread writes the stream, and ends the request. */
  private boolean startEvents(Response response) throws IOException {
    EventsToClient out;
    try {
      out = new EventsToClient(request, response, target, delivery, connections, server);
      request.onClose(connections.admitThread());
    } catch (HttpException noRoom) {
      refuse(noRoom);
      return false;
    }
    if (server != null) {
      // The stream keeps its thread, and so whatever the view has bound to that.
      server.makeWay(servletRequest());
      write(response, out, true);
      return false;
    }
    AsyncContext async = out.detach();
    if (async == null) {
      write(response, out, true);
      return false;
    }
    try {
      connections.streams().execute(() -> writeDetached(response, out, async));
      return true;
    } catch (RejectedExecutionException | OutOfMemoryError noThread) {
      refuse(new ServiceUnavailable("The server has no thread free.", Duration.ofSeconds(5)));
      complete(async);
      return false;
    }
  }

  private void refuse(HttpException reason) throws IOException {
    Response page = failure(reason);
    write(page, streamFor(page), false);
  }

  private void writeDetached(Response response, EventsToClient out, AsyncContext async) {
    boolean whole = false;
    try {
      write(response, out, true);
      whole = true;
    } catch (IOException | RuntimeException cutShort) {
      // The cause is logged already.
    } finally {
      end(response);
      if (!whole) {
        throwOnContainersThread(async);
      } else if (!out.isEndedByAnother()) {
        complete(async);
      }
    }
  }

  private static void throwOnContainersThread(AsyncContext async) {
    try {
      async.getRequest().setAttribute(CUT_SHORT, true);
      async.dispatch();
    } catch (RuntimeException alreadyEnded) {
      complete(async);
    }
  }

  /** The other half of {@link #throwOnContainersThread}. */
  static void throwIfCutShort(HttpServletRequest dispatched) throws IOException {
    if (dispatched.getDispatcherType() == DispatcherType.ASYNC
        && dispatched.getAttribute(CUT_SHORT) != null) {
      throw new BodyCutShort();
    }
  }

  static void complete(AsyncContext async) {
    try {
      async.complete();
    } catch (RuntimeException alreadyEnded) {
      // The container ends the response by itself when it sees that the client has left.
    }
  }

  private void write(Response response, ClientStream out, boolean mayReplace) throws IOException {
    try {
      if (response.status() == 101) {
        upgrade(out);
        return;
      }
      if (Exchange.sendsBody(request, response)) {
        response.writeTo(out);
      }
      out.finish();
    } catch (Throwable e) {
      if (out.clientLeft()) {
        return;
      }
      Response error = failure(e);
      if (target.isCommitted() || !mayReplace) {
        cutShort();
        return;
      }
      if (out.hasStarted()) {
        target.reset();
      }
      write(error, streamFor(error), false);
    }
  }

  /** Only a cut connection tells the client that the body is not whole. */
  private void cutShort() throws IOException {
    if (server != null || !ClientConnection.cut(servletRequest(), null)) {
      throw new BodyCutShort();
    }
  }

  private void upgrade(ClientStream out) throws Exception {
    ServletContext context = servletRequest().getServletContext();
    out.sendHead();
    delivery
        .upgrade()
        .perform(
            context.getAttribute("jakarta.websocket.server.ServerContainer"),
            servletRequest(),
            target,
            connections);
    if (!target.isCommitted()
        && target.getStatus() == 101
        && !target.containsHeader("Sec-WebSocket-Accept")) {
      throw new IllegalStateException(
          context.getServerInfo() + " was asked to open a WebSocket, and did nothing.");
    }
  }

  private static final class BodyCutShort extends IOException {
    private static final long serialVersionUID = 1;

    BodyCutShort() {
      super("The response failed after its first bytes were sent.");
      setStackTrace(new StackTraceElement[0]);
    }
  }
}
