package dev.dewar.pebble.internal.values;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.internal.Unchecked;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.routing.BuildException;
import io.pebbletemplates.pebble.error.PebbleException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.util.ConcurrentModificationException;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives an exception that passes through a template the template's name and line. */
public final class Failures {
  private static final Pattern JDK = Pattern.compile("(java|jdk|sun)\\.");
  private static final Pattern ENGINE =
      Pattern.compile(
          "io\\.pebbletemplates\\.|dev\\.dewar\\.(internal\\.|pebble\\.|templating\\.|toolkit\\.|[A-Z])");

  private Failures() {}

  /**
   * An HTTP error or an exception of the app keeps its class, so that its error handler still finds
   * it.
   */
  public static RuntimeException located(Exception error, String template, int line) {
    if (error instanceof PebbleException pebble) {
      String name =
          pebble.getFileName() == null || pebble.getFileName().isEmpty()
              ? template
              : pebble.getFileName();
      int where =
          pebble.getLineNumber() == null || pebble.getLineNumber() < 1
              ? line
              : pebble.getLineNumber();
      return pebble.getCause() instanceof Exception cause && !isGeneral(cause)
          ? located(cause, name, where)
          : new TemplateException(pebble.getPebbleMessage(), name, where, pebble.getCause());
    }
    if (error instanceof TemplateException known) {
      return known.line() > 0
          ? known
          : new TemplateException(requireNonNull(known.getMessage()), template, line, known);
    }
    if (isGeneral(error)) {
      return new TemplateException(problemOf(error), template, line, error);
    }
    if (!(error instanceof HttpException) && error.getSuppressed().length == 0) {
      error.addSuppressed(
          new TemplateException("The exception passed through here.", template, line, null));
    }
    throw Unchecked.of(error);
  }

  /** Says what went wrong in the template's terms, and not in Java's. */
  private static String problemOf(Exception error) {
    String detail = requireNonNullElse(error.getMessage(), "");
    if (error instanceof UnsupportedOperationException) {
      return "This list or map cannot be changed. Change a copy, made with |list or dict(...).";
    } else if (error instanceof ConcurrentModificationException) {
      return "A list or map was changed while a loop went through it. Loop over a copy, made with"
          + " |list.";
    } else if (error instanceof IndexOutOfBoundsException
        || error instanceof NoSuchElementException) {
      return "There is no item at that position.";
    } else if (error instanceof NullPointerException) {
      return "A value is none here, and must not be.";
    } else if (error instanceof ClassCastException || error instanceof ArrayStoreException) {
      return "A value is of a kind that cannot be used here.";
    } else if (error instanceof ArithmeticException || error instanceof NumberFormatException) {
      return "A number is too large here, or is not a number.";
    } else if (error instanceof DateTimeException) {
      return "The date or time does not allow this. " + detail;
    }
    return detail.isEmpty() ? "This cannot be done with these values." : detail;
  }

  /** Whether it is a mistake in the template, and not a failure of the app's own code. */
  private static boolean isGeneral(Exception error) {
    String thrower =
        Stream.of(error.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(name -> !JDK.matcher(name).lookingAt())
            .findFirst()
            .orElse("dev.dewar.pebble.");
    return error instanceof BuildException
        || (!(error instanceof UncheckedIOException || error instanceof IOException)
            && error.getClass().getName().startsWith("java.")
            && ENGINE.matcher(thrower).lookingAt());
  }
}
