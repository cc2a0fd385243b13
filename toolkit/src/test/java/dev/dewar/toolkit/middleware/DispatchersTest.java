package dev.dewar.toolkit.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DispatchersTest {
  private final List<String> events = new ArrayList<>();

  private final class App implements Handler, AutoCloseable {
    private final String name;

    App(String name) {
      this.name = name;
      events.add("+" + name);
    }

    @Override
    public Response handle(Request request) {
      return Response.text(name + " " + request.scriptRoot() + " " + request.path());
    }

    @Override
    public void close() {
      events.add("-" + name);
    }
  }

  private static String get(Handler handler, String target) {
    try (var request = Request.builder("GET", target).build()) {
      return handler.handle(request).text();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/a/b/c, inner /a/b /c",
    "/a/bc, outer /a /bc",
    "/%61, outer /a /",
    "/ab, root  /ab",
    "/a%2Fb, root  /a/b"
  })
  void theLongestPrefixOfWholeSegmentsWins(String target, String answer) {
    assertThat(
            get(
                new PrefixDispatcher(
                    new App("root"), Map.of("/a", new App("outer"), "/a/b/", new App("inner"))),
                target))
        .isEqualTo(answer);
  }

  @Test
  void appsAreMadeOnDemandAndTheLeastRecentIsClosed() {
    try (var tenants =
        OnDemandDispatcher.bySubdomain(
            "example.test",
            2,
            name -> name.equals("none") ? null : new App(name),
            request -> Response.text("fallback"))) {
      assertThat(
              Stream.of("a.", "b.", "a.", "none.", "", "c.")
                  .map(name -> get(tenants, "http://" + name + "example.test/")))
          .containsExactly("a  /", "b  /", "a  /", "fallback", "fallback", "c  /");
      assertThat(events).containsExactly("+a", "+b", "+c", "-b");
    }
    assertThat(events).endsWith("-a", "-c");
  }

  @Test
  void anAppThatDropsOutStaysOpenUntilItsRequestsEnd() {
    try (var tenants = OnDemandDispatcher.byPath(1, App::new, request -> Response.empty())) {
      try (var slow = Request.builder("GET", "/a/x").build()) {
        assertThat(tenants.handle(slow).text()).isEqualTo("a /a /x");
        get(tenants, "/b");
        assertThat(events).containsExactly("+a", "+b");
      }
      assertThat(events).containsExactly("+a", "+b", "-a");
    }
  }
}
