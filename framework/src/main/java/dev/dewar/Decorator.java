package dev.dewar;

/**
 * Wraps a view, as a decorator does in Flask. The view that it returns is called from many threads
 * at once.
 *
 * <pre>{@code
 * Decorator loginRequired =
 *     view -> request -> session().containsKey("user") ? view.handle(request) : redirect("/login");
 * }</pre>
 */
@FunctionalInterface
public interface Decorator {
  /** Wraps a view. It is called once for each route, when set-up ends. */
  View decorate(View view);
}
