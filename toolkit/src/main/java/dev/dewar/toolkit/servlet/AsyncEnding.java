package dev.dewar.toolkit.servlet;

import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;

/**
 * Hears when the container ends a response that was left open. A listener can be added only while
 * the servlet runs, so this one passes the news to whoever has the response by then.
 */
final class AsyncEnding implements AsyncListener {
  private volatile Runnable code = () -> {};
  private volatile boolean ended;

  /** Replaces what runs at the end. It may run more than once. */
  void then(Runnable code) {
    this.code = code;
    if (ended) {
      code.run();
    }
  }

  @Override
  public void onComplete(AsyncEvent event) {
    ended = true;
    code.run();
  }

  @Override
  public void onTimeout(AsyncEvent event) {
    onError(event);
  }

  @Override
  public void onError(AsyncEvent event) {
    onComplete(event);
    // Otherwise the container would go on to write its error page.
    ServletExchange.complete(event.getAsyncContext());
  }

  @Override
  public void onStartAsync(AsyncEvent event) {}
}
