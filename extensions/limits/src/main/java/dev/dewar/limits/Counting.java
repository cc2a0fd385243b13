package dev.dewar.limits;

import static dev.dewar.Web.afterThisRequest;
import static dev.dewar.Web.hasRequestContext;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.limits.Allowance.Verdict;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.http.TooManyRequests;
import io.github.bucket4j.Bucket;
import java.time.Instant;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where one app counts calls, and what it does while it cannot. */
final class Counting {
  private enum WhenDown {
    MEMORY,
    ALLOW,
    REFUSE
  }

  final boolean isOn;
  private final boolean sendsHeaders;
  private final WhenDown whenDown;
  private final MemoryBuckets memory = new MemoryBuckets();
  private final @Nullable RedisBuckets shared;
  private final LongAdder withoutRedis = new LongAdder();

  Counting(Dewar app) {
    Config config = app.config();
    isOn = config.getBoolean("LIMITS_ENABLED");
    sendsHeaders = config.getBoolean("LIMITS_HEADERS");
    whenDown = config.get("LIMITS_WHEN_DOWN", WhenDown.class);
    shared = isOn ? sharedBuckets(app) : null;
    app.gauge("limits.keys", "Clients whose calls are counted in memory", memory::size);
    app.gauge(
        "limits.outage.calls.total", "Calls that could not be counted in Redis", withoutRedis::sum);
  }

  private static @Nullable RedisBuckets sharedBuckets(Dewar app) {
    Config config = app.config();
    String setting =
        config.containsKey("LIMITS_URL") || config.getBoolean("TESTING")
            ? "LIMITS_URL"
            : "REDIS_URL";
    if (config.getString(setting, "memory://").strip().equals("memory://")) {
      return null;
    }
    Extension.requireLibrary(
        "dev.dewar.redis.Redis", setting + " has the rate limits counted in Redis.", "dewar-redis");
    return new RedisBuckets(app, setting);
  }

  /** Counts a call, and throws if it is one too many. */
  void count(BucketKey key) {
    boolean tells = sendsHeaders && hasRequestContext();
    Allowance allowance = key.allowance();
    Verdict verdict = take(key, tells ? allowance::takeWithDetails : allowance::take);
    if (verdict.calls() > 0) {
      afterThisRequest((request, response) -> withHeaders(response, verdict));
    }
    if (!verdict.retryAfter().isZero()) {
      throw new TooManyRequests(null, verdict.retryAfter());
    }
  }

  private Verdict take(BucketKey key, Function<Bucket, Verdict> taking) {
    if (shared == null) {
      return taking.apply(memory.get(key));
    }
    try {
      return shared.take(key, taking);
    } catch (ServiceUnavailable down) {
      withoutRedis.increment();
      return switch (whenDown) {
        case MEMORY -> taking.apply(memory.get(key));
        case ALLOW -> Verdict.GO;
        case REFUSE -> throw down;
      };
    }
  }

  /** Of several limits, the client hears of the one with the least left. */
  private static Response withHeaders(Response response, Verdict verdict) {
    String known = response.headers().get("X-RateLimit-Remaining");
    if (known != null && known.matches("\\d{1,9}") && Long.parseLong(known) < verdict.remaining()) {
      return response;
    }
    return response
        .header("X-RateLimit-Limit", Long.toString(verdict.calls()))
        .header("X-RateLimit-Remaining", Long.toString(verdict.remaining()))
        .header(
            "X-RateLimit-Reset",
            Long.toString(Instant.now().plus(verdict.untilFull()).getEpochSecond() + 1));
  }
}
