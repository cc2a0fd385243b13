package dev.dewar.billing;

import org.jspecify.annotations.Nullable;

/**
 * What {@link Billing#changed} sends. Immutable.
 *
 * @param payer is the payer's id
 * @param before is null for a subscription that is new
 */
public record SubscriptionChange(String payer, @Nullable Subscription before, Subscription after) {
  /** Says whether the subscription has this status now, and did not before. */
  public boolean became(Subscription.Status status) {
    return after.status() == status && (before == null || before.status() != status);
  }
}
