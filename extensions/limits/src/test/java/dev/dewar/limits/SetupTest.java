package dev.dewar.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.testing.CliRunner;
import dev.dewar.testing.TestClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import redis.clients.jedis.RedisClient;

class SetupTest {
  @AutoClose private final Dewar app = new Dewar(SetupTest.class);
  private final TestClient client = new TestClient(app);

  @BeforeEach
  void setUp() {
    app.install(new RateLimits());
  }

  private static String closedRedis() throws IOException {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return "redis://127.0.0.1:" + free.getLocalPort();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "5",
        "0/minute",
        "5/fortnight",
        "-1/hour",
        "5/0 days",
        "5/minute;",
        "1/99 years",
        "99999999999/day"
      })
  void aRateThatCannotBeReadIsNamed(String rate) {
    assertThatThrownBy(() -> Limiter.of(rate))
        .hasMessageContaining("'" + rate + "' cannot be read");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "999999999/second",
        "1/10 years",
        "5/minute; 10/minute",
        "100/minute; 10/hour",
        "5 PER Day, 5/day"
      })
  void anyRateThatCanBeReadWorks(String rate) {
    app.get("/", request -> "").decorate(Limiter.of(rate));
    assertThat(client.get("/").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "adress, GET, 'the keys are address, user'",
    "address, PSOT, which no route takes",
    "user, GET, Auth"
  })
  void aMistakeStopsTheStart(String by, String method, String message) {
    app.get("/", request -> "").decorate(Limiter.of("1/hour").by(by).methods(method));
    assertThatThrownBy(() -> client.get("/")).hasMessageContaining(message);
  }

  @Test
  void checkReportsAnUnknownKey() {
    app.get("/", request -> "").decorate(Limiter.of("1/hour").by("adress"));
    CliRunner.Result result = new CliRunner(app).invoke("check");
    assertThat(result.status()).isNotZero();
    assertThat(result.out() + result.err()).contains("a limit by 'adress'");
  }

  @ParameterizedTest
  @CsvSource({"memory, 200, 429", "allow, 200, 200", "refuse, 503, 503"})
  void theAppChoosesWhatHappensWithoutRedis(String choice, int first, int second)
      throws IOException {
    app.config()
        .put("REDIS_URL", closedRedis())
        .put("LIMITS_WHEN_DOWN", choice)
        .put("LIMITS_HEADERS", true);
    app.get("/", request -> "").decorate(Limiter.of("1/hour"));
    app.get("/free", request -> "");
    assertThat(Stream.of("/", "/", "/free").map(path -> client.get(path).status()))
        .containsExactly(first, second, 200);
  }

  @Test
  void aTestUsesNoRedisUnaskedAndCanTurnLimitsOff() throws IOException {
    app.config()
        .put("TESTING", true)
        .put("REDIS_URL", closedRedis())
        .put("LIMITS_WHEN_DOWN", "refuse");
    app.get("/", request -> "").decorate(Limiter.of("1/hour"));
    assertThat(client.get("/").status()).isEqualTo(200);
    try (var off = new Dewar(SetupTest.class)) {
      off.config().put("LIMITS_ENABLED", false);
      off.install(new RateLimits());
      off.get("/", request -> "").decorate(Limiter.of("1/hour"));
      assertThat(Stream.of("/", "/").map(path -> new TestClient(off).get(path).status()))
          .containsOnly(200);
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "TEST_REDIS_URL", matches = ".+")
  void aKeyInRedisExpiresAndHidesTheClient() {
    String prefix = UUID.randomUUID() + ":";
    app.config()
        .put("REDIS_URL", System.getenv("TEST_REDIS_URL"))
        .put("LIMITS_KEY_PREFIX", prefix)
        .put("REDIS_TIMEOUT", "10s");
    app.get("/", request -> "").decorate(Limiter.of("5/hour"));
    client.get("/", request -> request.remoteAddr("192.0.2.7"));
    try (var redis = RedisClient.create(System.getenv("TEST_REDIS_URL"))) {
      String key = List.copyOf(redis.keys(prefix + "*")).get(0);
      assertThat(key).doesNotContain("192.0.2.7");
      assertThat(redis.ttl(key)).isBetween(3500L, 3601L);
    }
  }

  @Test
  void aFloodOfKeysStaysBoundedAndFreesNoClientThatKeepsAsking() {
    var buckets = new MemoryBuckets(1000);
    var allowance = new Allowance("1/hour");
    BucketKey steady = BucketKey.of(allowance, "", "", "steady");
    int served = 0;
    for (int i = 0; i < 50_000; i++) {
      allowance.take(buckets.get(BucketKey.of(allowance, "", "", "key " + i)));
      served += i % 100 == 0 && allowance.take(buckets.get(steady)).retryAfter().isZero() ? 1 : 0;
    }
    assertThat(buckets.size()).isLessThanOrEqualTo(1000);
    assertThat(served).isEqualTo(1);
  }
}
