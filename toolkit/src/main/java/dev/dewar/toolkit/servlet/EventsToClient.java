package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Delivery;
import dev.dewar.toolkit.http.internal.Embedding;
import dev.dewar.toolkit.http.internal.LongLived;
import dev.dewar.toolkit.internal.bridge.EventFeed;
import dev.dewar.toolkit.internal.bridge.EventOutlet;
import dev.dewar.toolkit.internal.bridge.ReceiverScope;
import dev.dewar.toolkit.internal.logging.Logs;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The body of an event stream, which may stay open for ever and outlive the servlet's call. */
final class EventsToClient extends ClientStream implements EventOutlet {
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private final HttpServletRequest servletRequest;
  private final LongLived connections;
  private final LongLived.Slot slot;
  private final @Nullable Embedding server;
  private final AsyncEnding ending = new AsyncEnding();
  private ReceiverScope scope = Callable::call;
  private @Nullable AsyncContext async;
  private volatile boolean adopted;

  /** Throws a 503 if there is no room for another stream. */
  EventsToClient(
      Request request,
      Response response,
      HttpServletResponse target,
      Delivery delivery,
      LongLived connections,
      @Nullable Embedding server) {
    super(request, response, target, delivery, server);
    this.servletRequest = request.unwrap(HttpServletRequest.class);
    this.connections = connections;
    this.server = server;
    ending.then(this::noteClientLeft);
    slot = connections.admit();
    request.onClose(
        () -> {
          if (!adopted) {
            slot.close();
          }
        });
  }

  /** Keeps the response open after the servlet has returned. Null if the container forbids it. */
  @Nullable AsyncContext detach() {
    if (async == null && servletRequest.isAsyncSupported()) {
      async = servletRequest.startAsync();
      async.setTimeout(0);
      async.addListener(ending);
    }
    if (async == null && !WARNED.getAndSet(true)) {
      Logs.of(DewarServlet.class)
          .warn(
              "Each event stream holds one of the container's threads. To free them, give the"
                  + " DewarServlet and each filter before it <async-supported>true"
                  + "</async-supported>.");
    }
    return async;
  }

  /** Whether an {@link EventPump} or the container ends the response. It may wait to find out. */
  boolean isEndedByAnother() {
    return adopted || (writeFailed() && ending.awaitContainer());
  }

  @Override
  public void closeIn(ReceiverScope scope) {
    this.scope = scope;
  }

  @Override
  public boolean adopt(EventFeed feed, AutoCloseable subscription) {
    AsyncContext context = detach();
    if (context == null) {
      return false;
    }
    ReceiverScope around = scope;
    AutoCloseable inScope =
        () ->
            around.run(
                () -> {
                  subscription.close();
                  return subscription;
                });
    try {
      var pump =
          new EventPump(feed, context, start(), ending.inUse, inScope, slot, connections, server);
      adopted = true;
      ending.then(pump::containerEnded);
      pump.start();
    } catch (IOException e) {
      noteClientLeft();
    }
    return adopted;
  }

  @Override
  void finish() throws IOException {
    if (!adopted) {
      super.finish();
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ending.inUse.lock();
    try {
      super.write(bytes, offset, length);
    } finally {
      ending.inUse.unlock();
    }
  }

  @Override
  public void flush() throws IOException {
    ending.inUse.lock();
    try {
      super.flush();
    } finally {
      ending.inUse.unlock();
    }
    if (connections.mustEnd()) {
      noteClientLeft();
      throw new IOException("The server is stopping.");
    }
  }
}
