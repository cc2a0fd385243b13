package dev.dewar.limits;

import io.github.bucket4j.Bandwidth;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.BucketConfiguration;
import io.github.bucket4j.ConsumptionProbe;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rates of one limit, as one bucket. A call takes from all of them, or from none. */
final class Allowance {
  /**
   * What came of a call.
   *
   * @param retryAfter zero if it may go ahead
   * @param calls what the rate with the least left allows; 0 unless details were asked for
   */
  record Verdict(Duration retryAfter, long calls, long remaining, Duration untilFull) {
    static final Verdict GO = new Verdict(Duration.ZERO, 0, 0, Duration.ZERO);
  }

  /** It is part of each key, so a changed limit holds at once. */
  final String name;

  final BucketConfiguration bucket;
  final Duration longest;
  private final List<Rate> rates;

  Allowance(String text) {
    rates = Rate.parseAll(text);
    name = rates.stream().map(Rate::toString).collect(Collectors.joining(","));
    longest = rates.get(rates.size() - 1).window();
    var builder = BucketConfiguration.builder();
    rates.forEach(
        rate ->
            builder.addLimit(
                Bandwidth.builder()
                    .capacity(rate.calls())
                    .refillIntervally(rate.calls(), rate.window())
                    .build()));
    bucket = builder.build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Allowance twin && name.equals(twin.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  Verdict take(Bucket from) {
    ConsumptionProbe probe = from.tryConsumeAndReturnRemaining(1);
    return probe.isConsumed() ? Verdict.GO : verdictOf(probe, 0, 0);
  }

  Verdict takeWithDetails(Bucket from) {
    var result = from.asVerbose().tryConsumeAndReturnRemaining(1);
    long[] left = result.getDiagnostics().getAvailableTokensPerEachBandwidth();
    int tightest = 0;
    for (int i = 1; i < left.length; i++) {
      tightest = left[i] < left[tightest] ? i : tightest;
    }
    // Of the rate with the least left, since only its refill gives one more than that.
    long untilMore =
        result
            .getState()
            .calculateDelayNanosAfterWillBePossibleToConsume(
                left[tightest] + 1, result.getOperationTimeNanos(), false);
    return verdictOf(result.getValue(), rates.get(tightest).calls(), untilMore);
  }

  private static Verdict verdictOf(ConsumptionProbe probe, long calls, long untilFull) {
    return new Verdict(
        probe.isConsumed()
            ? Duration.ZERO
            : roundedUp(Math.max(1, probe.getNanosToWaitForRefill())),
        calls,
        probe.getRemainingTokens(),
        roundedUp(untilFull));
  }

  /** A client that waits as long as it is told must not be early. */
  private static Duration roundedUp(long nanos) {
    return Duration.ofSeconds(-Math.floorDiv(-nanos, 1_000_000_000L));
  }
}
