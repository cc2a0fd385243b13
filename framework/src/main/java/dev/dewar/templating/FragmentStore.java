package dev.dewar.templating;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * Keeps what the tag {@code cache} has rendered, in place of the engine. It is called from many
 * threads.
 */
@FunctionalInterface
public interface FragmentStore {
  /**
   * Returns the fragment's text: one that is kept, or else what {@code render} gives.
   *
   * @param tag names the tag in its template, and changes when its source does
   * @param keys the tag's keys, as text
   * @param lifetime zero if the tag names none
   * @param usesMore whether it uses a variable that its keys do not mention, or includes a template
   */
  String get(
      String tag, List<String> keys, Duration lifetime, boolean usesMore, Supplier<String> render);
}
