package dev.dewar.database;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.session;
import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.database.Entities.User;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Response;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a view leaves in the pool and in the visitor's session. */
@Timeout(60)
class LeavesNothingBehindTest {
  @AutoClose private final Dewar app = new Dewar(getClass());
  private final TestClient client = new TestClient(app);

  @BeforeEach
  void install() {
    app.config()
        .put("DATABASE_TEMPORARY", true)
        .put("SECRET_KEY", "k")
        .put("DATABASE_POOL_SIZE", 2)
        .put("DATABASE_TIMEOUT", "1s");
    app.install(new Database(User.class));
  }

  static Stream<Named<Runnable>> reads() {
    return Stream.of(
        Named.of("jdbc", () -> db().jdbc(UnitOfWork::ping)),
        Named.of("query", () -> db().session().createQuery("from User", User.class).list()),
        Named.of("native", () -> db().session().createNativeQuery("select 1", Long.class).list()),
        Named.of("find", () -> db().session().find(User.class, 1L)),
        Named.of("proxy", () -> Hibernate.initialize(db().session().getReference(User.class, 1L))),
        Named.of("transaction", () -> db().transaction(() -> db().jdbc(UnitOfWork::ping))));
  }

  /** That view needs both of the pool's connections, so it fails if anyone keeps one. */
  private String askFromAnotherContext() {
    return CompletableFuture.supplyAsync(() -> "" + new TestClient(app).get("/other").status())
        .join();
  }

  private String streamAfter(Runnable inView, Runnable inStream) throws Exception {
    app.get(
        "/other",
        request -> {
          db().transaction(() -> app.runInContext(() -> db().jdbc(UnitOfWork::ping)));
          return "";
        });
    app.get(
        "/",
        request -> {
          inView.run();
          return Response.stream(
              "text/plain",
              out -> {
                inStream.run();
                out.write(askFromAnotherContext().getBytes(UTF_8));
              });
        });
    app.runInContext(() -> db().transaction(() -> db().session().persist(new User("Ada"))));
    return client.get("/").text();
  }

  @ParameterizedTest
  @MethodSource("reads")
  void aViewThatReadsAndThenStreamsKeepsNoConnection(Runnable read) throws Exception {
    assertThat(streamAfter(read, () -> {})).isEqualTo("200");
  }

  @ParameterizedTest
  @MethodSource("reads")
  void aStreamThatReadsKeepsNoConnection(Runnable read) throws Exception {
    assertThat(streamAfter(() -> {}, read)).isEqualTo("200");
  }

  @Test
  void whatHibernateItselfWouldKeepGoesBackWhenTheViewReturns() throws Exception {
    Runnable count = () -> db().session().createQuery("from User", User.class).getResultCount();

    assertThat(streamAfter(count, () -> {})).isEqualTo("200");
  }

  private void payAnd(Runnable ending) {
    app.post(
            "/",
            request -> {
              session().put("paid", true);
              session().remove("cart");
              ending.run();
              return "paid";
            })
        .decorate(app.extension(Database.class).transactional());
    client.editSession(session -> session.put("cart", 1));
    client.post("/");
  }

  @Test
  void aCommitThatFailsDropsTheSessionsChanges() {
    payAnd(
        () -> {
          var second = new User("Bo");
          db().session().persist(new User("Ada"));
          db().session().persist(second);
          second.name = "Ada";
        });

    assertThat(client.session()).isEqualTo(Map.of("cart", 1));
  }

  @Test
  void anExceptionDropsTheSessionsChanges() {
    payAnd(
        () -> {
          throw new IllegalStateException("On purpose");
        });

    assertThat(client.session()).isEqualTo(Map.of("cart", 1));
  }

  @Test
  void aViewThatRefusesTheRequestKeepsItsChangesToTheSession() {
    payAnd(() -> abort(403));

    assertThat(client.session()).isEqualTo(Map.of("paid", true));
  }
}
