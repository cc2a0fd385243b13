package dev.dewar.toolkit.http;

import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.json.WireTerms;
import java.io.UncheckedIOException;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Tells a client what is wrong with its JSON, without Jackson's talk of Java classes. */
record JsonErrors(JacksonException error, WireTerms terms) {
  RuntimeException explain(Limits limits) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof HttpException http) {
        return http;
      }
      if (cause instanceof UncheckedIOException disk) {
        return disk;
      }
      if (cause instanceof StreamConstraintsException limit) {
        return exceeded(limit.getOriginalMessage(), limits);
      }
    }
    // A type that Jackson cannot make is the program's fault, not the client's.
    return error instanceof InvalidDefinitionException ? error : new BadRequest(describe());
  }

  private static HttpException exceeded(String which, Limits limits) {
    if (which.contains("nesting depth")) {
      return Limit.MAX_JSON_DEPTH.exceeded(limits.maxJsonDepth());
    }
    return which.contains("Token count")
        ? Limit.MAX_JSON_TOKENS.exceeded(limits.maxJsonTokens())
        : new BadRequest("The JSON holds a number or a name that is too long.");
  }

  private String describe() {
    if (says("No content")) {
      return "The body is empty, but JSON is expected.";
    }
    if (error instanceof InputCoercionException tooBig) {
      return subject() + " must be " + expected(tooBig.getTargetType()) + ".";
    }
    if (error instanceof StreamReadException
        || error.getCause() instanceof StreamReadException
        || says("Trailing token")) {
      return malformed();
    }
    if (error instanceof UnrecognizedPropertyException) {
      return subject() + " is unknown.";
    }
    if (error instanceof InvalidTypeIdException subtype) {
      return unknownSubtype(subtype);
    }
    if (error instanceof ValueInstantiationException made && made.getType().isEnumType()) {
      return subject() + " must be " + expected(made.getType().getRawClass()) + ".";
    }
    if (error instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
      return mismatch(mismatch.getTargetType());
    }
    if (isMissing()) {
      return subject() + " is missing or null.";
    }
    return subject()
        + " was refused"
        + (error.getCause() instanceof IllegalArgumentException why && why.getMessage() != null
            ? ": " + why.getMessage()
            : ".");
  }

  private String mismatch(Class<?> type) {
    if (says("Cannot deserialize Map key")) {
      return subject() + " has a key that is not " + expected(type) + ".";
    }
    return subject()
        + (isMissing() ? " is missing or null, but" : "")
        + " must be "
        + expected(type)
        + ".";
  }

  private boolean isMissing() {
    return error instanceof InvalidNullException || says(WireTerms.MISSING) || says("Missing ");
  }

  private String unknownSubtype(InvalidTypeIdException subtype) {
    if (terms.isDeduced(subtype.getBaseType())) {
      return subject() + " has too few properties to tell which kind it is.";
    }
    String property = terms.typeProperty(subtype.getBaseType());
    String names = terms.subtypes(subtype.getBaseType());
    if (property == null) {
      return subject() + " must name its kind, which is " + names + ".";
    }
    return subject(path() + "." + property)
        + (subtype.getTypeId() == null ? " is missing, but" : "")
        + " must be "
        + names
        + ".";
  }

  private String malformed() {
    var where = error.getLocation();
    return "The body is not valid JSON"
        + (where == null || where.getLineNr() < 1
            ? "."
            : " (line " + where.getLineNr() + ", column " + where.getColumnNr() + ").");
  }

  private boolean says(String start) {
    return String.valueOf(error.getOriginalMessage()).startsWith(start);
  }

  private String subject() {
    return subject(path());
  }

  private static String subject(String path) {
    return path.isEmpty()
        ? "The JSON"
        : "The JSON field " + Text.quote(path.replaceFirst("^\\.", ""));
  }

  private String path() {
    return error.getPath().stream()
        .map(
            step ->
                step.getPropertyName() == null
                    ? "[" + step.getIndex() + "]"
                    : "." + step.getPropertyName())
        .collect(joining());
  }

  private String expected(Class<?> type) {
    boolean isTime =
        TemporalAccessor.class.isAssignableFrom(type) || Date.class.isAssignableFrom(type);
    String pattern = isTime ? pattern() : null;
    return pattern == null ? terms.expected(type) : "text in the form " + pattern;
  }

  /** That of the innermost property on the path, which its items share. */
  private @Nullable String pattern() {
    return error.getPath().stream()
        .filter(
            step ->
                step.getPropertyName() != null
                    && step.from() != null
                    && !(step.from() instanceof Map))
        .reduce((outer, inner) -> inner)
        .map(
            step ->
                terms.patternOf(
                    step.from() instanceof Class<?> owner ? owner : step.from().getClass(),
                    step.getPropertyName()))
        .orElse(null);
  }
}
