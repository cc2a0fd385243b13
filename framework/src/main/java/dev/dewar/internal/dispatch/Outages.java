package dev.dewar.internal.dispatch;

import dev.dewar.internal.context.ContextState;
import dev.dewar.internal.context.RequestState;
import dev.dewar.internal.session.Flashes;
import dev.dewar.internal.session.SessionState;
import dev.dewar.toolkit.http.InternalServerError;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.memory.Busy;
import java.util.Set;

/**
 * Chooses the answer when something that a request needs is away for now. That is a 503, which asks
 * the client to try again, and so it is right only while the request has done nothing.
 */
final class Outages {
  private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS", "TRACE");

  private Outages() {}

  /** Returns the error to answer with, which for most is the one that was thrown. */
  static Throwable answerTo(Throwable thrown, ContextState context, RequestState state) {
    if (state.committed && (thrown instanceof Busy || state.isSessionOutage(thrown))) {
      return afterTheFact(thrown, context);
    }
    return thrown instanceof Busy busy ? Exchange.unavailable(busy) : thrown;
  }

  /** Returns if the response can be sent all the same, and else throws the error to answer with. */
  static void sessionNotSaved(
      ServiceUnavailable outage, ContextState context, RequestState state, boolean viewCalled) {
    SessionState session = state.session();
    boolean acted =
        state.committed || (viewCalled && !SAFE_METHODS.contains(state.request.method()));
    // A later expiry or a message is not worth hiding a success for.
    if (session.hasChangedApartFrom(acted ? Set.of(Flashes.KEY) : Set.of())) {
      throw acted ? afterTheFact(outage, context) : outage;
    }
    context.runtime.app.logger().warn("The session of {} could not be renewed", state.request);
  }

  private static InternalServerError afterTheFact(Throwable outage, ContextState context) {
    context
        .runtime
        .app
        .logger()
        .error(
            "{} failed after it may have changed data: {}", context.request(), outage.getMessage());
    return new InternalServerError(
        "The request may have been carried out, but it could not be finished. Check the result"
            + " before you repeat it.",
        outage);
  }
}
