package dev.dewar.billing;

import static dev.dewar.database.Database.db;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The extension's two tables. They hold only text and whole numbers, so one SQL serves every
 * database.
 */
final class Ledger {
  /**
   * @param revision grows each time that the payer's subscriptions are stored
   */
  record Customer(String payer, String id, long revision) {}

  private static final String CUSTOMERS =
      "select payer, customer, revision from dewar_billing_customer ";

  private Ledger() {}

  static Optional<Customer> customerOf(String payer) {
    return customers("where payer = ?1", payer, 1).stream().findFirst();
  }

  static Optional<Customer> customerWithId(String id) {
    return customers("where customer = ?1", id, 1).stream().findFirst();
  }

  static List<Customer> customersAfter(String payer) {
    return customers("where payer > ?1 order by payer", payer, 100);
  }

  private static List<Customer> customers(String condition, String value, int most) {
    return db()
        .session()
        .createNativeQuery(CUSTOMERS + condition, Object[].class)
        .setParameter(1, value)
        .setMaxResults(most)
        .list()
        .stream()
        .map(row -> new Customer((String) row[0], (String) row[1], number(row[2])))
        .toList();
  }

  static void addCustomer(String payer, String id) {
    change(
        "insert into dewar_billing_customer (payer, customer, revision) values (?1, ?2, 0)",
        payer,
        id);
  }

  static void replaceCustomer(Customer old, String id) {
    change(
        "update dewar_billing_customer set customer = ?1, revision = revision + 1 where payer = ?2"
            + " and customer = ?3",
        id,
        old.payer,
        old.id);
  }

  /** False if the payer's subscriptions have been stored since the customer was read. */
  static boolean advance(Customer seen) {
    return change(
        "update dewar_billing_customer set revision = revision + 1 where payer = ?1 and revision ="
            + " ?2",
        seen.payer,
        seen.revision);
  }

  /** The newest comes first. */
  static List<Row> rows(String payer) {
    return db()
        .session()
        .createNativeQuery(
            "select id, status, product, item, seats, created, period_end, ends_at from"
                + " dewar_billing_subscription where payer = ?1 order by created desc, id desc",
            Object[].class)
        .setParameter(1, payer)
        .list()
        .stream()
        .map(
            row ->
                new Row(
                    (String) row[0],
                    (String) row[1],
                    (String) row[2],
                    (String) row[3],
                    number(row[4]),
                    number(row[5]),
                    number(row[6]),
                    number(row[7])))
        .toList();
  }

  /**
   * Those of the app's plans. The customer may have others, from another product of the same
   * company.
   */
  static List<Subscription> all(String payer) {
    return rows(payer).stream().map(Row::shown).filter(each -> !each.plan().isEmpty()).toList();
  }

  static Optional<Subscription> current(String payer) {
    return all(payer).stream()
        .min(
            Comparator.comparing((Subscription each) -> !each.active())
                .thenComparing(Subscription::hasEnded));
  }

  static void store(String payer, Row row) {
    change("delete from dewar_billing_subscription where id = ?1", row.id());
    change(
        "insert into dewar_billing_subscription (id, payer, status, product, item, seats, created,"
            + " period_end, ends_at) values (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)",
        row.id(),
        payer,
        row.status(),
        row.product(),
        row.item(),
        row.seats(),
        row.created(),
        row.periodEnd(),
        row.endsAt());
  }

  static void forget(String payer) {
    change("delete from dewar_billing_subscription where payer = ?1", payer);
    change("delete from dewar_billing_customer where payer = ?1", payer);
  }

  private static long number(Object value) {
    return ((Number) value).longValue();
  }

  private static boolean change(String sql, Object... values) {
    var statement = db().session().createNativeMutationQuery(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setParameter(i + 1, values[i]);
    }
    return statement.executeUpdate() > 0;
  }
}
