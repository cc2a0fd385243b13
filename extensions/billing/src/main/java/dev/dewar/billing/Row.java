package dev.dewar.billing;

import static dev.dewar.Web.currentApp;
import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Invoice;
import com.stripe.model.SubscriptionItem;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * A subscription as it is stored. It holds Stripe's own words, so that a change of the app's plans
 * needs no migration. Times are in seconds, and 0 is none.
 *
 * @param item is the id of the subscription's item that has the plan's product
 */
record Row(
    String id,
    String status,
    String product,
    String item,
    long seats,
    long created,
    long periodEnd,
    long endsAt) {
  static Row of(com.stripe.model.Subscription theirs, Billing billing) {
    List<SubscriptionItem> items = theirs.getItems().getData();
    SubscriptionItem item =
        items.stream()
            .filter(each -> billing.planOf(each.getPrice().getProduct()).isPresent())
            .findFirst()
            .orElse(items.get(0));
    return new Row(
        theirs.getId(),
        statusOf(theirs),
        item.getPrice().getProduct(),
        item.getId(),
        requireNonNullElse(item.getQuantity(), 1L),
        theirs.getCreated(),
        item.getCurrentPeriodEnd(),
        endOf(theirs, item));
  }

  /**
   * When the first payment was a bank debit that bounced, Stripe voids its invoice and still says
   * "active".
   */
  private static String statusOf(com.stripe.model.Subscription theirs) {
    Invoice latest = theirs.getLatestInvoiceObject();
    boolean hasBounced =
        latest != null
            && "void".equals(latest.getStatus())
            && "subscription_create".equals(latest.getBillingReason());
    return hasBounced && theirs.getStatus().equals("active") ? "unpaid" : theirs.getStatus();
  }

  /** The portal cancels with a date, and the API with a flag. */
  private static long endOf(com.stripe.model.Subscription theirs, SubscriptionItem item) {
    if (theirs.getEndedAt() != null) {
      return theirs.getEndedAt();
    }
    if (theirs.getCancelAt() != null) {
      return theirs.getCancelAt();
    }
    return Boolean.TRUE.equals(theirs.getCancelAtPeriodEnd()) ? item.getCurrentPeriodEnd() : 0;
  }

  Subscription shown() {
    Subscription.Status state =
        Stream.of(Subscription.Status.values())
            .filter(each -> each.name().equalsIgnoreCase(status))
            .findFirst()
            .orElse(Subscription.Status.UNKNOWN);
    boolean isPaid =
        switch (state) {
          case TRIALING, ACTIVE -> true;
          case PAST_DUE -> currentApp().config().getBoolean("BILLING_KEEP_PAST_DUE");
          default -> false;
        };
    // The end holds also if its webhook is late.
    boolean isOver = endsAt != 0 && endsAt <= Instant.now().getEpochSecond();
    return new Subscription(
        id,
        Billing.billing().planOf(product).map(plan -> plan.name).orElse(""),
        state,
        isPaid && !isOver,
        Math.toIntExact(seats),
        Instant.ofEpochSecond(periodEnd),
        endsAt == 0 ? null : Instant.ofEpochSecond(endsAt));
  }
}
