package dev.dewar.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Blueprint;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Get;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.TooManyRequests;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds in memory and on Redis alike. */
@ParameterizedClass(name = "{index}")
@MethodSource("stores")
@Timeout(60)
class LimitsTest {
  record User(String loginId, String passwordHash) implements Account {}

  @Parameter String url;
  private final String prefix = UUID.randomUUID() + ":";
  @AutoClose private Dewar app;
  private TestClient client;

  static Stream<String> stores() {
    return Stream.of("memory://", System.getenv("TEST_REDIS_URL")).filter(Objects::nonNull);
  }

  private Dewar newApp() {
    var made = new Dewar(LimitsTest.class);
    made.config()
        .put("LIMITS_URL", url)
        .put("LIMITS_KEY_PREFIX", prefix)
        .put("REDIS_TIMEOUT", "10s")
        .put("SECRET_KEY", "x".repeat(40));
    made.install(new RateLimits().key("name", request -> request.args().get("name")));
    return made;
  }

  @BeforeEach
  void setUp() {
    app = newApp();
    client = new TestClient(app);
  }

  private void route(String rule, Decorator limit) {
    app.route(rule, request -> "ok").methods("GET", "POST").decorate(limit);
  }

  private List<Integer> statuses(String... paths) {
    return Stream.of(paths).map(path -> client.get(path).status()).toList();
  }

  private List<Integer> from(String... addresses) {
    return Stream.of(addresses)
        .map(address -> client.get("/", request -> request.remoteAddr(address)).status())
        .toList();
  }

  @Test
  void aClientThatWaitsAsLongAsItIsToldGetsThrough() throws Exception {
    route("/", Limiter.of("2 per 2 seconds"));
    TestResponse answer;
    do {
      answer = client.get("/");
    } while (answer.status() == 200);
    assertThat(answer.status()).isEqualTo(429);
    assertThat(answer.header("Retry-After")).isIn("1", "2");
    Thread.sleep(1000 * Long.parseLong(answer.header("Retry-After")));
    assertThat(statuses("/", "/")).containsExactly(200, 200);
  }

  @Test
  void exactlyTheLimitGetsThroughAtOnce() throws Exception {
    route("/", Limiter.of("100/hour"));
    try (var other = newApp()) {
      other.route("/", request -> "ok").methods("GET", "POST").decorate(Limiter.of("100/hour"));
      var calls = new ArrayList<Callable<Integer>>();
      for (int i = 0; i < 400; i++) {
        Dewar instance = i % 2 == 0 ? app : other;
        calls.add(() -> new TestClient(instance).get("/").status());
      }
      ExecutorService threads = Executors.newFixedThreadPool(16);
      var statuses = new ArrayList<Integer>();
      for (Future<Integer> each : threads.invokeAll(calls)) {
        statuses.add(each.get());
      }
      threads.shutdown();
      assertThat(statuses).containsOnly(200, 429);
      assertThat(Collections.frequency(statuses, 200))
          .isEqualTo(url.equals("memory://") ? 200 : 100);
    }
  }

  @Test
  void theLongestWaitOfSeveralRatesIsTold() {
    app.config().put("LIMITS_HEADERS", true);
    route("/", Limiter.of("5/minute; 2/day"));
    TestResponse first = client.get("/");
    assertThat(List.of(first.header("X-RateLimit-Limit"), first.header("X-RateLimit-Remaining")))
        .containsExactly("2", "1");
    client.get("/");
    TestResponse refused = client.get("/");
    assertThat(Long.parseLong(refused.header("Retry-After"))).isBetween(86_000L, 86_400L);
    assertThat(refused.header("X-RateLimit-Remaining")).isEqualTo("0");
  }

  @Test
  void oneSubscriberHasOneAllowanceHoweverItsAddressIsWritten() {
    route("/", Limiter.of("1/hour"));
    assertThat(from("2001:db8::1", "2001:DB8:0:0:ffff::2", "[2001:db8::3]:4000", "2001:db8:0:1::1"))
        .containsExactly(200, 429, 429, 200);
    assertThat(from("192.0.2.1", "192.0.2.1:5000", "::ffff:192.0.2.1", "192.0.2.2"))
        .containsExactly(200, 429, 429, 200);
    assertThat(from("", "", "unix:", "unix:")).containsExactly(200, 429, 200, 429);
  }

  @Test
  void aForwardedAddressCountsOnlyIfItIsTrusted() {
    route("/", Limiter.of("1/hour"));
    try (var trusting = newApp()) {
      trusting.config().put("TRUSTED_PROXY_HEADERS", "for");
      trusting.get("/", request -> "ok").decorate(Limiter.of("1/hour"));
      for (Dewar each : List.of(app, trusting)) {
        assertThat(
                Stream.of("192.0.2.1", "192.0.2.2")
                    .map(
                        address ->
                            new TestClient(each)
                                .get("/", request -> request.header("X-Forwarded-For", address))
                                .status()))
            .containsExactly(200, each.equals(app) ? 429 : 200);
      }
    }
  }

