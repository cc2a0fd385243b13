package dev.dewar.redis;

import static dev.dewar.Web.session;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.SetupException;
import dev.dewar.testing.TestClient;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.RedisClient;

/** It starts a Redis of its own, since it also stops it. */
@EnabledIf("isInstalled")
@Timeout(60)
class RedisSessionsTest {
  @TempDir Path folder;
  @AutoClose private final Dewar app = new Dewar(RedisSessionsTest.class);
  private final TestClient client = new TestClient(app);
  private Process redis;
  private int port;

  static boolean isInstalled() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(bin -> Files.isExecutable(Path.of(bin, "redis-server")));
  }

  @BeforeEach
  void setUp() throws IOException {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    startRedis();
    app.config()
        .put("REDIS_URL", "redis://:right@127.0.0.1:" + port + "/2")
        .put("PERMANENT_SESSION_LIFETIME", "1h");
    app.install(new RedisSessions());
    app.get("/plain", request -> "");
    app.get(
        "/login",
        request -> {
          session().clear();
          session().put("user", "Zoë");
          return "";
        });
    app.get(
        "/logout",
        request -> {
          session().clear();
          return "";
        });
    app.get("/", request -> "" + session().get("user"));
  }

  private void startRedis() throws IOException {
    redis =
        new ProcessBuilder(
                "redis-server",
                "--bind",
                "127.0.0.1",
                "--port",
                "" + port,
                "--requirepass",
                "right",
                "--save",
                "3600 1")
            .directory(folder.toFile())
            .start();
    assertThat(redis.inputReader().lines().anyMatch(line -> line.contains("Ready to accept")))
        .isTrue();
  }

  @AfterEach
  void stopRedis() {
    redis.toHandle().destroy();
    redis.onExit().join();
  }

  @Test
  void theCookieIsAnIdThatChangesAtLoginAndDiesAtLogout() {
    client.editSession(session -> session.put("before", 1));
    String planted = client.cookies().get("session");
    client.get("/login");
    String id = client.cookies().get("session");
    assertThat(id).matches("\\p{XDigit}{64}").isNotEqualTo(planted);
    assertThat(client.get("/").text()).isEqualTo("Zoë");
    try (var look = RedisClient.create(app.config().getString("REDIS_URL"))) {
      assertThat(look.keys("*"))
          .singleElement()
          .satisfies(
              key -> {
                assertThat(key).doesNotContain(id);
                assertThat(look.ttl(key)).isBetween(3000L, 3600L);
              });
    }
    client.get("/logout");
    assertThat(client.get("/", request -> request.cookie("session", id)).text()).isEqualTo("null");
  }

  @Test
  void whileRedisIsDownOnlyRequestsThatNeedItGetA503AndThenItRecovers() throws Exception {
    client.get("/login");
    stopRedis();
    assertThat(Stream.of("/", "/login", "/plain").map(path -> client.get(path).status()))
        .containsExactly(503, 503, 200);
    assertThat(client.get("/").header("Retry-After")).isEqualTo("1");
    startRedis();
    while (client.get("/").status() == 503) {
      Thread.sleep(50);
    }
    assertThat(client.get("/").text()).isEqualTo("Zoë");
  }

  @Test
  void aRestartBetweenRequestsIsNotNoticed() throws IOException {
    client.get("/login");
    stopRedis();
    startRedis();
    assertThat(client.get("/").text()).isEqualTo("Zoë");
  }

  @Test
  void aBadUrlStopsTheStartAndIsNotShown() {
    app.config().put("REDIS_URL", "http://:hunter2@x");
    assertThatThrownBy(() -> client.get("/"))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("REDIS_URL")
        .hasMessageNotContaining("hunter2");
  }

  private void followAPrimary(String host, int primaryPort) {
    try (var admin = new Jedis(URI.create(app.config().getString("REDIS_URL")))) {
      if (host == null) {
        admin.replicaofNoOne();
      } else {
        admin.replicaof(host, primaryPort);
      }
    }
  }

  @Test
  void aServerThatHasBecomeAReplicaFailsHealthUntilItTakesWritesAgain() throws IOException {
    app.config().put("HEALTH_PATH", "/health");
    client.get("/login");

    try (var primary = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      followAPrimary("127.0.0.1", primary.getLocalPort());
      assertThat(Stream.of("/health", "/login").map(path -> client.get(path).status()))
          .containsExactly(503, 503);
      followAPrimary(null, 0);
    }

    assertThat(Stream.of("/health", "/login").map(path -> client.get(path).status()))
        .containsExactly(200, 200);
  }

  @Test
  void aSlowRequestThatRunsAcrossALoginSendsNoCookie() {
    app.get(
        "/slow",
        request -> {
          session().put("seen", true);
          String cookie = request.cookies().get("session");
          CompletableFuture.runAsync(
                  () -> new TestClient(app).get("/login", login -> login.cookie("session", cookie)))
              .join();
          return "";
        });
    client.editSession(session -> session.put("before", 1));

    assertThat(client.get("/slow").headers().containsKey("Set-Cookie")).isFalse();
  }
}
