package dev.dewar.samples.taskboard;

import static dev.dewar.samples.taskboard.Site.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.billing.Billing;
import dev.dewar.billing.Subscription;
import dev.dewar.testing.TestClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The instance folder that release 0.2.0 left behind. It also holds the formats of the admin's
 * history, of billing and its stand-in, of the storage, and of a job that knows its request.
 */
class SecondReleaseTest {
  static final Path STORED = Path.of("src/test/resources/stored/2");

  private static Site site;
  private static TestClient client;

  static Site siteIn(Path instance) {
    return new Site(
        Map.of(
            "PROFILE",
            "development",
            "TESTING",
            true,
            "CSRF_ENABLED",
            false,
            "SECRET_KEY",
            "test",
            "BASE_URL",
            "http://localhost",
            "INSTANCE_PATH",
            instance,
            "DATABASE_TEMPORARY",
            false,
            "STORAGE_URL",
            "storage"));
  }

  @BeforeAll
  static void openIt(@TempDir Path folder) throws Exception {
    Path instance = folder.resolve("instance");
    try (var files = Files.walk(STORED)) {
      for (Path file : files.toList()) {
        Files.copy(file, instance.resolve(STORED.relativize(file)));
      }
    }
    site = siteIn(instance);
    client = site.visitor();
    post(client, "/account/login", "login", "demo@example.com", "password", "demo password");
  }

  @AfterAll
  static void closeIt() {
    site.close();
  }

  @Test
  void itsTaskHasItsFile() {
    assertThat(client.get("/teams/1/tasks/1").text()).contains("Für Zoë", "plän.html");
    assertThat(client.get("/teams/1/tasks/1/files/1").text()).isEqualTo("Private");
  }

  @Test
  void itsAdminKnowsWhoChangedWhat() {
    assertThat(client.get("/admin/team/1/history").text())
        .contains("Demo · 2027-01-02", "Website", "Zoë &lt;b&gt;");
  }

  @Test
  void itsQueuedJobRuns() throws Exception {
    assertThat(site.mail())
        .anySatisfy(mail -> assertThat(mail.subject()).isEqualTo("For you: Für Zoë"));
  }

  @Test
  void itsSubscriptionGoesOnWithTheStandIn() throws Exception {
    Subscription stored = subscription();
    assertThat(stored)
        .extracting(Subscription::plan, Subscription::active, Subscription::seats)
        .containsExactly("pro", true, 4);

    site.stripe().renew(stored.id());

    assertThat(subscription().periodEnd()).isAfter(stored.periodEnd());
  }

  private static Subscription subscription() throws Exception {
    var found = new ArrayList<Subscription>();
    site.app.runInContext(() -> Billing.billing().subscription("team:1").ifPresent(found::add));
    return found.get(0);
  }
}