  @Test
  void theAppsOwnKeySetsClientsApartAndNullIsNotCounted() {
    route("/", Limiter.of("1/hour").by("name"));
    String huge = "/?name=" + "x".repeat(5000);
    assertThat(statuses("/?name=a", "/?name=a", "/?name=b", "/", "/", huge, huge + "y", huge))
        .containsExactly(200, 429, 200, 200, 200, 200, 200, 429);
  }

  @Test
  void usersAreCountedApartAndVisitorsByAddress() {
    app.install(new Auth(id -> new User(id, "hash")));
    app.get(
        "/login/<id>",
        request -> {
          Auth.loginUser(new User(request.viewArg("id"), "hash"));
          return "";
        });
    route("/", Limiter.of("1/hour").by("user"));
    assertThat(statuses("/", "/", "/login/ada", "/", "/", "/login/127.0.0.1", "/"))
        .containsExactly(200, 429, 200, 200, 429, 200, 200);
  }

  @Test
  void eachRouteHasItsOwnAllowanceUnlessItIsShared() {
    var part = new Blueprint("part", LimitsTest.class);
    part.decorate(Limiter.of("1/hour"));
    part.get("/a/<int:id>", request -> "");
    part.get("/b", request -> "").decorate(Limiter.of("1/hour"));
    app.registerBlueprint(part);
    route("/c", Limiter.of("1/hour").shared("both"));
    route("/d", Limiter.of("1/hour").shared("both"));
    assertThat(statuses("/a/1", "/a/2", "/b", "/b", "/c", "/d"))
        .containsExactly(200, 429, 200, 429, 200, 429);
  }

  @Test
  void onlyTheNamedMethodsCount() {
    route("/post", Limiter.of("1/hour").methods("post"));
    route("/get", Limiter.of("1/hour").methods("GET"));
    assertThat(statuses("/post", "/post")).containsOnly(200);
    assertThat(
            Stream.of(
                    client.post("/post"),
                    client.post("/post"),
                    client.head("/get"),
                    client.get("/get"))
                .map(TestResponse::status))
        .containsExactly(200, 429, 200, 429);
  }

  @RateLimit("1/hour")
  static class Views {
    @Get("/limited")
    String limited() {
      return "";
    }

    @Get("/free")
    @RateLimit.Exempt
    String free() {
      return "";
    }

    @Get("/own")
    @RateLimit.Exempt
    @RateLimit("3/hour")
    @RateLimit(value = "1/hour", by = "name")
    String own() {
      return "";
    }
  }

  @Test
  void whatIsExemptIsNeverCounted(@TempDir Path files) throws Exception {
    Files.writeString(files.resolve("a.css"), "a{}");
    app.config().put("HEALTH_PATH", "/health");
    app.staticFolder(Folder.of(files));
    app.decorate(Limiter.of("2/hour").shared("site"));
    app.views(new Views());
    assertThat(statuses("/limited", "/limited", "/limited")).containsExactly(200, 429, 429);
    assertThat(statuses("/free", "/free", "/static/a.css", "/health", "/nowhere"))
        .containsExactly(200, 200, 200, 200, 404);
    assertThat(client.options("/limited").status()).isEqualTo(200);
    assertThat(statuses("/own?name=a", "/own?name=a", "/own?name=b", "/own?name=c"))
        .containsExactly(200, 429, 200, 429);
  }

  @Test
  void anythingCanBeCountedOutsideARequest() throws Exception {
    Limiter mails = Limiter.of("1/hour").shared("mails");
    app.runInContext(
        () -> {
          mails.hit("ada");
          mails.hit("bo");
          assertThatThrownBy(() -> mails.hit("ada")).isInstanceOf(TooManyRequests.class);
        });
  }

  @Test
  void theErrorHandlerKeepsRetryAfter() {
    route("/", Limiter.of("1/hour"));
    app.errorHandler(429, error -> Response.text("Slow down").status(429));
    client.get("/");
    TestResponse refused = client.get("/");
    assertThat(refused.text()).isEqualTo("Slow down");
    assertThat(refused.header("Retry-After")).isNotNull();
  }

  @Test
  void theResetIsThatOfTheRateWithTheLeastLeft() {
    app.config().put("LIMITS_HEADERS", true);
    route("/", Limiter.of("2/hour; 50/day"));
    for (int call = 0; call < 3; call++) {
      assertThat(
              Long.parseLong(client.get("/").header("X-RateLimit-Reset"))
                  - Instant.now().getEpochSecond())
          .isBetween(3500L, 3602L);
    }
  }

  @Test
  void aCountOutsideARouteNeedsAName() {
    assertThatThrownBy(() -> app.runInContext(() -> Limiter.of("1/hour").hit("ada")))
        .hasMessageContaining("Name what is counted");
  }
}
