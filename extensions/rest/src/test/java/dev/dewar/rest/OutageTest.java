package dev.dewar.rest;

import static dev.dewar.database.Database.db;
import static dev.dewar.rest.Calls.json;
import static dev.dewar.rest.Calls.problem;
import static dev.dewar.rest.Calls.send;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.rest.Library.Tag;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import java.sql.SQLException;
import org.hibernate.SessionEventListener;
import org.hibernate.exception.JDBCConnectionException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OutageTest {
  private final Dewar app = new Dewar(OutageTest.class);
  private final TestClient client = new TestClient(app);

  @AfterEach
  void stop() {
    app.close();
  }

  private RestResource<Tag> tagsBehind(Decorator guard) {
    app.config().put("TESTING", true);
    app.install(new Database(Tag.class));
    return app.install(new Rest(guard)).add(Tag.class).readable("name").writable("name");
  }

  private static RuntimeException lostConnection() {
    return new JDBCConnectionException("A test's outage", new SQLException("Lost", "08006"));
  }

  @Test
  void anOutageBeforeTheCommitAsksForAnotherTry() {
    tagsBehind(Decorator.PUBLIC)
        .afterSave(
            (tag, isNew) -> {
              throw lostConnection();
            });

    TestResponse answer = send(client, "POST", "/api/tag", "{}");

    problem(answer, 503);
    assertThat(answer.header("Retry-After")).isEqualTo("5");
    assertThat(json(client.get("/api/tag")).get("items")).isEmpty();
  }

  @Test
  void anOutageInAGuardAsksForAnotherTry() {
    tagsBehind(
        view ->
            request -> {
              throw lostConnection();
            });

    problem(client.get("/api/tag"), 503);
  }

  @Test
  void anOutageAtTheCommitDoesNotClaimThatNothingChanged() {
    var failAfterCommit =
        new SessionEventListener() {
          @Override
          public void transactionCompletion(boolean successful) {
            if (successful) {
              throw lostConnection();
            }
          }
        };
    tagsBehind(Decorator.PUBLIC)
        .afterSave((tag, isNew) -> db().session().addEventListeners(failAfterCommit));

    assertThat(problem(send(client, "POST", "/api/tag", "{}"), 500).get("detail").asString())
        .contains("may have been stored");
  }
}
