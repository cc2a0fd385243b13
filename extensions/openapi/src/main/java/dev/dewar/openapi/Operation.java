package dev.dewar.openapi;

import static dev.dewar.Web.makeResponse;

import dev.dewar.Decorator;
import dev.dewar.View;
import dev.dewar.forms.Forms;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Describes a lambda route: give it to {@code decorate}. What it states is also enforced, for the
 * body's constraints and for the status. Each option gives a changed copy. Immutable.
 */
public final class Operation implements Decorator {
  final String summary;
  final int status;
  final @Nullable Type result;
  final @Nullable Type body;
  final Map<String, Class<?>> query;

  private Operation(
      String summary,
      int status,
      @Nullable Type result,
      @Nullable Type body,
      Map<String, Class<?>> query) {
    this.summary = summary;
    this.status = status;
    this.result = result;
    this.body = body;
    this.query = query;
  }

  /** Starts a description, with its one line. */
  public static Operation summary(String summary) {
    return new Operation(summary, 0, null, null, Map.of());
  }

  static Operation of(Doc doc) {
    return new Operation(
        doc.value(),
        doc.status(),
        doc.returns() == void.class ? null : doc.returns(),
        null,
        Map.of());
  }

  /**
   * States the JSON that the route takes. For a generic type, pass the type of a {@code
   * TypeReference}.
   */
  public Operation body(Type type) {
    return new Operation(summary, status, result, type, query);
  }

  /** States the status and the JSON of a success. */
  public Operation returns(int status, Type type) {
    return new Operation(summary, status, type, body, query);
  }

  /** Adds an optional query value. */
  public Operation query(String name, Class<?> type) {
    var more = new LinkedHashMap<>(query);
    more.put(name, type);
    return new Operation(summary, status, result, body, more);
  }

  @Override
  public View decorate(View view) {
    return request -> {
      if (body != null) {
        Forms.validate(request.json(body));
      }
      Object answer = view.handle(request);
      return status == 0 || answer == null ? answer : makeResponse(answer).defaultStatus(status);
    };
  }
}
