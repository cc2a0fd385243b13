package dev.dewar.samples.taskboard;

import static dev.dewar.database.Database.db;
import static dev.dewar.samples.taskboard.Site.add;
import static dev.dewar.samples.taskboard.Site.post;
import static dev.dewar.samples.taskboard.Site.upload;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.RouteInfo;
import dev.dewar.billing.Billing;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.MailMessage;
import dev.dewar.storage.Storage;
import dev.dewar.testing.CliRunner;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.RequestBuilder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass(name = "{index}")
@MethodSource("dev.dewar.samples.taskboard.Site#databases")
class TaskboardTest {
  @AutoClose private final Site site;
  private final Dewar app;

  TaskboardTest(String url) {
    site = new Site(url);
    app = site.app;
  }

  @Test
  void theMigrationsMatchTheEntities(@TempDir Path drafts) {
    assertThat(
            new CliRunner(app)
                .invoke("db", "migrate", "-m", "x", "--resources", drafts.toString())
                .out())
        .contains("nothing was written");
  }

  @Test
  void checkFindsNothing() {
    assertThat(app.check()).isEmpty();
  }

  @Test
  void nobodyReachesAnotherTeamsTasksOrFilesByAnyRoute() throws Exception {
    TestClient owner = site.owner();
    site.subscribe(owner, 1);
    upload(owner);
    TestClient stranger = site.user("stranger");
    post(stranger, "/teams/", "name", "Theirs");
    site.subscribe(stranger, 2);
    post(stranger, "/teams/2/tasks/new", "title", "Own");
    Consumer<RequestBuilder> bearer = site.token("stranger");
    List<RouteInfo> routes =
        app.routes().stream().filter(route -> route.rule().path().contains("<int:team>")).toList();
    assertThat(app.routes())
        .filteredOn(route -> !routes.contains(route))
        .as("the routes that name no team")
        .extracting(route -> route.rule().endpoint())
        .allMatch(
            endpoint ->
                endpoint.matches(
                    "(account|admin|site|dewar|openapi|flatpages)[._].*|static|billing_webhook|teams.index|api.token|api.teams"));

    for (RouteInfo route : routes) {
      String path = route.rule().path();
      boolean api = path.startsWith("/api/");
      Consumer<RequestBuilder> body =
          api
              ? request -> request.json(Map.of("title", "Stolen", "done", true))
              : request ->
                  request
                      .form("title", "Stolen")
                      .form("email", "stranger@example.com")
                      .form("role", "OWNER")
                      .form("stage", "DONE");
      // Their team; our task under the stranger's team; our file under the stranger's task.
      var urls = new ArrayList<>(List.of(path));
      if (path.contains("<int:id>")) {
        urls.add(path.replace("<int:team>", "2"));
      }
      if (path.contains("<int:file>")) {
        urls.add(path.replace("<int:team>", "2").replace("<int:id>", "2"));
      }
      for (String pattern : urls) {
        String url = pattern.replaceAll("<int:\\w+>", "1");
        assertThat(stranger.open(route.method(), url, api ? body.andThen(bearer) : body).status())
            .as("%s %s", route.method(), url)
            .isEqualTo(404);
        assertThat(new TestClient(app).open(route.method(), url, body).status())
            .as("%s %s with no login", route.method(), url)
            .isEqualTo(api ? 401 : 302);
      }
    }
    assertThat(
            stranger.get("/teams/").text()
                + stranger.get("/api/v1/teams", bearer).text()
                + stranger.get("/teams/2/tasks/?q=Private+%3C").text())
        .doesNotContain("Ours", "&lt;b");
    assertThat(stranger.get("/admin/").status()).isEqualTo(403);
    assertThat(owner.get("/teams/1/tasks/1").text()).contains("Private &lt;b&gt;", "plän.html");
    var file = owner.get("/teams/1/tasks/1/files/1");
    assertThat(List.of(file.text(), file.mimetype()))
        .containsExactly("Private", "application/octet-stream");
  }

  @Test
  void ownersChooseMembersAndATeamKeepsAnOwner() throws Exception {
    TestClient owner = site.owner();
    TestClient member = site.user("member");
    assertThat(
            post(owner, "/teams/1/members", "email", "nobody@example.com", "role", "MEMBER").text())
        .contains("Nobody has registered");
    post(owner, "/teams/1/members", "email", "member@example.com", "role", "MEMBER");
    assertThat(member.get("/teams/1/tasks/1").status()).isEqualTo(200);
    assertThat(
            post(member, "/teams/1/members", "email", "member@example.com", "role", "OWNER")
                .status())
        .isEqualTo(403);
    assertThat(
            post(owner, "/teams/1/members", "email", "owner@example.com", "role", "MEMBER")
                .status())
        .isEqualTo(409);
    post(owner, "/teams/1/tasks/1/edit", "title", "Theirs now", "assigneeId", 2);
    post(owner, "/teams/1/members/2/remove");
    assertThat(member.get("/teams/1/tasks/1").status()).isEqualTo(404);
    assertThat(site.mail()).as("mail about a team that the user has left").isEmpty();
  }

