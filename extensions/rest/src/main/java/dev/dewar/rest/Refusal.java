package dev.dewar.rest;

import static java.util.stream.Collectors.joining;

import dev.dewar.forms.InvalidBody.FieldError;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error that lists properties or parameters, by the names that the client knows. */
final class Refusal extends HttpException {
  private record Problem(
      String type, String title, int status, String detail, List<FieldError> errors) {}

  /** Names come from the client, and must not make the answer as large as the request. */
  static final int MAX_ERRORS = 100;

  private static final int MAX_NAME = 100;
  private static final long serialVersionUID = 1;

  private final transient List<FieldError> errors;

  private Refusal(int code, List<FieldError> errors, @Nullable Throwable cause) {
    super(code, errors.stream().map(Refusal::sentenceOf).collect(joining(" ")), cause);
    this.errors = errors;
  }

  static Refusal of(int code, List<FieldError> errors) {
    return of(code, errors, null);
  }

  static Refusal of(int code, List<FieldError> errors, @Nullable Throwable cause) {
    return new Refusal(
        code, errors.stream().limit(MAX_ERRORS).map(Refusal::shortened).toList(), cause);
  }

  private static FieldError shortened(FieldError error) {
    String name = error.field();
    return name.codePointCount(0, name.length()) <= MAX_NAME
        ? error
        : new FieldError(
            name.substring(0, name.offsetByCodePoints(0, MAX_NAME)) + "…", error.message());
  }

  private static String sentenceOf(FieldError error) {
    return error.field().isEmpty() ? error.message() : error.field() + ": " + error.message();
  }

  @Override
  public Response toProblem() {
    return Response.json(new Problem("about:blank", name(), code(), description(), errors))
        .status(code())
        .mimetype("application/problem+json");
  }
}
