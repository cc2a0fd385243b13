package dev.dewar;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.time.Instant;

/**
 * The signals that one app sends, with Flask's names. Safe for several threads.
 *
 * <pre>{@code
 * app.signals().gotRequestException().connect(error -> failures.incrementAndGet());
 * }</pre>
 */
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
  private final Signal<Activity> activityStarted = new Signal<>();

  Signals() {}

  /** Tells that a request, a query, a template, a job or the like is about to begin. */
  public Signal<Activity> activityStarted() {
    return activityStarted;
  }

  /** Tells that a context has opened, with or without a request. */
  public Signal<Context> appcontextPushed() {
    return appcontextPushed;
  }

  /** Tells of a request before its first hook. */
  public Signal<Request> requestStarted() {
    return requestStarted;
  }

  /** Tells that a template is about to be rendered. A receiver may still change the values. */
  public Signal<Rendering> beforeRenderTemplate() {
    return beforeRenderTemplate;
  }

  /** Tells that a template has been written to its end. */
  public Signal<Rendering> templateRendered() {
    return templateRendered;
  }

  /** Tells that a message has been put into the session. */
  public Signal<FlashMessage> messageFlashed() {
    return messageFlashed;
  }

  /** Tells of an exception that no error handler is registered for, before it becomes a 500. */
  public Signal<Throwable> gotRequestException() {
    return gotRequestException;
  }

  /** Tells of a response, after the after hooks and after the session is saved. */
  public Signal<Response> requestFinished() {
    return requestFinished;
  }

  /** Tells that the {@code teardownRequest} hooks have run. */
  public Signal<Context> requestTearingDown() {
    return requestTearingDown;
  }

  /** Tells that the {@code teardownAppcontext} hooks have run. */
  public Signal<Context> appcontextTearingDown() {
    return appcontextTearingDown;
  }

  /** Tells that a context has ended, and is no longer the current one. */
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
