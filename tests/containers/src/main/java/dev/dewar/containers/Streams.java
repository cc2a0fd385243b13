package dev.dewar.containers;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.request;
import static dev.dewar.Web.websocket;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Signal;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.websocket.WebSocketUpgrade;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Views whose responses stay open, or break. */
final class Streams {
  private static final Duration BEAT = Duration.ofMillis(300);

  private final Signal<String> news = new Signal<>();
  private final AtomicInteger open = new AtomicInteger();

  private AutoCloseable counted(Signal.Subscription subscription) {
    open.incrementAndGet();
    return () -> {
      // It throws outside a context.
      currentApp();
      subscription.close();
      open.decrementAndGet();
    };
  }

  @Get("/open")
  String open() {
    return open.toString();
  }

  @Post("/news")
  String publish() {
    news.send(request().text());
    return "Sent";
  }

  @Get("/listen")
  Response listen() {
    return Response.listen(BEAT, events -> counted(news.connect(events::send)));
  }

  @Get("/events")
  Response events() {
    return Response.events(
        BEAT,
        events -> {
          AutoCloseable subscription = counted(news.connect(events::send));
          try (subscription) {
            events.awaitClose();
          }
        });
  }

  @Get("/socket")
  WebSocketUpgrade socket() {
    return websocket(
            socket -> {
              AutoCloseable subscription = counted(news.connect(socket::send));
              socket.onClose(code -> subscription.close());
              socket.onText(socket::send);
              socket.onBytes(bytes -> socket.send(bytes.length + " bytes"));
            })
        .pingInterval(Duration.ofMillis(500));
  }

  @Get("/broken")
  Response broken() {
    return Response.stream(
        "text/plain",
        out -> {
          out.write("first".getBytes(UTF_8));
          out.flush();
          throw new IllegalStateException("On purpose");
        });
  }

  @Get("/broken-events")
  Response brokenEvents() {
    return Response.events(
        events -> {
          events.send("first");
          throw new IllegalStateException("On purpose");
        });
  }
}
