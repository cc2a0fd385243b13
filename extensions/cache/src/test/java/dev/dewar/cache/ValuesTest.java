package dev.dewar.cache;

import static dev.dewar.database.Database.db;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Command;
import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.testing.CliRunner;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;

class ValuesTest extends CacheTest {
  record Totals(BigDecimal sum, ZonedDateTime at, Optional<String> note, List<Long> ids) {}

  @Entity
  static class Row {
    @Id public long id;
  }

  private int counted(String key) {
    return cache.get(key, Integer.class, HOUR, loads::incrementAndGet);
  }

  private int get(String key) throws Exception {
    return in(app, () -> counted(key));
  }

  @Test
  void aValueComesBackWholeAndAsACopy() throws Exception {
    var totals =
        new Totals(
            new BigDecimal("1.10"),
            ZonedDateTime.parse("2027-03-01T10:00:00.123456789+01:00[Europe/Paris]"),
            Optional.empty(),
            List.of(Long.MAX_VALUE));
    Callable<List<Totals>> get =
        () ->
            cache.get(
                "é\0",
                new TypeReference<List<Totals>>() {},
                HOUR,
                () -> {
                  loads.incrementAndGet();
                  return List.of(totals);
                });
    in(app, get).clear();
    assertThat(in(app, get)).containsExactly(totals);
    assertThat(loads).hasValue(1);
  }

  @Test
  void anAbsentValueIsKeptAsAnOptional() throws Exception {
    for (int i = 0; i < 2; i++) {
      assertThat(
              in(
                  app,
                  () ->
                      cache.get(
                          "a",
                          new TypeReference<Optional<String>>() {},
                          HOUR,
                          () -> Optional.of("x").filter(x -> loads.incrementAndGet() < 0))))
          .isEmpty();
    }
    assertThat(loads).hasValue(1);
  }

  @Test
  void whatCannotBeKeptIsAnError() {
    assertThatThrownBy(() -> in(app, () -> cache.get("a", String.class, HOUR, () -> null)))
        .hasMessageContaining("return an Optional");
    assertThatThrownBy(
            () ->
                in(
                    app,
                    () ->
                        cache.get(
                            "a",
                            new TypeReference<List<Row>>() {},
                            HOUR,
                            () -> List.of(new Row()))))
        .hasMessageContaining("Row is an entity");
    assertThatThrownBy(() -> in(app, () -> cache.get("a", String.class, Duration.ZERO, () -> "")))
        .hasMessageContaining("above zero");
  }

  static class Secretive {
    private final int hidden;

    Secretive() {
      this(0);
    }

    Secretive(int hidden) {
      this.hidden = hidden;
    }

    int hidden() {
      return hidden;
    }
  }

  record Loose(Map<String, Object> values) {}

