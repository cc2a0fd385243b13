package ${package};

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dewar.Dewar;
import dev.dewar.testing.TestClient;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AppTest {
  @AutoClose private final Dewar app = new App().createApp();

  /** It fails a test whose request or answer contradicts the API's document. */
  private final TestClient client = new TestClient(app).checkOpenApi("/api/openapi.json");

  @BeforeEach
  void configure() {
    app.config().put("TESTING", true);
  }

  @Test
  void theSiteGreetsByName() {
    for (String path : List.of("/", "/api/greeting")) {
      var answer = client.get(path + "?name=Ada");
      assertEquals(200, answer.status());
      assertTrue(answer.text().contains("Ada"));
    }
}

  @Test
  void templatesAndRoutesAreSound() {
    assertEquals(List.of(), app.check());
  }
}
