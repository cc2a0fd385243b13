package dev.dewar.behaviour;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.AfterHook;
import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.SetupException;
import dev.dewar.View;
import dev.dewar.testing.NoLeakedContexts;
import dev.dewar.testing.TestClient;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.extension.ExtendWith;

/** A fresh app for each test, and a list for its hooks to write to. */
@ExtendWith(NoLeakedContexts.class)
public abstract class AppTest {
  @AutoClose protected final Dewar app = new Dewar(AppTest.class);
  protected final TestClient client = new TestClient(app);
  protected final List<String> log = new CopyOnWriteArrayList<>();

  protected String get(String target) {
    return client.get(target).text();
  }

  protected View before(String name) {
    return request -> {
      log.add(name);
      return null;
    };
  }

  protected AfterHook after(String name) {
    return (request, response) -> {
      log.add(name);
      return response;
    };
  }

  protected void startFails(String... words) {
    assertThatThrownBy(() -> client.get("/"))
        .isInstanceOf(SetupException.class)
        .hasMessageContainingAll(words);
  }

  protected static Blueprint blueprint(String name) {
    return new Blueprint(name, AppTest.class);
  }
}
