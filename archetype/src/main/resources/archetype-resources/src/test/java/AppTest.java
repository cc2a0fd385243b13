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

  @BeforeEach
  void configure() {
    app.config().put("TESTING", true);
  }

  @Test
  void theIndexGreetsByName() {
    var page = new TestClient(app).get("/?name=Ada");
    assertEquals(200, page.status());
    assertTrue(page.text().contains("Ada"));
  }

  @Test
  void templatesAndRoutesAreSound() {
    assertEquals(List.of(), app.check());
  }
}
