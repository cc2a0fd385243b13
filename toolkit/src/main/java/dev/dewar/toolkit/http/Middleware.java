package dev.dewar.toolkit.http;

/**
 * Puts one handler in front of another, to change requests on their way in or responses on their
 * way out.
 */
@FunctionalInterface
public interface Middleware {
  Handler wrap(Handler next);
}