  @Test
  void aValueThatJsonWouldChangeIsAnError() {
    assertThatThrownBy(
            () ->
                in(
                    app,
                    () -> cache.get("a", Secretive.class, HOUR, () -> new Secretive(7)).hidden()))
        .hasMessageContaining("does not survive as JSON");
    assertThatThrownBy(
            () ->
                in(
                    app,
                    () ->
                        cache.get(
                            "b",
                            Loose.class,
                            HOUR,
                            () -> new Loose(Map.of("day", LocalDate.EPOCH)))))
        .hasMessageContaining("does not survive as JSON");
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Mixed(
      Secretive[] beans, Set<String> names, byte[] bytes, Map<Long, Optional<Double>> scores) {}

  @Test
  void whatHasNoEqualsOrHasAnOrderIsKeptToo() throws Exception {
    var value =
        new Mixed(
            new Secretive[0],
            new LinkedHashSet<>(List.of("z", "a", "m")),
            new byte[] {1},
            Map.of(1L, Optional.of(0.1)));
    assertThat(in(app, () -> cache.get("a", Mixed.class, HOUR, () -> value)).names())
        .containsExactly("z", "a", "m");
  }

  @Test
  void aFailedLoadIsNotKept() throws Exception {
    assertThatThrownBy(
            () ->
                in(
                    app,
                    () ->
                        cache.get(
                            "a",
                            Integer.class,
                            HOUR,
                            () -> {
                              throw new IOException("away");
                            })))
        .isInstanceOf(IOException.class);
    assertThat(get("a")).isEqualTo(1);
  }

  @Test
  void aKeyGoesWithEachOfItsStarts() throws Exception {
    assertThat(List.of(get("team:7:board"), get("team:70"), get("team:7")))
        .containsExactly(1, 2, 3);
    evict("team:7");
    assertThat(List.of(get("team:7:board"), get("team:70"), get("team:7"), get("team:7")))
        .containsExactly(4, 2, 5, 5);
    app.runInContext(cache::clear);
    assertThat(get("team:70")).isEqualTo(6);
  }

  @Test
  void eachEntryLastsItsOwnTime() throws Exception {
    app.config().put("CACHE_LOAD_TIMEOUT", "10ms");
    Callable<Integer> brief =
        () -> cache.get("team:1", Integer.class, Duration.ofMillis(50), loads::incrementAndGet);
    assertThat(List.of(in(app, brief), get("team:2"))).containsExactly(1, 2);
    Thread.sleep(200);
    assertThat(List.of(in(app, brief), get("team:2"))).containsExactly(3, 2);
  }

  @Test
  void manyCallersOnTwoInstancesShareOneLoad() throws Exception {
    try (var other = newApp()) {
      var calls = new ArrayList<Callable<Integer>>();
      for (int i = 0; i < 20; i++) {
        Dewar instance = i % 2 == 0 || url.equals("memory://") ? app : other;
        calls.add(
            () ->
                in(
                    instance,
                    () ->
                        cache.get(
                            "a",
                            Integer.class,
                            HOUR,
                            () -> {
                              Thread.sleep(200);
                              return loads.incrementAndGet();
                            })));
      }
      for (Future<Integer> each : threads.invokeAll(calls)) {
        assertThat(each.get()).isEqualTo(1);
      }
    }
  }

  /** Starts a load of the key, which gives 0 once the result is run. */
  private Command pausedLoad(String key) throws InterruptedException {
    var begun = new CountDownLatch(1);
    var go = new CountDownLatch(1);
    Future<Integer> load =
        threads.submit(
            () ->
                in(
                    app,
                    () ->
                        cache.get(
                            key,
                            Integer.class,
                            HOUR,
                            () -> {
                              begun.countDown();
                              go.await();
                              return 0;
                            })));
    begun.await();
    return () -> {
      go.countDown();
      assertThat(load.get()).isZero();
    };
  }

  @Test
  void aLoadThatAnEvictionOvertookIsNotServed() throws Exception {
    Command finish = pausedLoad("team:7");
    evict("team");
    finish.run();
    assertThat(get("team:7")).isEqualTo(1);
  }

  @Test
  void aLoadThatHangsHoldsUpNoOneForGood() throws Exception {
    app.config().put("CACHE_LOAD_TIMEOUT", "100ms");
    Command finish = pausedLoad("a");
    assertThat(List.of(get("b"), get("a"))).containsExactly(1, 2);
    finish.run();
  }

  @Test
  void anEvictionWaitsForTheCommitAndItsOwnTransactionSeesNewValues() throws Exception {
    app.install(new Database());
    get("a");
    app.runInContext(
        () ->
            db().transaction(
                    () -> {
                      cache.evict("a");
                      assertThat(threads.submit(() -> get("a")).get()).isEqualTo(1);
                      assertThat(counted("a")).isEqualTo(2);
                    }));
    assertThat(get("a")).isEqualTo(3);
  }

  @Test
  void aRollbackEvictsNothingAndStoresNothing() throws Exception {
    app.install(new Database());
    get("a");
    Database.Work<IOException> failing =
        () -> {
          cache.evict("a");
          counted("b");
          throw new IOException();
        };
    assertThatThrownBy(() -> app.runInContext(() -> db().transaction(failing)))
        .isInstanceOf(IOException.class);
    assertThat(List.of(get("a"), get("b"))).containsExactly(1, 3);
  }

  @Test
  void whatIsTooLargeIsServedAndNotKept() throws Exception {
    app.config().put("CACHE_MAX_ENTRY_SIZE", 100);
    for (String digit : List.of("1", "2")) {
      assertThat(
              in(
                  app,
                  () ->
                      cache.get(
                          "a",
                          String.class,
                          HOUR,
                          () -> ("" + loads.incrementAndGet()).repeat(200))))
          .isEqualTo(digit.repeat(200));
    }
  }

  @Test
  void withoutRedisEverythingIsLoaded() throws Exception {
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      app.config().put("CACHE_URL", "redis://127.0.0.1:" + free.getLocalPort());
    }
    evict("a");
    assertThat(List.of(get("a"), get("a"))).containsExactly(1, 2);
    assertThat(new CliRunner(app).invoke("cache", "clear").err()).contains("nothing was cleared");
  }

  @Test
  void theCommandClearsASharedCacheAndSaysWhenThereIsNone() throws Exception {
    get("a");
    try (var other = newApp()) {
      int status = new CliRunner(other).invoke("cache", "clear").status();
      assertThat(List.of(status, get("a")))
          .isEqualTo(url.equals("memory://") ? List.of(1, 1) : List.of(0, 2));
    }
  }
}
