package dev.dewar.endtoend;

import static dev.dewar.Web.session;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.redis.RedisSessions;
import dev.dewar.testing.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;

/** Two servers of its own change roles behind one address. */
@Timeout(120)
class RedisFailoverTest {
  @TempDir Path folder;
  private final List<Process> servers = new ArrayList<>();

  private int startRedis() throws IOException {
    int port = AppProcess.freePort();
    Process server =
        new ProcessBuilder(
                "redis-server",
                "--bind",
                "127.0.0.1",
                "--port",
                "" + port,
                "--repl-diskless-sync-delay",
                "0")
            .directory(Files.createTempDirectory(folder, "redis").toFile())
            .start();
    servers.add(server);
    assertThat(server.inputReader().lines().anyMatch(line -> line.contains("Ready to accept")))
        .isTrue();
    return port;
  }

  @AfterEach
  void stopRedis() {
    servers.forEach(server -> server.destroyForcibly().onExit().join());
  }

  @Test
  void theFirstWriteAfterADemotionReachesTheNewPrimary() throws Exception {
    int firstPort = startRedis();
    int secondPort = startRedis();
    try (var relay = new Relay(firstPort);
        var first = new Jedis("127.0.0.1", firstPort);
        var second = new Jedis("127.0.0.1", secondPort);
        var app = new Dewar(getClass())) {
      app.config().put("REDIS_URL", "redis://127.0.0.1:" + relay.port());
      app.install(new RedisSessions());
      app.post("/<name>", request -> "" + session().put("name", request.viewArg("name")));
      var client = new TestClient(app);
      client.post("/before");
      second.replicaof("127.0.0.1", firstPort);
      while (!second.info("replication").contains("master_link_status:up")) {
        Thread.sleep(50);
      }

      second.replicaofNoOne();
      first.replicaof("127.0.0.1", secondPort);
      relay.moveTo(secondPort);

      assertThat(client.post("/after").text()).isEqualTo("before");
      assertThat(client.post("/later").text()).isEqualTo("after");
    }
  }
}
