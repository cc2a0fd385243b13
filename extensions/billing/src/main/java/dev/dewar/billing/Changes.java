package dev.dewar.billing;

import static dev.dewar.billing.StripeCalls.call;

import com.stripe.param.SubscriptionCancelParams;
import com.stripe.param.SubscriptionUpdateParams;
import com.stripe.param.common.EmptyParam;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;

/**
 * Changes one payer's subscriptions at Stripe. Each change starts from Stripe's state, and ends by
 * copying it.
 */
record Changes(Billing billing, String payer) {
  private static final int TRIES = 5;

  private List<Row> running() {
    Sync.payer(payer);
    return Ledger.rows(payer).stream()
        .filter(row -> billing.planOf(row.product()).isPresent() && !row.shown().hasEnded())
        .toList();
  }

  private void forEach(Consumer<Row> change) {
    running().forEach(change);
    Sync.payer(payer);
  }

  private static void update(Row row, SubscriptionUpdateParams.Builder change) {
    call(
        "update subscription",
        client -> client.v1().subscriptions().update(row.id(), change.build()));
  }

  private static void end(Row row) {
    // Otherwise seats that were added since the last invoice would never be charged.
    var settled = SubscriptionCancelParams.builder().setInvoiceNow(true).build();
    call("cancel subscription", client -> client.v1().subscriptions().cancel(row.id(), settled));
  }

  /**
   * Stripe refuses to cancel while the portal has scheduled a change of plan, so that is dropped.
   */
  private static com.stripe.model.Subscription unscheduled(Row row) {
    var theirs =
        call("read subscription", client -> client.v1().subscriptions().retrieve(row.id()));
    if (theirs.getSchedule() != null) {
      call(
          "release schedule",
          client -> client.v1().subscriptionSchedules().release(theirs.getSchedule()));
    }
    return theirs;
  }

  /**
   * The payer keeps what they have paid for. A period that is not paid ends now, or Stripe would go
   * on charging.
   */
  void cancel() {
    forEach(
        row -> {
          if (row.shown().needsPayment()) {
            end(row);
          } else if (row.endsAt() == 0) {
            unscheduled(row);
            update(row, SubscriptionUpdateParams.builder().setCancelAtPeriodEnd(true));
          }
        });
  }

  void resume() {
    forEach(
        row -> {
          if (row.endsAt() != 0) {
            // Stripe takes only one of the two in a call.
            boolean byFlag = unscheduled(row).getCancelAtPeriodEnd();
            var change = SubscriptionUpdateParams.builder();
            update(
                row,
                byFlag ? change.setCancelAtPeriodEnd(false) : change.setCancelAt(EmptyParam.EMPTY));
          }
        });
  }

  void cancelNow() {
    Sync.requireNoTransaction();
    billing.customer(payer).ifPresent(Checkout::closeAll);
    forEach(Changes::end);
  }

  void seats(IntSupplier count) {
    for (int tried = 0; tried < TRIES; tried++) {
      List<Row> bySeat =
          running().stream()
              .filter(
                  row ->
                      billing.planOf(row.product()).orElseThrow().isPerSeat
                          && row.shown().status() != Subscription.Status.INCOMPLETE)
              .toList();
      long wanted = bySeat.isEmpty() ? 1 : Math.max(1, count.getAsInt());
      List<Row> wrong = bySeat.stream().filter(row -> row.seats() != wanted).toList();
      if (wrong.isEmpty()) {
        return;
      }
      wrong.forEach(
          row ->
              update(
                  row,
                  SubscriptionUpdateParams.builder()
                      .addItem(
                          SubscriptionUpdateParams.Item.builder()
                              .setId(row.item())
                              .setQuantity(wanted)
                              .build())));
    }
    throw new IllegalStateException("The seats of " + payer + " keep changing.");
  }
}
