package dev.dewar.billing;

import static java.util.Objects.requireNonNullElse;

import com.stripe.param.PriceListParams;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Keeps the plans' prices, so that a page with them neither waits for Stripe nor fails with it. */
final class Prices {
  private static final Duration LIFETIME = Duration.ofMinutes(5);
  private static final Duration FIRST_WAIT = Duration.ofSeconds(3);
  private static final Duration AFTER_FAILURE = Duration.ofSeconds(10);

  // Stripe's own lists, which differ from ISO 4217: it counts ISK and UGX in hundredths, for
  // example.
  private static final Set<String> WITHOUT_DECIMALS =
      Set.of(
          "BIF", "CLP", "DJF", "GNF", "JPY", "KMF", "KRW", "MGA", "PYG", "RWF", "VND", "VUV", "XAF",
          "XOF", "XPF");
  private static final Set<String> WITH_THREE_DECIMALS = Set.of("BHD", "JOD", "KWD", "OMR", "TND");

  private final Dewar app;
  private final StripeCalls stripe;
  private final List<Plan> plans;
  private final ReentrantLock loading = new ReentrantLock();
  private final AtomicLong firstAskedAt = new AtomicLong();
  private volatile @Nullable List<Price> known;
  private volatile long dueAt = System.nanoTime();

  Prices(Dewar app, StripeCalls stripe, List<Plan> plans) {
    this.app = app;
    this.stripe = stripe;
    this.plans = plans;
  }

  List<Price> get() {
    if (isDue() && takeTurn()) {
      try {
        if (isDue()) {
          refresh();
        }
      } finally {
        loading.unlock();
      }
    }
    return requireNonNullElse(known, List.of());
  }

  private boolean isDue() {
    return System.nanoTime() - dueAt >= 0;
  }

  /** Only the very first load is waited for, and only during its first moments. */
  private boolean takeTurn() {
    long patience =
        known != null
            ? 0
            : firstAskedAt.updateAndGet(at -> at == 0 ? System.nanoTime() : at)
                + FIRST_WAIT.toNanos()
                - System.nanoTime();
    try {
      return loading.tryLock(patience, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void refresh() {
    try {
      known = plans.stream().flatMap(plan -> load(plan).stream()).toList();
      dueAt = System.nanoTime() + LIFETIME.toNanos();
    } catch (ServiceUnavailable | IllegalStateException e) {
      app.logger().error("The prices cannot be read: {}", e.getMessage());
      known = requireNonNullElse(known, List.of());
      dueAt = System.nanoTime() + AFTER_FAILURE.toNanos();
    }
  }

  private List<Price> load(Plan plan) {
    var wanted =
        PriceListParams.builder()
            .setProduct(plan.product)
            .setActive(true)
            .setType(PriceListParams.Type.RECURRING)
            .addExpand("data.product")
            .setLimit(100L)
            .build();
    List<Price> prices =
        stripe.run("list prices", client -> client.v1().prices().list(wanted)).getData().stream()
            .filter(
                price ->
                    price.getUnitAmount() != null
                        && "licensed".equals(price.getRecurring().getUsageType()))
            .map(price -> priceOf(plan, price))
            .sorted(Comparator.comparing(Price::currency).thenComparing(Price::amount))
            .toList();
    if (prices.isEmpty()) {
      app.logger()
          .error(
              "The plan '{}' cannot be bought: its product {} has no active price that is fixed and"
                  + " recurring",
              plan.name,
              plan.product);
    }
    return prices;
  }

  private static Price priceOf(Plan plan, com.stripe.model.Price price) {
    String currency = price.getCurrency().toUpperCase(Locale.ROOT);
    return new Price(
        price.getId(),
        plan.name,
        price.getProductObject().getName(),
        BigDecimal.valueOf(price.getUnitAmount(), decimalsOf(currency)),
        currency,
        price.getRecurring().getInterval(),
        price.getRecurring().getIntervalCount(),
        plan.isPerSeat,
        plan.trialDays);
  }

  private static int decimalsOf(String currency) {
    if (WITHOUT_DECIMALS.contains(currency)) {
      return 0;
    }
    return WITH_THREE_DECIMALS.contains(currency) ? 3 : 2;
  }
}