  @Test
  void anAssigneeGetsAMailAndThenReminders() throws Exception {
    TestClient owner = site.owner();
    site.user("member");
    post(owner, "/teams/1/members", "email", "member@example.com", "role", "MEMBER");
    post(
        owner,
        "/teams/1/tasks/1/edit",
        "title",
        "<Due>",
        "assigneeId",
        2,
        "deadline",
        Task.today());
    post(
        owner,
        "/teams/1/tasks/new",
        "title",
        "Far off",
        "assigneeId",
        1,
        "deadline",
        Task.today().plusDays(9));
    assertThat(site.mail())
        .singleElement()
        .extracting(MailMessage::html)
        .asString()
        .contains("http://localhost/teams/1/tasks/1", "&lt;Due&gt;");
    Context context = app.appContext();
    try (context) {
      new Mails(new Jobs()).daily.enqueue(new Jobs.Tick(Instant.now()));
    }
    assertThat(site.mail())
        .singleElement()
        .extracting(MailMessage::text)
        .asString()
        .contains("<Due>")
        .doesNotContain("Far off");
  }

  @Test
  void theApiValidatesSearchesAndPages() throws Exception {
    TestClient client = site.owner();
    Consumer<RequestBuilder> bearer = site.token("owner");
    String tasks = "/api/v1/teams/1/tasks";
    IntStream.range(0, 25)
        .forEach(
            n ->
                assertThat(
                        client
                            .post(
                                tasks,
                                bearer.andThen(
                                    request -> request.json(Map.of("title", "Bulk " + n + "%"))))
                            .status())
                    .isEqualTo(201));
    assertThat(client.get(tasks + "?q=BULK+2%25", bearer).text()).contains("\"total\":1");
    assertThat(client.get("/teams/1/tasks/?q=bulk").text())
        .contains("?stage=TODO&amp;page=2&amp;q=bulk");
    assertThat(
            client
                .post(
                    tasks,
                    bearer.andThen(
                        request ->
                            request.json(Map.of("title", " ", "description", "x".repeat(10_001)))))
                .text())
        .contains("422", "\"field\":\"title\"", "\"field\":\"description\"");
    assertThat(
            client
                .post(
                    tasks,
                    bearer.andThen(request -> request.json(Map.of("title", "a", "assigneeId", 99))))
                .status())
        .isEqualTo(422);
    assertThat(
            client
                .patch(tasks + "/1", bearer.andThen(request -> request.json(new Api.Status(true))))
                .json(Api.TaskView.class)
                .done())
        .isTrue();
    assertThat(
            client.patch(tasks + "/1", bearer.andThen(request -> request.json(Map.of()))).status())
        .isEqualTo(422);
    assertThat(client.open("DELETE", tasks + "/1", bearer).status()).isEqualTo(204);
    assertThat(client.get(tasks).mimetype())
        .as("a cookie is not enough")
        .isEqualTo("application/problem+json");
    assertThat(client.get("/api/v1/openapi.json").text())
        .contains(
            "/api/v1/teams/{team}/tasks/{id}", "\"maxLength\":200", "per_page", "octet-stream");
  }

  @Test
  void aTaskMovesThroughTheColumns() throws Exception {
    TestClient owner = site.owner();
    for (Task.Stage stage : Task.Stage.values()) {
      post(owner, "/teams/1/tasks/1/move", "stage", stage);
      assertThat(Task.Stage.values())
          .filteredOn(
              column -> owner.get("/teams/1/tasks/?stage=" + column).text().contains("Private"))
          .containsExactly(stage);
    }
  }

  @Test
  void aDeletedTeamTakesItsFilesAndItsSubscriptionAlong() throws Exception {
    TestClient owner = site.owner();
    site.subscribe(owner, 1);
    upload(owner);
    var keys = new ArrayList<String>();
    app.runInContext(() -> keys.add(db().session().find(Attachment.class, 1L).storageKey));

    assertThat(post(owner, "/teams/1/delete").text()).contains("The team is deleted", "in no team");

    app.runInContext(
        () -> {
          assertThat(Storage.storage().find(keys.get(0))).isEmpty();
          assertThat(Billing.billing().subscription("team:1").orElseThrow().hasEnded()).isTrue();
        });
  }

  @Test
  void anAccountIsDeletedOnlyOnceItsTeamsHaveAnotherOwner() throws Exception {
    TestClient owner = site.owner();
    TestClient heir = site.user("heir");
    post(owner, "/teams/1/tasks/1/edit", "title", "Left behind", "assigneeId", 1);
    assertThat(post(owner, "/account/delete", "sure", true).text()).contains("needs an owner");

    add(owner, "heir", "OWNER");
    post(owner, "/account/delete", "sure", true);

    assertThat(heir.get("/teams/1/members").text()).doesNotContain("owner@example.com");
    assertThat(heir.get("/teams/1/tasks/1").text()).contains("Left behind", "Not assigned");
  }
}
