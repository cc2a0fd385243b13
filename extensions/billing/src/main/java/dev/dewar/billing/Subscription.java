package dev.dewar.billing;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A subscription, as Stripe last described it. Immutable.
 *
 * @param id is Stripe's
 * @param plan is the name of its plan
 * @param active says whether it gives the plan's features now
 * @param periodEnd is when the trial or the paid period ends
 * @param endsAt is when it ends or has ended; null while it renews
 */
public record Subscription(
    String id,
    String plan,
    Status status,
    boolean active,
    int seats,
    Instant periodEnd,
    @Nullable Instant endsAt) {
  /** Stripe's statuses. */
  public enum Status {
    /** The first payment has not been made yet. */
    INCOMPLETE,
    /** The first payment was never made. */
    INCOMPLETE_EXPIRED,
    TRIALING,
    ACTIVE,
    /** A payment has failed, and Stripe is trying again. */
    PAST_DUE,
    /** Stripe has stopped trying, and the invoice is still open. */
    UNPAID,
    /** The trial has ended with no way to pay. */
    PAUSED,
    CANCELED,
    /** One that Stripe has added since this release. It gives no features. */
    UNKNOWN
  }

  /** Says whether it is cancelled, and still active until {@link #endsAt}. */
  public boolean isInGracePeriod() {
    return active && endsAt != null;
  }

  /** Says whether the payer must see to a payment, which they do in the portal. */
  public boolean needsPayment() {
    return Set.of(Status.INCOMPLETE, Status.PAST_DUE, Status.UNPAID, Status.PAUSED)
        .contains(status);
  }

  /** Says whether it is over for good, so that the payer may subscribe anew. */
  public boolean hasEnded() {
    return status == Status.CANCELED || status == Status.INCOMPLETE_EXPIRED;
  }
}
