package dev.dewar.database;

import dev.dewar.toolkit.http.Conflict;
import dev.dewar.toolkit.http.Response;
import java.util.List;

/**
 * 409: a unique key of the database refused a value. A client that asks for JSON is told the
 * fields, in the shape of a failed validation. For one thread.
 *
 * @see Database#conflictOnDuplicate
 */
public final class Duplicate extends Conflict {
  private record FieldError(String field, String message) {}

  private record Problem(
      String type, String title, int status, String detail, List<FieldError> errors) {}

  private static final long serialVersionUID = 1;

  private final transient List<String> fields;

  Duplicate(List<String> fields) {
    super(
        "The "
            + (fields.isEmpty() ? "value" : String.join(" with this ", fields))
            + " is already taken.");
    this.fields = List.copyOf(fields);
  }

  /**
   * Returns the entity's fields that make up the key, references to other entities last. It is
   * empty if the database did not name the columns.
   */
  public List<String> fields() {
    return fields;
  }

  @Override
  public Response toProblem() {
    List<FieldError> errors =
        fields.stream().map(field -> new FieldError(field, "is already taken")).toList();
    return Response.json(new Problem("about:blank", name(), code(), description(), errors))
        .status(code())
        .mimetype("application/problem+json");
  }
}
