package dev.dewar.forms;

import dev.dewar.forms.InvalidBody.FieldError;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Response;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * 422 for values that a row cannot have, or 409 for a change that clashes with other rows. Nothing
 * of it is stored. A hook may throw one. For one thread.
 */
public final class RefusedChange extends HttpException {
  private record Problem(
      String type, String title, int status, String detail, List<FieldError> errors) {}

  private static final long serialVersionUID = 1;

  private final transient List<FieldError> errors;

  /**
   * Refuses one value, with a 422.
   *
   * @param field its name, or an empty text for the row as a whole
   * @param message a sentence for the user
   */
  public RefusedChange(String field, String message) {
    this(422, List.of(new FieldError(field, message)), null);
  }

  RefusedChange(int code, List<FieldError> errors, @Nullable Throwable cause) {
    super(
        code,
        errors.stream()
            .map(
                error ->
                    error.field().isEmpty()
                        ? error.message()
                        : error.field() + ": " + error.message())
            .collect(Collectors.joining(" ")),
        cause);
    this.errors = List.copyOf(errors);
  }

  static RefusedChange conflict(String field, String message, @Nullable Throwable cause) {
    return new RefusedChange(409, List.of(new FieldError(field, message)), cause);
  }

  /** Returns what is wrong. The field is empty for the row as a whole. */
  public List<FieldError> errors() {
    return errors;
  }

  @Override
  public Response toProblem() {
    return Response.json(new Problem("about:blank", name(), code(), description(), errors))
        .status(code())
        .mimetype("application/problem+json");
  }
}
