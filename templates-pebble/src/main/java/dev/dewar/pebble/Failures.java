package dev.dewar.pebble;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.Unchecked;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.routing.BuildException;
import io.pebbletemplates.pebble.error.PebbleException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives an exception that passes through a template the template's name and line. */
final class Failures {
  private static final Pattern JDK = Pattern.compile("(java|jdk|sun)\\.");
  private static final Pattern ENGINE =
      Pattern.compile(
          "io\\.pebbletemplates\\.|dev\\.dewar\\.(pebble\\.|templating\\.|toolkit\\.|[A-Z])");

  private Failures() {}

  /**
   * An HTTP error or an exception of the app keeps its class, so that its error handler still finds
   * it.
   */
  static RuntimeException located(Exception error, String template, int line) {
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
      return new TemplateException(
          error instanceof IllegalArgumentException && error.getMessage() != null
              ? error.getMessage()
              : error.toString(),
          template,
          line,
          error);
    }
    if (!(error instanceof HttpException) && error.getSuppressed().length == 0) {
      error.addSuppressed(
          new TemplateException("The exception passed through here.", template, line, null));
    }
    throw Unchecked.of(error);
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
