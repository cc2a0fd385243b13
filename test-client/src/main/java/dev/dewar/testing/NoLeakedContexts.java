package dev.dewar.testing;

import dev.dewar.Context;
import dev.dewar.Web;
import dev.dewar.toolkit.internal.resources.Closing;
import java.util.ArrayList;
import java.util.Optional;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Fails a test that leaves a context or a streamed response open, and closes it so that the next
 * test is not affected. Use it as {@code @ExtendWith(NoLeakedContexts.class)}. It sees only the
 * test's own thread.
 */
public final class NoLeakedContexts implements BeforeEachCallback, AfterEachCallback {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(NoLeakedContexts.class);

  /** Makes the extension, for JUnit. */
  public NoLeakedContexts() {}

  @Override
  public void beforeEach(ExtensionContext test) {
    OpenResponses.watch();
    // One that was opened for the whole class is not this test's to close.
    test.getStore(NAMESPACE).put("outer", current());
  }

  @Override
  public void afterEach(ExtensionContext test) {
    var leaks = new ArrayList<String>();
    for (TestResponse response : OpenResponses.stopWatching()) {
      leaks.add("the streamed response to " + response.request());
      response.close();
    }
    Object outer = test.getStore(NAMESPACE).get("outer");
    for (var open = current(); open.isPresent() && !open.equals(outer); open = current()) {
      leaks.add(
          open.get().hasRequest() ? "a context for " + open.get().request() : "an app context");
      Closing.closeOrLog(open.get());
    }
    if (!leaks.isEmpty()) {
      throw new AssertionError(
          "The test left open "
              + String.join(" and ", leaks)
              + ". Open each in a try-with-resources statement.");
    }
  }

  private static Optional<Context> current() {
    return Web.hasAppContext() ? Optional.of(Context.current()) : Optional.empty();
  }
}
