package dev.dewar;

import dev.dewar.toolkit.http.Request;
import org.jspecify.annotations.Nullable;

/** Answers the requests of a route. It is called from many threads at once. */
@FunctionalInterface
public interface View {
  /**
   * Returns a {@code String} or {@code Markup} (HTML), a {@code byte[]}, a map, list or record
   * (JSON), a {@code Stream} (streamed) or a {@code Response}. Only a before hook may return null.
   */
  @Nullable Object handle(Request request) throws Exception;
}
