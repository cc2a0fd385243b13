package dev.dewar.billing;

import static dev.dewar.database.Database.db;

import com.stripe.param.SubscriptionListParams;
import dev.dewar.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Copies a payer's subscriptions from Stripe. Nothing else writes them, and no event's content is
 * ever stored, so neither the order of events nor their repeats matter.
 *
 * <p>A copy is stored only if no other was since before it was fetched, so an older one never
 * replaces a newer. That holds no lock and no connection while Stripe is asked.
 */
final class Sync {
  private static final int TRIES = 20;

  private Sync() {}

  static void requireNoTransaction() {
    if (Context.current().inTransaction()) {
      throw new IllegalStateException(
          "Billing asks Stripe here, which a rollback could not undo. Call it outside the"
              + " transaction, or from a job.");
    }
  }

  /** Returns whether anything differed. */
  static boolean payer(String payer) {
    requireNoTransaction();
    for (int tried = 0; tried < TRIES; tried++) {
      Ledger.Customer seen = Ledger.customerOf(payer).orElse(null);
      if (seen == null) {
        return false;
      }
      List<Row> fetched = fetch(seen.id());
      Optional<Boolean> changed =
          db().transaction(
                  () ->
                      Ledger.advance(seen)
                          ? Optional.of(store(payer, fetched))
                          : Optional.<Boolean>empty());
      if (changed.isPresent()) {
        return changed.get();
      }
      if (Ledger.rows(payer).containsAll(fetched)) {
        return false;
      }
    }
    throw StripeCalls.unavailable();
  }

  /** The oldest comes first, so that receivers hear of them in that order. */
  private static List<Row> fetch(String customer) {
    var wanted =
        SubscriptionListParams.builder()
            .setCustomer(customer)
            .setStatus(SubscriptionListParams.Status.ALL)
            .addExpand("data.latest_invoice")
            .setLimit(100L)
            .build();
    return StripeCalls.call(
        "list subscriptions",
        client -> {
          var rows = new ArrayList<Row>();
          client
              .v1()
              .subscriptions()
              .list(wanted)
              .autoPagingIterable()
              .forEach(each -> rows.add(0, Row.of(each, Billing.billing())));
          return rows;
        });
  }

  private static boolean store(String payer, List<Row> fetched) {
    Map<String, Row> stored =
        Ledger.rows(payer).stream().collect(Collectors.toMap(Row::id, row -> row));
    List<Row> changed = fetched.stream().filter(row -> !row.equals(stored.get(row.id()))).toList();
    changed.forEach(row -> Ledger.store(payer, row));
    for (Row row : changed) {
      Row old = stored.get(row.id());
      var change = new SubscriptionChange(payer, old == null ? null : old.shown(), row.shown());
      if (!change.after().equals(change.before()) && isOurs(change)) {
        Billing.billing().changed().send(change);
      }
    }
    return !changed.isEmpty();
  }

  private static boolean isOurs(SubscriptionChange change) {
    return !change.after().plan().isEmpty()
        || (change.before() != null && !change.before().plan().isEmpty());
  }
}
