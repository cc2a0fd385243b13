package dev.dewar.toolkit.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.timeout;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.dewar.toolkit.http.BodyWriter;
import dev.dewar.toolkit.http.EventStream;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.websocket.WebSocketUpgrade;
import jakarta.servlet.AsyncEvent;
import jakarta.websocket.server.ServerContainer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What no real container does on demand. */
@Timeout(30)
class DewarServletTest {
  private static final String SERVER_CONTAINER = "jakarta.websocket.server.ServerContainer";

  @AutoClose private final MockContainer container = new MockContainer();
  private final Semaphore closed = new Semaphore(0);

  DewarServletTest() throws IOException {}

  private Response failingAfter(BodyWriter start) {
    return Response.stream(
            "text/plain",
            out -> {
              start.writeTo(out);
              throw new IllegalStateException("private");
            })
        .onClose(closed::release);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 8191, 8192, 100_001})
  void aClientThatLeavesAtAnyByteEndsTheRequestQuietly(int position) throws Exception {
    container.failAt = position;

    container.serve(
        request ->
            Response.stream(
                    "text/plain",
                    out -> {
                      while (true) {
                        out.write("0123456789".getBytes(UTF_8));
                      }
                    })
                .onClose(closed::release));

    assertThat(container.body()).hasSize(position);
    assertThat(closed.availablePermits()).isOne();
    assertThat(container.log()).isEmpty();
  }

  @Test
  void aClientThatLeavesInTheMiddleOfAnErrorPageGetsNoSecondOne() throws Exception {
    container.failAt = 20;

    container.serve(request -> null);

    assertThat(container.status()).isEqualTo(500);
    verify(container.response, never()).reset();
    assertThat(container.log()).containsOnlyOnce("Exception on GET /");
  }

  @Test
  void aBodyThatFailsWhileItIsStillBufferedIsReplacedByA500() throws Exception {
    container.serve(request -> failingAfter(out -> out.write("first".getBytes(UTF_8))));

    assertThat(container.status()).isEqualTo(500);
    assertThat(container.body()).contains("Internal Server Error").doesNotContain("first");
  }

  @Test
  void aBodyThatFailsAfterAFlushThrowsNothingInternalAtTheContainer() {
    assertThatThrownBy(() -> container.serve(request -> failingAfter(OutputStream::flush)))
        .isInstanceOf(IOException.class)
        .hasNoCause()
        .hasMessageNotContaining("private")
        .satisfies(cut -> assertThat(cut.getStackTrace()).isEmpty());
    assertThat(closed.availablePermits()).isOne();
    assertThat(container.log()).contains("private");
  }

  @ParameterizedTest
  @CsvSource({
    "0, application/x-www-form-urlencoded",
    "5, application/x-www-form-urlencoded",
    "0, application/json",
    "9, application/json"
  })
  void aRequestBodyThatBreaksOffIsA400AndNeverHalfAValue(int position, String type)
      throws Exception {
    container.postUntil(position, type, "1000000000");

    container.serve(
        request -> Response.text("" + (request.isJson() ? request.json() : request.form())));

    assertThat(container.status()).isEqualTo(400);
    assertThat(container.log()).isEmpty();
  }

  @Test
  void aContainerThatKnowsNoAddressStillServes() throws Exception {
    when(container.request.getRemoteAddr()).thenReturn(null);

    container.serve(request -> Response.text("served"));

    assertThat(container.body()).isEqualTo("served");
  }

  @Test
  void aContainerThatKnowsNoMappingServesAtItsContextPath() throws Exception {
    when(container.request.getHttpServletMapping()).thenReturn(null);
    when(container.context.getContextPath()).thenReturn("/shop");
    when(container.request.getRequestURI()).thenReturn("/shop/cart");

    container.serve(request -> Response.text(request.scriptRoot() + " " + request.path()));

    assertThat(container.body()).isEqualTo("/shop /cart");
  }

  private void openAWebSocket() throws Exception {
    container.headers.putAll(
        Map.of(
            "Upgrade", "websocket",
            "Connection", "Upgrade",
            "Sec-WebSocket-Version", "13",
            "Sec-WebSocket-Key", "AAAAAAAAAAAAAAAAAAAAAA=="));
    container.serve(WebSocketUpgrade.of(socket -> {})::toResponse);
  }

  @Test
  void aContextWithNoWebSocketEngineGivesA500AndLogsTheCure() throws Exception {
    openAWebSocket();

    assertThat(container.status()).isEqualTo(500);
    assertThat(container.log()).contains("turn on its WebSocket module");
  }

  @Test
  void anUpgradeThatDoesNothingGivesA500AndNamesTheContainer() throws Exception {
    ServerContainer idle = mock();
    when(container.context.getAttribute(SERVER_CONTAINER)).thenReturn(idle);

    openAWebSocket();

    assertThat(container.status()).isEqualTo(500);
    assertThat(container.log()).contains("Mock/1.0 was asked to open a WebSocket");
  }

  private EventStream listen() throws Exception {
    when(container.request.isAsyncSupported()).thenReturn(true);
    var stream = new CompletableFuture<EventStream>();
    container.serve(
        request ->
            Response.listen(
                events -> {
                  stream.complete(events);
                  return closed::release;
                }));
    return stream.get();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 10})
  void aListenerWhoseWriteFailsAtAnyByteIsUnsubscribed(int position) throws Exception {
    container.failAt = position;

    EventStream events = listen();
    events.send("a message");

    closed.acquire();
    assertThat(events.isOpen()).isFalse();
    verify(container.async, timeout(20_000).atLeastOnce()).complete();
  }

  @Test
  void aListenerIsUnsubscribedWhenTheContainerEndsItsResponse() throws Exception {
    EventStream events = listen();

    container.asyncListener.onComplete(new AsyncEvent(container.async));

    closed.acquire();
    assertThat(events.isOpen()).isFalse();
  }

  @Test
  void behindAFilterThatForbidsAsyncAListenerIsServedOnTheContainersThread() throws Exception {
    container.serve(
        request ->
            Response.listen(
                events -> {
                  events.send("only");
                  events.close();
                  return closed::release;
                }));

    assertThat(container.body()).isEqualTo(":\n\ndata: only\n\n");
    assertThat(closed.availablePermits()).isOne();
    assertThat(container.log()).contains("<async-supported>");
  }

  @Test
  void aResponseThatTheContainerEndsAfterAFailedWriteIsLeftAlone() throws Exception {
    when(container.request.isAsyncSupported()).thenReturn(true);
    container.failAt = 0;
    container.serve(
        request ->
            Response.events(EventStream::awaitClose)
                .onClose(
                    () -> {
                      container.asyncListener.onComplete(new AsyncEvent(container.async));
                      closed.release();
                    }));

    closed.acquire();
    container.close();

    verify(container.async, never()).complete();
  }
}
