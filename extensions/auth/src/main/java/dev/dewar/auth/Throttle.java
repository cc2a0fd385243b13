package dev.dewar.auth;

import dev.dewar.Config;
import dev.dewar.toolkit.http.TooManyRequests;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Counts failed logins in memory. An attempt counts as a failure until it succeeds, so a burst
 * cannot outrun the count.
 */
final class Throttle {
  private static final int MAX_COUNTERS = 100_000;

  /** One address may try several names, and one name may be tried from several addresses. */
  private static final int SHARED_FACTOR = 10;

  private static final class Counter {
    final Instant ends;
    int failures;

    Counter(Instant ends) {
      this.ends = ends;
    }
  }

  private final Map<String, Counter> counters = new LinkedHashMap<>();

  /** Returns what to call if the attempt succeeds. */
  synchronized Runnable attempt(String name, String address, Config config) {
    Instant now = Instant.now();
    // They are in the order in which they end.
    for (var oldest = counters.values().iterator();
        oldest.hasNext()
            && (oldest.next().ends.isBefore(now) || counters.size() > MAX_COUNTERS); ) {
      oldest.remove();
    }

    int most = config.getInt("LOGIN_MAX_FAILURES");
    String who =
        HexFormat.of().formatHex(Stamps.sha256(name.strip().toLowerCase(Locale.ROOT)), 0, 12);
    String where = network(address);
    Map<String, Integer> limits =
        Map.of(
            who + " from " + where,
            most,
            who,
            most * SHARED_FACTOR,
            "from " + where,
            most * SHARED_FACTOR);
    limits.forEach(
        (key, limit) -> {
          Counter counter = counters.get(key);
          if (counter != null && counter.failures >= limit) {
            Duration wait = Duration.between(now, counter.ends);
            throw new TooManyRequests(
                "There were too many failed logins. Try again in "
                    + (wait.toMinutes() + 1)
                    + " minutes.",
                wait);
          }
        });
    Instant ends = now.plus(config.getDuration("LOGIN_LOCKOUT"));
    List<Counter> counted =
        limits.keySet().stream()
            .map(key -> counters.computeIfAbsent(key, unused -> new Counter(ends)))
            .toList();
    counted.forEach(counter -> counter.failures++);
    return () -> forgive(counted, who + " from " + where);
  }

  private synchronized void forgive(List<Counter> counted, String pair) {
    counted.forEach(counter -> counter.failures--);
    counters.remove(pair);
  }

  /** One IPv6 client has a whole network of 64 bits to choose from. */
  private static String network(String address) {
    try {
      byte[] bytes =
          address.contains(":")
              ? InetAddress.getByName("[" + address + "]").getAddress()
              : new byte[0];
      return bytes.length == 16 ? HexFormat.of().formatHex(bytes, 0, 8) : address;
    } catch (UnknownHostException noAddress) {
      return address;
    }
  }
}
