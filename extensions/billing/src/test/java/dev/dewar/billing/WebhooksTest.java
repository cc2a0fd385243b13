package dev.dewar.billing;

import static dev.dewar.database.Database.db;
import static org.assertj.core.api.Assertions.assertThat;

import com.stripe.net.Webhook;
import dev.dewar.Command;
import dev.dewar.billing.Subscription.Status;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.testing.CliRunner;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class WebhooksTest {
  private final List<FakeStripe.Webhook> held = new CopyOnWriteArrayList<>();
  private final FakeStripe stripe = Shop.stripe().webhooksTo(held::add);

  @AutoClose("shutdownNow")
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @TempDir Path folder;
  private final Deque<Shop> shops = new ArrayDeque<>();

  @AfterEach
  void close() {
    shops.forEach(Shop::close);
  }

  private Shop shop(Map<String, ?> settings) {
    shops.push(new Shop(stripe, settings));
    return shops.peek();
  }

  /** They share PostgreSQL if there is one, and else a file of SQLite. */
  private List<Shop> twoInstances() {
    String postgres = System.getenv("TEST_POSTGRES_URL");
    if (postgres == null) {
      Map<String, Object> file =
          Map.of(
              "DATABASE_URL",
              "sqlite:///" + folder.resolve("shop.db"),
              "DATABASE_AUTO_UPGRADE",
              true);
      return List.of(shop(file), shop(file));
    }
    Shop first = shop(Map.of("DATABASE_URL", postgres, "DATABASE_TEMPORARY", true));
    return List.of(
        first,
        shop(
            Map.of(
                "DATABASE_URL",
                postgres + "?currentSchema=" + first.in(() -> db().jdbc(Connection::getSchema)))));
  }

  @Test
  void theSameWebhooksInAnyOrderEndInTheSameState() throws Exception {
    List<Shop> instances = twoInstances();
    Shop first = instances.get(0);
    String trial = stripe.pay(first.checkout("a", Shop.MONTHLY));
    stripe.failPayment(trial);
    stripe.end(trial);
    String paid = stripe.pay(first.checkout("a", Shop.MONTHLY));
    first.client.post("/teams/a/billing/cancel");
    List<Row> right = first.in(() -> Ledger.rows("a"));
    assertThat(right)
        .map(row -> List.of(row.id(), row.status(), row.endsAt() > 0))
        .containsExactly(List.of(paid, "active", true), List.of(trial, "canceled", true));
    assertThat(held).hasSize(10);

    for (int seed = 0; seed < 200; seed++) {
      first.in(
          () ->
              db().transaction(
                      () ->
                          db().session()
                              .createNativeMutationQuery("delete from dewar_billing_subscription")
                              .executeUpdate()));
      instances.forEach(shop -> shop.changes.clear());
      var random = new Random(seed);
      var order = new ArrayList<>(held);
      random.ints(2, 0, held.size()).mapToObj(held::get).forEach(order::add);
      Collections.shuffle(order, random);
      var lanes = new ArrayList<Callable<List<Integer>>>();
      for (int start = 0; start < order.size(); start += 4) {
        List<FakeStripe.Webhook> lane = order.subList(start, start + 4);
        Shop instance = instances.get(lanes.size() < 2 ? lanes.size() : random.nextInt(2));
        lanes.add(() -> lane.stream().map(instance::deliver).toList());
      }
      for (Future<List<Integer>> lane : threads.invokeAll(lanes)) {
        assertThat(lane.get()).as("seed %d", seed).containsOnly(200);
      }
      assertThat(first.in(() -> Ledger.rows("a"))).as("seed %d", seed).isEqualTo(right);
      assertThat(
              instances.stream()
                  .flatMap(shop -> shop.changes.stream())
                  .map(change -> change.after().id()))
          .as("seed %d", seed)
          .containsExactly(trial, paid);
    }
  }

  /** Passes GETs on to the stand-in, and runs the code before it answers. */
  private Server relay(Command delay) {
    HttpClient client = HttpClient.newHttpClient();
    return Server.start(
        request -> {
          try {
            var asked =
                HttpRequest.newBuilder(
                        URI.create(stripe.settings().get("STRIPE_API_BASE") + request.target()))
                    .header("Authorization", request.headers().get("Authorization"));
            byte[] answer =
                client.send(asked.build(), HttpResponse.BodyHandlers.ofByteArray()).body();
            delay.run();
            return Response.bytes(answer, "application/json");
          } catch (Exception e) {
            throw new IllegalStateException(e);
          }
        },
        ServerOptions.DEFAULT.host("127.0.0.1").port(0).stopTimeout(Duration.ofMillis(100)));
  }

  @Test
  void aSlowAnswerFromStripeNeverReplacesANewerOne() throws Exception {
    List<Shop> instances = twoInstances();
    Shop quick = instances.get(0);
    Shop slow = instances.get(1);
    var fetched = new CountDownLatch(1);
    var go = new CountDownLatch(1);
    try (Server late =
        relay(
            () -> {
              fetched.countDown();
              go.await();
            })) {
      slow.app.config().put("STRIPE_API_BASE", "http://127.0.0.1:" + late.port());
      String id = stripe.pay(quick.checkout("a", Shop.MONTHLY));
      Future<Integer> stale = threads.submit(() -> slow.deliver(held.get(0)));
      fetched.await();
      stripe.end(id);
      quick.deliver(held.get(held.size() - 1));
      go.countDown();
      assertThat(stale.get()).isEqualTo(200);
      assertThat(quick.subscription("a").status()).isEqualTo(Status.CANCELED);
      assertThat(slow.changes).isEmpty();
    }
  }

  @Test
  void whileStripeHangsPaidFeaturesWorkAndNoConnectionIsHeld() throws Exception {
    List<Shop> instances = twoInstances();
    stripe.pay(instances.get(0).checkout("a", Shop.MONTHLY));
    instances.get(0).deliver(held.get(0));
    Shop cut = instances.get(1);
    var waiting = new CountDownLatch(20);
    var go = new CountDownLatch(1);
    try (Server frozen =
        relay(
            () -> {
              waiting.countDown();
              go.await();
              throw new IOException("Stripe is away.");
            })) {
      cut.app
          .config()
          .put("STRIPE_API_BASE", "http://127.0.0.1:" + frozen.port())
          .put("STRIPE_TIMEOUT", "1m");
      List<Future<Integer>> deliveries =
          Stream.generate(() -> threads.submit(() -> cut.deliver(held.get(0)))).limit(40).toList();
      waiting.await();
      assertThat(cut.reports("a")).isEqualTo(200);
      go.countDown();
      for (Future<Integer> each : deliveries) {
        assertThat(each.get()).isEqualTo(503);
      }
      assertThat(cut.page("a")).contains("The free trial ends");
      assertThat(cut.page("b")).contains("The prices cannot be shown");
      assertThat(cut.client.post("/teams/a/billing/cancel").status()).isEqualTo(503);
      assertThat(new CliRunner(cut.app).invoke("billing", "sync").err())
          .contains("Stripe cannot be reached");
    }
  }

  @Test
  void aMalformedWebhookIsA400() throws Exception {
    Shop shop = shop(Map.of("CSRF_ENABLED", true));
    var good = new FakeStripe.Webhook("{\"type\": \"ping\", \"name\": \"Zoë\"}");
    long old = Instant.now().getEpochSecond() - 310;
    String stale =
        "t="
            + old
            + ",v1="
            + Webhook.Util.computeHmacSha256(
                stripe.settings().get("STRIPE_WEBHOOK_SECRET"), old + "." + good.body());
    assertThat(
            Stream.of("", "t", "t=x", "t=1,v1", "v1=a", stale, good.signature() + "0")
                .map(signature -> shop.deliver(good.body(), signature)))
        .containsOnly(400);
    assertThat(shop.deliver(good.body().replace(": ", ":"), good.signature())).isEqualTo(400);
    assertThat(
            Stream.of("", "{", "[]", "null", "{}", "{\"type\":1}")
                .map(FakeStripe.Webhook::new)
                .map(shop::deliver))
        .containsOnly(400);
    assertThat(shop.deliver(good.body(), good.signature().replace(",", ",v1=0,v0=1,")))
        .isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"cus_unknown\"", "null", "{}", "\"a\\u0000\""})
  void anEventAboutNobodyOfOursIsAccepted(String customer) {
    assertThat(
            shop(Map.of())
                .deliver(
                    new FakeStripe.Webhook(
                        "{\"type\":\"charge.succeeded\",\"data\":{\"object\":{\"object\":[],\"customer\":"
                            + customer
                            + "}}}")))
        .isEqualTo(200);
  }

  @Test
  void onlyTheCustomerIsReadOfAnEvent() {
    Shop shop = shop(Map.of());
    stripe.end(stripe.pay(shop.checkout("a", Shop.MONTHLY)));
    assertThat(
            shop.deliver(
                new FakeStripe.Webhook(
                    held.get(0)
                        .body()
                        .replace("2025-12-15.clover", "2020-08-27")
                        .replace("trialing", "active"))))
        .isEqualTo(200);
    assertThat(shop.subscription("a").status()).isEqualTo(Status.CANCELED);
  }
}
