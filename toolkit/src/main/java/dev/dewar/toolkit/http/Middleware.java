package dev.dewar.toolkit.http;

/**
 * Puts one handler in front of another, to change requests on their way in or responses on their
 * way out. The handler that it returns is called from many threads at once.
 *
 * <pre>{@code
 * Middleware noIndex = next -> request -> next.handle(request).copy().header("X-Robots-Tag", "none");
 * }</pre>
 */
@FunctionalInterface
public interface Middleware {
  /** Wraps the next handler, once, at set-up. */
  Handler wrap(Handler next);
}
