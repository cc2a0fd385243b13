package dev.dewar.cache;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.testing.TestClient;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** An app with a cache, in memory and on Redis. */
@ParameterizedClass(name = "{index}")
@MethodSource("stores")
@Timeout(60)
abstract class CacheTest {
  static final Duration HOUR = Duration.ofHours(1);

  @Parameter String url;
  final String prefix = UUID.randomUUID() + ":";
  final AtomicInteger loads = new AtomicInteger();
  final Cache cache = new Cache();

  @AutoClose("shutdownNow")
  final ExecutorService threads = Executors.newCachedThreadPool();

  @AutoClose Dewar app;
  TestClient client;

  static Stream<String> stores() {
    return Stream.of("memory://", System.getenv("TEST_REDIS_URL")).filter(Objects::nonNull);
  }

  Dewar newApp() {
    var made = new Dewar(CacheTest.class);
    made.config()
        .put("TESTING", true)
        .put("CACHE_URL", url)
        .put("CACHE_KEY_PREFIX", prefix)
        .put("REDIS_TIMEOUT", "10s")
        .put("SECRET_KEY", "x".repeat(40));
    made.install(cache);
    return made;
  }

  @BeforeEach
  void setUp() {
    app = newApp();
    client = new TestClient(app);
  }

  static <T> T in(Dewar instance, Callable<T> code) throws Exception {
    Context context = instance.appContext();
    try (context) {
      return code.call();
    }
  }

  void evict(String key) throws Exception {
    app.runInContext(() -> cache.evict(key));
  }
}
