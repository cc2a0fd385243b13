package dev.dewar.forms;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.UnprocessableEntity;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * 422: a JSON body or a view's parameter breaks its constraints. The answer is always a problem
 * document, and lists every field.
 */
public final class InvalidBody extends UnprocessableEntity {
  /**
   * One broken constraint. Immutable.
   *
   * @param field as in the JSON, such as {@code lines[2].count}; empty for a rule over the whole
   *     body
   */
  public record FieldError(String field, String message) {}

  private record Problem(
      String type, String title, int status, String detail, List<FieldError> errors) {}

  private static final long serialVersionUID = 1;

  private final transient List<FieldError> errors;

  /** Makes the error, for a rule that the view checks itself. */
  public InvalidBody(List<FieldError> errors) {
    this("The body", errors);
  }

  InvalidBody(String subject, List<FieldError> errors) {
    super(
        errors.stream()
            .map(error -> (error.field + " " + error.message).strip())
            .collect(Collectors.joining("; ", subject + " is not valid: ", ".")));
    this.errors = List.copyOf(errors);
  }

  static List<FieldError> inOrder(List<FieldError> errors) {
    return errors.stream()
        .distinct()
        .sorted(Comparator.comparing(FieldError::field).thenComparing(FieldError::message))
        .toList();
  }

  /** Returns the broken constraints, as the answer lists them. */
  public List<FieldError> errors() {
    return errors;
  }

  @Override
  public Response toResponse(Request request) {
    return toProblem();
  }

  @Override
  public Response toProblem() {
    return Response.json(new Problem("about:blank", name(), code(), description(), errors))
        .status(code())
        .mimetype("application/problem+json");
  }
}
