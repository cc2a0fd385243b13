package dev.dewar.endtoend;

import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.testing.TestClient;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tells a dead connection to PostgreSQL from a slow one, and a primary from a replica. */
@Timeout(120)
class DatabaseFailoverTest {
  private final Postgres postgres = new Postgres();
  private final Relay relay = new Relay(postgres.url.getPort());
  private final Dewar app = new Dewar(getClass());
  private final TestClient client = new TestClient(app);

  DatabaseFailoverTest() throws Exception {}

  @BeforeEach
  void install() throws SQLException {
    postgres.run("create schema own; create table own.counter as select 0 as n");
    app.config()
        .put("DATABASE_URL", relay.insteadOf(postgres.url))
        .put("DATABASE_AUTO_UPGRADE", true)
        .put("DATABASE_TIMEOUT", "2s")
        .put("HEALTH_PATH", "/health");
    app.install(new Database());
    app.post("/sql", request -> "" + db().transaction(() -> run(request.text())));
    app.post(
        "/lost",
        request ->
            db().transaction(
                    () -> {
                      run("update own.counter set n = 100");
                      relay.abandon();
                      return "" + run("select 1");
                    }));
  }

  @AfterEach
  void closeAll() throws Exception {
    try (postgres;
        relay) {
      app.close();
    }
  }

  private static boolean run(String sql) {
    return db().jdbc(
            connection -> {
              try (var statement = connection.createStatement()) {
                return statement.execute(sql);
              }
            });
  }

  private int statusOf(String sql) {
    return client.post("/sql", request -> request.body(sql.getBytes(UTF_8))).status();
  }

  private void increment() throws InterruptedException {
    while (statusOf("update own.counter set n = n + 1") != 200) {
      Thread.sleep(100);
    }
  }

  @Test
  void aQueryMayTakeLongerThanTheTimeoutForSilence() {
    assertThat(statusOf("select pg_sleep(5)")).isEqualTo(200);
  }

  @Test
  void aQueryThatPassesItsOwnTimeoutIsEndedOnTheServerToo() throws Exception {
    app.config().put("DATABASE_QUERY_TIMEOUT", "1s");

    assertThat(statusOf("update own.counter set n = 100; select pg_sleep(600)")).isEqualTo(500);

    postgres.run("update own.counter set n = n + 1");
    assertThat(postgres.run("select n from own.counter")).containsExactly("1");
  }

  @Test
  void aTransactionWhoseConnectionGoesSilentFailsAndKeepsNoLock() throws Exception {
    assertThat(client.post("/lost").status()).isEqualTo(500);

    increment();

    assertThat(postgres.run("select n from own.counter")).containsExactly("1");
  }

  @Test
  void connectionsToAServerThatOnlyReadsFailHealthAndAreReplaced() throws Exception {
    increment();
    postgres.onServer(
        "alter database " + postgres.name + " set default_transaction_read_only = on");
    relay.cut();
    relay.restore();
    while (statusOf("select 1") != 200) {
      Thread.sleep(100);
    }
    assertThat(client.get("/health").status()).isEqualTo(503);

    // From now on new connections can write, and those that are open still cannot.
    postgres.onServer("alter database " + postgres.name + " reset all");
    increment();

    assertThat(client.get("/health").status()).isEqualTo(200);
    assertThat(postgres.run("select n from own.counter")).containsExactly("2");
  }
}
