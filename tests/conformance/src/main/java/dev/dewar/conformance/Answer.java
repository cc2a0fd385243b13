package dev.dewar.conformance;

import static dev.dewar.Web.request;

import dev.dewar.toolkit.http.Request;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** A JSON object whose values may be null. */
final class Answer extends LinkedHashMap<String, @Nullable Object> {
  private static final long serialVersionUID = 1;

  static Answer of(String key, @Nullable Object value) {
    return new Answer().with(key, value);
  }

  /** Where the current request landed. */
  static Answer where() {
    Request request = request();
    return of("endpoint", request.endpoint())
        .with("blueprint", request.blueprint())
        .with("viewArgs", request.viewArgs())
        .with("scriptRoot", request.scriptRoot())
        .with("path", request.path());
  }

  Answer with(String key, @Nullable Object value) {
    put(key, value);
    return this;
  }
}
