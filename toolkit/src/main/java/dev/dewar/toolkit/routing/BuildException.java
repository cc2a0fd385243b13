package dev.dewar.toolkit.routing;

/** No URL can be built for an endpoint from the given values. The message says what is missing. */
public final class BuildException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BuildException(String message) {
    super(message);
  }
}
