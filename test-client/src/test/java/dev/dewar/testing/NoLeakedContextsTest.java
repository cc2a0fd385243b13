package dev.dewar.testing;

import static dev.dewar.Web.hasAppContext;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.dewar.Dewar;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

class NoLeakedContextsTest {
  /** The build skips nested static classes, so only the test below runs this. */
  @ExtendWith(NoLeakedContexts.class)
  static class Careless {
    private final Dewar app = new Dewar(Careless.class);

    @Test
    void leavesAContext() {
      assertThat(app.testRequestContext("/left").hasRequest()).isTrue();
    }

    @Test
    void leavesAStream() {
      app.get("/", request -> Stream.of("a"));
      assertThat(new TestClient(app).stream("GET", "/", request -> {}).status()).isEqualTo(200);
    }

    @Test
    void startsClean() {
      assertThat(hasAppContext()).isFalse();
    }
  }

  @Test
  void aTestThatLeaksFailsAndTheOthersDoNot() {
    var listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClass(Careless.class))
                .build(),
            listener);
    assertThat(listener.getSummary().getTestsSucceededCount()).isEqualTo(1);
    assertThat(listener.getSummary().getFailures())
        .extracting(failure -> failure.getException().getMessage())
        .anyMatch(message -> message.contains("a context for GET /left"))
        .anyMatch(message -> message.contains("the streamed response to GET /"));
  }
}
