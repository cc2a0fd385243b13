package ${package};

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dewar.Dewar;
import dev.dewar.accounts.Accounts;
import dev.dewar.testing.TestClient;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AppTest {
  @AutoClose private final Dewar app = new App().createApp();

  /** Each test gets an empty database of its own, also if .env names a server. */
  @BeforeEach
  void configure() {
    app.config().put("TESTING", true).put("DATABASE_TEMPORARY", true).put("CSRF_ENABLED", false);
  }

  private TestClient loggedIn(String email, String... roles) throws Exception {
    app.runInContext(() -> app.extension(Accounts.class).create(email, "correct horse", roles));
    var client = new TestClient(app).followRedirects(true);
    client.post("/account/login", form -> form.form("login", email).form("password", "correct horse"));
    return client;
  }

  @Test
  void aNoteIsShownOnlyToItsAuthor() throws Exception {
    var ada = loggedIn("ada@example.com");
    assertTrue(ada.post("/notes", form -> form.form("text", "Buy tea")).text().contains("Buy tea"));
    assertFalse(loggedIn("bob@example.com").get("/notes").text().contains("Buy tea"));
  }

  @Test
  void theAdminIsOnlyForAdmins() throws Exception {
    assertEquals(403, loggedIn("ada@example.com").get("/admin/").status());
    assertEquals(200, loggedIn("root@example.com", "admin").get("/admin/").status());
  }

  @Test
  void theSiteSpeaksTheBrowsersLanguage() {
    var page = new TestClient(app).get("/", request -> request.header("Accept-Language", "de"));
    assertTrue(page.text().contains("Willkommen"));
  }

  @Test
  void templatesRoutesAndCatalogsAreSound() {
    assertEquals(List.of(), app.check());
  }
}
