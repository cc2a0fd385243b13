package dev.dewar;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.time.Instant;

/** The signals that one app sends, with Flask's names. Safe for several threads. */
public final class Signals {
  private final Signal<Context> appcontextPushed = new Signal<>();
  private final Signal<Request> requestStarted = new Signal<>();
  private final Signal<Rendering> beforeRenderTemplate = new Signal<>();
  private final Signal<Rendering> templateRendered = new Signal<>();
  private final Signal<FlashMessage> messageFlashed = new Signal<>();
  private final Signal<Throwable> gotRequestException = new Signal<>();
  private final Signal<Response> requestFinished = new Signal<>();
  private final Signal<Context> requestTearingDown = new Signal<>();
  private final Signal<Context> appcontextTearingDown = new Signal<>();
  private final Signal<Context> appcontextPopped = new Signal<>();
  private final Signal<Instant> stopping = new Signal<>();

  Signals() {}

  /** A context has opened, with or without a request. */
  public Signal<Context> appcontextPushed() {
    return appcontextPushed;
  }

  /** Before the first hook of a request. */
  public Signal<Request> requestStarted() {
    return requestStarted;
  }

  /** A receiver may still change the values. */
  public Signal<Rendering> beforeRenderTemplate() {
    return beforeRenderTemplate;
  }

  /** A template has been written to its end. */
  public Signal<Rendering> templateRendered() {
    return templateRendered;
  }

  /** A message has been put into the session. */
  public Signal<FlashMessage> messageFlashed() {
    return messageFlashed;
  }

  /** An exception that no error handler is registered for, before it becomes a 500. */
  public Signal<Throwable> gotRequestException() {
    return gotRequestException;
  }

  /** After the after hooks, and after the session is saved. */
  public Signal<Response> requestFinished() {
    return requestFinished;
  }

  /** After the {@code teardownRequest} hooks. */
  public Signal<Context> requestTearingDown() {
    return requestTearingDown;
  }

  /** After the {@code teardownAppcontext} hooks. */
  public Signal<Context> appcontextTearingDown() {
    return appcontextTearingDown;
  }

  /** A context has ended, and is no longer the current one. */
  public Signal<Context> appcontextPopped() {
    return appcontextPopped;
  }

  /**
   * Tells that the app has begun to stop, with the deadline for all its work. It is sent once,
   * while the last requests still run. A receiver should start nothing new, and return at once.
   */
  public Signal<Instant> stopping() {
    return stopping;
  }
}
