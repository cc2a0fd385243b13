package dev.dewar.internal.config;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.ConfigException;
import dev.dewar.SetupException;
import dev.dewar.internal.CallSite;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The mistakes found when set-up ends, to be reported together. */
public final class SetupErrors {
  private final Set<String> messages = new LinkedHashSet<>();

  public void add(@Nullable String message) {
    messages.add(requireNonNullElse(message, "A step of the set-up failed."));
  }

  public void check(CallSite site, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException | ConfigException e) {
      add(site + ": " + e.getMessage());
    }
  }

  public void report() {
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
