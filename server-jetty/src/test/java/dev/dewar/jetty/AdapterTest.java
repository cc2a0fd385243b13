package dev.dewar.jetty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.middleware.AccessLog;
import dev.dewar.toolkit.middleware.SecurityHeaders;
import java.io.IOException;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AdapterTest extends OnAServer {
  @Test
  void anExceptionIsLoggedWithNoBackendAndNeverShown() {
    Handler broken =
        request -> {
          throw new IllegalStateException("private\nFORGED");
        };
    serve(broken.with(new SecurityHeaders()));
    var response = get("/a").join();
    assertThat(response.statusCode()).isEqualTo(500);
    assertThat(response.body()).doesNotContain("private");
    assertThat(response.headers().firstValue("X-Content-Type-Options")).hasValue("nosniff");
    assertThat(log())
        .contains("ERROR", "Exception on GET /a", "IllegalStateException: private")
        .doesNotContain("\nFORGED", "SLF4J");
  }

  @Test
  void aBodyThatFailsEarlyIsA500AndOneThatFailsLateIsCut() throws Exception {
    var lines = new LinkedBlockingQueue<String>();
    Handler broken =
        request ->
            Response.stream(
                    "text/plain",
                    out -> {
                      out.write('a');
                      if (request.path().equals("/late")) {
                        out.flush();
                      }
                      throw new IOException("disk");
                    })
                .header("X-Promise", "kept");
    serve(broken.with(new AccessLog(lines::add)));
    var early = get("/early").join();
    assertThat(early.statusCode()).isEqualTo(500);
    assertThat(early.headers().firstValue("X-Promise")).isEmpty();
    assertThat(lines.take()).contains("\"GET /early\" 500");
    assertThatThrownBy(get("/late")::join).hasCauseInstanceOf(IOException.class);
    assertThat(lines.take()).contains("\"GET /late\" 200 1");
  }

  @Test
  void aClientThatLeavesFreesTheStreamAndLogsNothing() throws Exception {
    var closed = new CountDownLatch(1);
    serve(
        request ->
            Response.stream(Stream.generate(() -> "x".repeat(1000)).onClose(closed::countDown)));
    try (var socket = send(head("GET /"))) {
      readUntil(socket, "xxx");
    }
    closed.await();
    server.close();
    assertThat(log()).isEmpty();
  }

  @Test
  void anAbandonedUploadIsTheClientsMistakeAndLogsNothing() throws Exception {
    var seen = new CompletableFuture<Throwable>();
    serve(
        request -> {
          seen.complete(catchThrowable(request::data));
          return Response.empty();
        });
    send(head("POST /", "Content-Length: 100") + "half").shutdownOutput();
    assertThat(seen.get()).isInstanceOf(BadRequest.class);
    server.close();
    assertThat(log()).isEmpty();
  }

  @Test
  void theServersOwnErrorsHaveTheToolkitsPages() throws IOException {
    serve(ANY_PORT.maxHeaderSize(2048), request -> Response.empty());
    assertThat(readUntil(send(head("GET /", "X: " + "x".repeat(3000))), "</p>"))
        .startsWith("HTTP/1.1 431")
        .contains("MAX_HEADER_SIZE")
        .doesNotContainIgnoringCase("jetty");
    assertThat(readUntil(send("nonsense\r\n\r\n"), "</p>"))
        .contains("<h1>")
        .doesNotContainIgnoringCase("jetty");
    assertThat(readUntil(send(head("GET /", "X: " + "x".repeat(1900))), "\r\n"))
        .startsWith("HTTP/1.1 204");
  }

  @Test
  void anAnswerBeforeTheBodyHasArrivedSaysThatTheConnectionWillClose() throws IOException {
    serve(request -> Response.text("early"));

    assertThat(readUntil(send(head("POST /", "Content-Length: 4")), "early"))
        .contains("Connection: close");
    assertThat(readUntil(send(head("POST /a/%2e;/b", "Content-Length: 4")), "</p>"))
        .contains("Connection: close");
    Socket whole = send(head("POST /", "Content-Length: 4") + "body" + head("GET /"));
    assertThat(readUntil(whole, "early") + readUntil(whole, "early"))
        .doesNotContain("Connection: close");
  }

  @Test
  void aMethodInLowerCaseNeverReachesTheApp() throws IOException {
    serve(request -> Response.html("<p>deleted</p>"));

    assertThat(readUntil(send(head("delete /")), "</p>"))
        .startsWith("HTTP/1.1 400")
        .contains("upper case");
  }

  @Test
  void aRequestThatInterruptsItsThreadDoesNotInterruptAnother() {
    serve(
        request -> {
          boolean found = Thread.currentThread().isInterrupted();
          request.onClose(Thread.currentThread()::interrupt);
          return Response.text("" + found);
        });

    for (int round = 0; round < 100; round++) {
      assertThat(Stream.generate(() -> get("/")).limit(30).toList())
          .map(answer -> answer.join().body())
          .containsOnly("false");
    }
  }

  @Test
  void aRequestThatInterruptsItsThreadDoesNotInterruptTheNextOnItsConnection() throws IOException {
    serve(
        request -> {
          boolean found = Thread.currentThread().isInterrupted();
          request.onClose(Thread.currentThread()::interrupt);
          return Response.text(found + request.path());
        });

    assertThat(readUntil(send(head("GET /first") + head("GET /second")), "/second"))
        .endsWith("false/second");
  }
}
