package dev.dewar.billing;

/**
 * Whoever a subscription belongs to, such as a user or a team. Immutable.
 *
 * @param id never changes and is never given to another, such as "team:7". It has up to 190
 *     characters
 * @param name stands on invoices
 * @param email gets Stripe's receipts
 * @param seats is what a plan that is priced by the seat is bought for; at least 1
 */
public record Payer(String id, String name, String email, int seats) {
  /** Checks the id and the seats. */
  public Payer {
    if (!id.matches("\\P{Cntrl}{1,190}") || !id.equals(id.strip())) {
      throw new IllegalArgumentException(
          "A payer's id has 1 to 190 characters, with no space at either end, such as 'team:7'.");
    }
    if (seats < 1) {
      throw new IllegalArgumentException("A payer has at least one seat, unlike " + seats + ".");
    }
  }

  /** Makes a payer with one seat. */
  public Payer(String id, String name, String email) {
    this(id, name, email, 1);
  }
}
