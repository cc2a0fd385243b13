package dev.dewar.billing;

/**
 * What can be subscribed to: one product at Stripe, at any of its prices. So a subscriber keeps the
 * plan when its price is replaced. Immutable.
 */
public final class Plan {
  private static final int LONGEST_TRIAL = 730;

  final String name;
  final String product;
  final int trialDays;
  final boolean isPerSeat;

  /**
   * Makes a plan with no trial and one seat.
   *
   * @param name is what the app's code calls it, such as "pro"
   * @param product is the id of Stripe's product, such as "prod_Na1b2"
   */
  public Plan(String name, String product) {
    this(name, product, 0, false);
    if (name.isBlank() || product.isBlank() || product.startsWith("price_")) {
      throw new IllegalArgumentException(
          "A plan needs a name, and the id of a product at Stripe, not of a price: new"
              + " Plan(\"pro\", \"prod_...\").");
    }
  }

  private Plan(String name, String product, int trialDays, boolean isPerSeat) {
    this.name = name;
    this.product = product;
    this.trialDays = trialDays;
    this.isPerSeat = isPerSeat;
  }

  /** Returns the plan with free days, which a payer gets only with their first subscription. */
  public Plan trialDays(int days) {
    if (days < 0 || days > LONGEST_TRIAL) {
      throw new IllegalArgumentException(
          "A trial lasts up to " + LONGEST_TRIAL + " days, unlike " + days + ".");
    }
    return new Plan(name, product, days, isPerSeat);
  }

  /** Returns the plan with its price charged for each of the payer's seats. */
  public Plan perSeat() {
    return new Plan(name, product, trialDays, true);
  }
}
