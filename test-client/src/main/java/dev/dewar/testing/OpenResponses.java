package dev.dewar.testing;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The responses that the current test has not finished with, while {@link NoLeakedContexts} is
 * watching.
 */
final class OpenResponses {
  private static final ThreadLocal<@Nullable Set<TestResponse>> OPEN = new ThreadLocal<>();

  private OpenResponses() {}

  static void watch() {
    OPEN.set(new LinkedHashSet<>());
  }

  static void add(TestResponse response) {
    Optional.ofNullable(OPEN.get()).ifPresent(open -> open.add(response));
  }

  static void remove(TestResponse response) {
    Optional.ofNullable(OPEN.get()).ifPresent(open -> open.remove(response));
  }

  static Set<TestResponse> stopWatching() {
    Set<TestResponse> open = requireNonNullElse(OPEN.get(), Set.of());
    OPEN.remove();
    return open;
  }
}
