package dev.dewar.pebble;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.Unchecked;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.routing.BuildException;
import io.pebbletemplates.pebble.error.PebbleException;
import java.io.UncheckedIOException;

/** Gives an exception that passes through a template the template's name and line. */
final class Failures {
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

  private static boolean isGeneral(Exception error) {
    return error instanceof BuildException
        || (error instanceof RuntimeException
            && !(error instanceof UncheckedIOException)
            && error.getClass().getName().startsWith("java."));
  }
}
