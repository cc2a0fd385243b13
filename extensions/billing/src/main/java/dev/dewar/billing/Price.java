package dev.dewar.billing;

import static dev.dewar.Web.currentApp;

import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.Currency;

/**
 * What a plan costs, as Stripe has it. Immutable.
 *
 * @param title is the name of Stripe's product
 * @param amount is in whole units, such as 6.00
 * @param currency is a code such as "EUR"
 * @param interval is "day", "week", "month" or "year"
 * @param intervalCount is how many of those one payment covers
 */
public record Price(
    String id,
    String plan,
    String title,
    BigDecimal amount,
    String currency,
    String interval,
    long intervalCount,
    boolean perSeat,
    int trialDays) {
  /**
   * Returns the amount as the visitor's language writes it, such as "€6.00". It needs a context.
   */
  public String amountText() {
    NumberFormat format = NumberFormat.getCurrencyInstance(currentApp().translator().locale());
    Currency unit = Currency.getInstance(currency);
    int digits = Math.max(unit.getDefaultFractionDigits(), amount.stripTrailingZeros().scale());
    format.setCurrency(unit);
    format.setMinimumFractionDigits(digits);
    format.setMaximumFractionDigits(digits);
    return format.format(amount);
  }
}
