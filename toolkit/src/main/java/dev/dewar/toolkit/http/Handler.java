package dev.dewar.toolkit.http;

/**
 * Anything that answers requests: a function, an app, or a dispatcher of several apps. It is called
 * from many threads at once.
 *
 * <pre>{@code
 * Handler hello = request -> Response.text("Hello from " + request.path());
 * }</pre>
 */
@FunctionalInterface
public interface Handler {
  /**
   * Answers a request. Whoever calls this writes the response, then closes it and the request.
   *
   * @throws HttpException to answer with that error; any other exception is logged and gives a 500
   */
  Response handle(Request request);

  /** Returns this handler behind a middleware. The middleware added last sees a request first. */
  default Handler with(Middleware middleware) {
    return middleware.wrap(this);
  }
}
