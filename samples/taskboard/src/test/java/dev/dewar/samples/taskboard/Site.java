package dev.dewar.samples.taskboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Dewar;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.MailMessage;
import dev.dewar.mail.Mailer;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.RequestBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The taskboard in its test profile, with people who use it. */
final class Site implements AutoCloseable {
  static final String PASSWORD = "long enough";

  final Dewar app;

  Site(String databaseUrl) {
    this(Map.of("DATABASE_URL", databaseUrl, "DATABASE_TEMPORARY", true));
  }

  Site(Map<String, ?> settings) {
    var all = new HashMap<String, Object>(settings);
    all.putIfAbsent("PROFILE", "test");
    app = App.createApp(all);
  }

  /** H2 and SQLite, and each server that a variable names. */
  static Stream<String> databases() {
    return Stream.concat(
        Stream.of("", "sqlite://"),
        Stream.of("TEST_POSTGRES_URL", "TEST_MARIADB_URL", "TEST_MYSQL_URL")
            .map(System::getenv)
            .filter(Objects::nonNull));
  }

  /** Runs the jobs that wait, and takes the mail out of the outbox. */
  List<MailMessage> mail() throws Exception {
    Jobs.runAll(app);
    List<MailMessage> sent = List.copyOf(Mailer.outbox(app));
    Mailer.outbox(app).clear();
    return sent;
  }

  String link() throws Exception {
    return mail()
        .get(0)
        .text()
        .lines()
        .filter(line -> line.startsWith("http"))
        .findFirst()
        .orElseThrow();
  }

  static TestResponse post(TestClient client, String path, Object... fields) {
    return client.post(
        path,
        request -> {
          for (int i = 0; i < fields.length; i += 2) {
            request.form((String) fields[i], fields[i + 1]);
          }
        });
  }

  TestClient visitor() {
    return new TestClient(app).followRedirects(true).checkOpenApi("/api/v1/openapi.json");
  }

  TestClient user(String name) throws Exception {
    TestClient client = visitor();
    post(client, "/account/register", "email", name + "@example.com");
    post(client, link(), "name", name, "password", PASSWORD, "passwordAgain", PASSWORD);
    return client;
  }

  /** The owner of team 1, which has task 1. */
  TestClient owner() throws Exception {
    TestClient owner = user("owner");
    post(owner, "/teams/", "name", "Ours");
    post(owner, "/teams/1/tasks/new", "title", "Private <b>");
    return owner;
  }

  static TestResponse add(TestClient owner, String name, String role) {
    return post(owner, "/teams/1/members", "email", name + "@example.com", "role", role);
  }

  static TestResponse upload(TestClient client) {
    return client.post(
        "/teams/1/tasks/1",
        request -> request.file("file", "plän.html", "text/html", "Private".getBytes(UTF_8)));
  }

  FakeStripe stripe() {
    return app.extension(FakeStripe.class);
  }

  /** Returns the id of the team's new subscription. */
  String subscribe(TestClient owner, int team) {
    TestResponse checkout =
        post(
            owner.followRedirects(false),
            "/teams/" + team + "/billing/checkout",
            "price",
            "price_prod_pro_600_eur_month");
    owner.followRedirects(true);
    return stripe().pay(checkout.headers().get("Location"));
  }

  Consumer<RequestBuilder> token(String name) {
    String token =
        visitor()
            .post(
                "/api/v1/token",
                request -> request.json(new Api.Credentials(name + "@example.com", PASSWORD)))
            .json(Api.Token.class)
            .accessToken();
    return request -> request.header("Authorization", "Bearer " + token);
  }

  @Override
  public void close() {
    app.close();
  }
}
