package dev.dewar.billing;

import static java.util.Objects.requireNonNullElse;

import com.stripe.StripeClient;
import com.stripe.exception.ApiConnectionException;
import com.stripe.exception.StripeException;
import dev.dewar.Activity;
import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** One app's client of Stripe, and what its failures mean. */
final class StripeCalls {
  interface Call<T> {
    T with(StripeClient client) throws StripeException;
  }

  /** A Stripe that hangs must not take all of the server's threads. */
  private static final int MAX_WAITING = 25;

  final StripeClient client;
  private final Dewar app;
  private final Semaphore places = new Semaphore(MAX_WAITING);

  StripeCalls(Dewar app) {
    this.app = app;
    Config config = app.config();
    int timeout = Math.toIntExact(config.getDuration("STRIPE_TIMEOUT").toMillis());
    // The client gives each write an idempotency key, and keeps it for the retry.
    var builder =
        StripeClient.builder()
            .setApiKey(config.getString("STRIPE_SECRET_KEY").strip())
            .setConnectTimeout(timeout)
            .setReadTimeout(timeout)
            .setMaxNetworkRetries(1);
    if (config.containsKey("STRIPE_API_BASE")) {
      builder.setApiBase(config.getString("STRIPE_API_BASE"));
    }
    client = builder.build();
  }

  /**
   * Runs a call, which shows in metrics and traces under its name.
   *
   * @throws ServiceUnavailable if Stripe is away or busy
   * @throws IllegalStateException if it refuses
   */
  static <T> T call(String name, Call<T> call) {
    return Installation.state().stripe().run(name, call);
  }

  <T> T run(String name, Call<T> call) {
    if (!places.tryAcquire()) {
      throw unavailable();
    }
    try {
      return new Activity("stripe", name).run(app, () -> call.with(client));
    } catch (StripeException e) {
      throw translated(e);
    } catch (RuntimeException e) {
      // That is how a list's later pages fail.
      throw e.getCause() instanceof StripeException cause ? translated(cause) : e;
    } finally {
      places.release();
    }
  }

  private RuntimeException translated(StripeException failure) {
    int status = requireNonNullElse(failure.getStatusCode(), 0);
    if (failure instanceof ApiConnectionException || status == 429 || status >= 500) {
      app.logger()
          .warn(
              "Stripe cannot be used: {}",
              String.valueOf(requireNonNullElse(failure.getCause(), failure)));
      return unavailable();
    }
    String hint =
        isMissing(failure)
            ? " If STRIPE_SECRET_KEY is now of another account or mode, run 'billing sync"
                + " --forget-unknown'."
            : "";
    return new IllegalStateException("Stripe refused: " + failure.getMessage() + hint, failure);
  }

  static boolean isMissing(@Nullable Throwable failure) {
    return failure instanceof StripeException refusal
        && "resource_missing".equals(refusal.getCode());
  }

  /** It invites no retry, since a write may have arrived. */
  static ServiceUnavailable unavailable() {
    return new ServiceUnavailable(Texts.gettext("The payment service cannot be reached just now."));
  }
}
