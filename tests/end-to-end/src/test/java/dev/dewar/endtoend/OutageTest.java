package dev.dewar.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts, freezes and abandons the connections to each service in turn, while customers order. */
@Timeout(400)
class OutageTest {
  private static final int CUSTOMERS = 6;
  private static final URI REDIS = URI.create(System.getenv("TEST_REDIS_URL"));

  @TempDir Path folder;
  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
  private final Set<String> invitedToRepeat = ConcurrentHashMap.newKeySet();
  private final AtomicIntegerArray successes = new AtomicIntegerArray(CUSTOMERS);
  private final HttpClient probe = HttpClient.newHttpClient();
  private final GreenMail smtp =
      new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
  private Postgres postgres;
  private Map<String, Relay> relays;
  private AppProcess shop;
  private volatile boolean open = true;

  private <T extends AutoCloseable> T keep(T resource) {
    running.push(resource);
    return resource;
  }

  @BeforeEach
  void start() throws Exception {
    smtp.start();
    running.push(smtp::stop);
    postgres = keep(new Postgres());
    postgres.run("create schema shop; create table shop.orders (id text primary key)");
    relays =
        Map.of(
            "database", keep(new Relay(postgres.url.getPort())),
            "redis", keep(new Relay(REDIS.getPort())),
            "mail", keep(new Relay(smtp.getSmtp().getPort())));
    shop =
        keep(
            AppProcess.onClassPath(
                folder,
                Shop.class,
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-Ddewar.database.url=" + relays.get("database").insteadOf(postgres.url),
                "-Ddewar.redis.url=" + relays.get("redis").insteadOf(REDIS),
                "-Ddewar.mail.port=" + relays.get("mail").port(),
                "-Ddewar.database.timeout=2s",
                "-Ddewar.stop.timeout=500ms",
                "-Ddewar.mail.timeout=2s",
                "-Ddewar.jobs.poll.interval=100ms",
                "-Ddewar.jobs.heartbeat=1s"));
  }

  @AfterEach
  void stopAll() throws Exception {
    open = false;
    for (AutoCloseable each : running) {
      each.close();
    }
  }

  private HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(URI.create(shop.url + path)).timeout(Duration.ofSeconds(60));
  }

  /**
   * Each answer names the order before, from the session. That is never older than the last 200.
   */
  private void keepOrdering(int customer) throws Exception {
    HttpClient browser = HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
    String last = null;
    for (int number = 100_000; open; number++) {
      String order = customer + "-" + number;
      var answer =
          browser.send(
              to("/orders").POST(BodyPublishers.ofString(order)).build(), BodyHandlers.ofString());
      if (answer.statusCode() == 200) {
        if (last != null) {
          assertThat(answer.body()).isBetween(last, order);
        }
        last = order;
        acknowledged.add(order);
        successes.incrementAndGet(customer);
      } else if (answer.headers().firstValue("Retry-After").isPresent()) {
        invitedToRepeat.add(order);
      }
      Thread.sleep(100);
    }
  }

  private void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
    while (!condition.call()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("Gave up waiting until " + what + ":\n" + shop.output());
      }
      Thread.sleep(100);
    }
  }

  private String health() throws Exception {
    return probe.send(to("/health").build(), BodyHandlers.ofString()).body();
  }

  private void awaitRecovery() throws Exception {
    for (int customer = 0; customer < CUSTOMERS; customer++) {
      int who = customer;
      int before = successes.get(who);
      await("each customer is served", () -> successes.get(who) > before + 1);
    }
    await("health passes", () -> health().contains("\"status\":\"pass\""));
    int mails = smtp.getReceivedMessages().length;
    await("mail is sent", () -> smtp.getReceivedMessages().length > mails);
  }

  @ParameterizedTest
  @ValueSource(strings = {"database", "redis", "mail"})
  void noAcknowledgedWriteIsLostAndNoMailIsSentTwice(String service) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    var customers = new ArrayList<Future<?>>();
    for (int customer = 0; customer < CUSTOMERS; customer++) {
      int who = customer;
      customers.add(
          threads.submit(
              () -> {
                keepOrdering(who);
                return null;
              }));
    }
    threads.shutdown();
    awaitRecovery();

    Relay relay = relays.get(service);
    for (Runnable outage : List.<Runnable>of(relay::cut, relay::freeze)) {
      outage.run();
      await("health names it", () -> health().contains('"' + service + "\":\"fail\""));
      // Longer than every timeout, and than the heartbeats after which a job is taken over.
      Thread.sleep(5000);
      relay.restore();
      awaitRecovery();
    }
    relay.abandon();
    awaitRecovery();

    open = false;
    for (Future<?> customer : customers) {
      customer.get();
    }
    await("no job waits", () -> postgres.run("select task_name from scheduled_tasks").isEmpty());
    checkTheBooks();
  }

  @Test
  void aStopWhileTheDatabaseIsFrozenStillRunsTheAppsOwnHook() throws Exception {
    relays.get("database").freeze();
    await("health names it", () -> health().contains("\"database\":\"fail\""));

    shop.close();

    assertThat(shop.output()).contains("The shop is closed.");
  }

  private void checkTheBooks() throws Exception {
    List<String> stored = postgres.run("select id from shop.orders");
    assertThat(stored).containsAll(acknowledged).noneMatch(invitedToRepeat::contains);

    var mailed = new ArrayList<String>();
    for (var mail : smtp.getReceivedMessages()) {
      mailed.add(mail.getSubject());
    }
    assertThat(mailed).doesNotHaveDuplicates().isSubsetOf(stored);
    // A mail whose server fell silent at the very end waits for a person to decide.
    String unconfirmed =
        postgres
            .run("select payload from failed_jobs where error like '%may or may not%'")
            .toString();
    assertThat(stored).allMatch(order -> mailed.contains(order) || unconfirmed.contains(order));
    System.out.printf(
        "%d orders acknowledged, %d stored, %d mailed%n",
        acknowledged.size(), stored.size(), mailed.size());
  }
}
