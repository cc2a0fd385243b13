package dev.dewar.samples.taskboard;

import static dev.dewar.samples.taskboard.Site.PASSWORD;
import static dev.dewar.samples.taskboard.Site.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.mail.MailMessage;
import dev.dewar.testing.TestClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The database that release 0.1.0 left behind. */
class FirstReleaseTest {
  @AutoClose private Site site;
  private TestClient client;

  @BeforeEach
  void openIt(@TempDir Path instance) throws Exception {
    Files.copy(
        Path.of("src/test/resources/stored/1/database.mv.db"), instance.resolve("database.mv.db"));
    site = new Site(Map.of("INSTANCE_PATH", instance, "DATABASE_TEMPORARY", false));
    client = site.visitor();
  }

  @Test
  void itsUserLogsInToTheSameTasksFilesAndRights() {
    post(client, "/account/login", "login", "demo@example.com", "password", "demo password");

    assertThat(client.get("/teams/1/tasks/1").text())
        .contains("Choose a colour scheme", "plän.txt");
    assertThat(client.get("/teams/1/tasks/1/files/1").text()).isEqualTo("Kept");
    assertThat(client.get("/admin/user/").text()).contains("Zoë");
  }

  @Test
  void itsQueuedMailLeadsAnUnconfirmedUserToTheirAccount() throws Exception {
    assertThat(site.mail())
        .singleElement()
        .satisfies(
            mail -> {
              assertThat(mail.to())
                  .containsExactly(new MailMessage.Address("zoe@example.com", "Zoë"));
              assertThat(mail.text()).contains("/account/forgot");
            });
    site.app.runInContext(
        () -> assertThat(User.withEmail("zoe@example.com").passwordHash()).startsWith("!"));

    post(client, "/account/forgot", "email", "zoe@example.com");
    post(client, site.link(), "password", PASSWORD, "passwordAgain", PASSWORD);

    assertThat(
            post(site.visitor(), "/account/login", "login", "zoe@example.com", "password", PASSWORD)
                .text())
        .contains("Your teams");
  }

  @Test
  void itsLinksStillLeadSomewhere() {
    assertThat(client.get("/auth/login").request().path()).isEqualTo("/account/login");
    assertThat(client.get("/auth/reset?token=old").request().path()).isEqualTo("/account/forgot");
  }
}
