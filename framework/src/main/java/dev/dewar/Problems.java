package dev.dewar;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.internal.CallSite;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The mistakes found when set-up ends, to be reported together. */
final class Problems {
  private final Set<String> messages = new LinkedHashSet<>();

  void add(@Nullable String message) {
    messages.add(requireNonNullElse(message, "A step of the set-up failed."));
  }

  void check(CallSite site, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException | ConfigException e) {
      add(site + ": " + e.getMessage());
    }
  }

  void report() {
    if (!messages.isEmpty()) {
      throw new SetupException(
          messages.size() == 1
              ? messages.iterator().next()
              : "The app has "
                  + messages.size()
                  + " mistakes in its set-up:\n- "
                  + String.join("\n- ", messages));
    }
  }
}
