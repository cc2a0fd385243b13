package dev.dewar.samples.taskboard;

import static dev.dewar.samples.taskboard.Site.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.SetupException;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.testing.CliRunner;
import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.security.Secrets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileTest {
  @TempDir Path instance;

  @Test
  void productionDoesNotStartWithoutStripe() {
    try (var app =
        App.createApp(
            Map.of(
                "PROFILE",
                "production",
                "INSTANCE_PATH",
                instance,
                "SECRET_KEY",
                Secrets.generate(),
                "DATABASE_URL",
                "jdbc:h2:mem:production",
                "BASE_URL",
                "https://board.test",
                "MAIL_SERVER",
                "127.0.0.1",
                "STORAGE_URL",
                "files"))) {
      assertThatThrownBy(app::start).hasMessageContaining("STRIPE_SECRET_KEY");
      assertThatThrownBy(() -> app.extension(FakeStripe.class)).isInstanceOf(SetupException.class);
    }
  }

  @Test
  void theDemoShowsItsMailToThisMachineAlone() {
    try (var app = App.createApp(Map.of("INSTANCE_PATH", instance, "CSRF_ENABLED", false))) {
      var client = new TestClient(app).followRedirects(true);
      post(client, "/account/register", "email", "new@example.com");

      assertThat(client.get("/demo/mail").text()).contains("new@example.com", "/account/");
      assertThat(
              client
                  .get("/demo/mail", request -> request.header("X-Forwarded-For", "192.0.2.1"))
                  .status())
          .isEqualTo(404);
      assertThat(client.get("http://board.test/demo/mail").status()).isEqualTo(404);
      assertThat(post(client, "/demo/enter").text()).contains("Set up backups");
      assertThat(
              client
                  .get("/admin/", request -> request.header("X-Forwarded-For", "192.0.2.1"))
                  .status())
          .isEqualTo(403);
    }
  }

  @Test
  void theSeededAdminSeesUsersAndTeamsButNoTasks() {
    try (var site = new Site("")) {
      String password =
          new CliRunner(site.app).invoke("seed").out().strip().replaceFirst(".*: ", "");
      TestClient admin = site.visitor();
      post(admin, "/account/login", "login", "admin@example.com", "password", password);

      assertThat(admin.get("/admin/user/").text())
          .contains("admin@example.com")
          .doesNotContain("scrypt");
      assertThat(admin.get("/admin/team/").text()).contains("Website", "Free");
      assertThat(admin.get("/admin/task/").status()).isEqualTo(404);
    }
  }
}
