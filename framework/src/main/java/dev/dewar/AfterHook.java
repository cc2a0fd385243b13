package dev.dewar;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;

/** Runs after a view or an error handler. */
@FunctionalInterface
public interface AfterHook {
  /** Returns the response to send: the one it was given, or another. */
  Response apply(Request request, Response response) throws Exception;
}
