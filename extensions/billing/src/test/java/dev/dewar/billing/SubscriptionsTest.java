package dev.dewar.billing;

import static dev.dewar.database.Database.db;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.stripe.model.Invoice;
import com.stripe.param.SubscriptionListParams;
import com.stripe.param.SubscriptionScheduleCreateParams;
import com.stripe.param.SubscriptionUpdateParams;
import dev.dewar.Signal;
import dev.dewar.billing.Subscription.Status;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.testing.CliRunner;
import dev.dewar.testing.TestClient;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A subscription's life, on each database. */
@ParameterizedClass(name = "{index}")
@MethodSource("databases")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(120)
class SubscriptionsTest {
  @Parameter String url;
  private FakeStripe stripe;
  private Shop shop;
  private String team;

  static Stream<String> databases() {
    return Stream.concat(
        Stream.of("", "sqlite://"),
        Stream.of("TEST_POSTGRES_URL", "TEST_MARIADB_URL", "TEST_MYSQL_URL")
            .map(System::getenv)
            .filter(Objects::nonNull));
  }

  @org.junit.jupiter.params.BeforeParameterizedClassInvocation
  void open() {
    stripe = Shop.stripe();
    shop = new Shop(stripe, Map.of("DATABASE_URL", url, "DATABASE_TEMPORARY", true));
  }

  @org.junit.jupiter.params.AfterParameterizedClassInvocation
  void close() {
    shop.close();
  }

  @BeforeEach
  void newTeam() {
    team = UUID.randomUUID().toString();
    shop.changes.clear();
    shop.app.config().put("BILLING_KEEP_PAST_DUE", false);
    stripe.webhooksTo(webhook -> assertThat(shop.deliver(webhook)).isEqualTo(200));
  }

  private String subscribe() {
    return stripe.pay(shop.checkout(team, Shop.MONTHLY));
  }

  private String press(String button) {
    return shop.client.post("/teams/" + team + "/billing/" + button).header("Location");
  }

  private void inThePortal(String subscription, String action) throws Exception {
    var form =
        HttpRequest.newBuilder(URI.create(press("portal")))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    "subscription=" + subscription + "&action=" + action));
    assertThat(
            HttpClient.newHttpClient()
                .send(form.build(), HttpResponse.BodyHandlers.discarding())
                .statusCode())
        .isEqualTo(303);
  }

  private String customer() {
    return shop.in(() -> shop.billing.customer(team)).orElseThrow();
  }

  @Test
  void aTrialBecomesAPaidPlanForEachSeat() {
    assertThat(shop.reports(team)).isEqualTo(402);
    assertThat(shop.page(team))
        .contains(
            "Team &lt;i&gt; has no paid plan",
            "Pro &lt;b&gt;",
            "€6.00 a month",
            "€60.00 a year",
            "¥500 every 7 days",
            "Try 14 days free")
        .doesNotContain("Other");
    String id = subscribe();
    assertThat(shop.subscription(team))
        .extracting(Subscription::plan, Subscription::status, Subscription::seats)
        .containsExactly("pro", Status.TRIALING, 3);
    assertThat(shop.page(team)).contains("The free trial ends on", "3 seats");
    stripe.renew(id);
    assertThat(shop.page(team)).contains("renews on");
    assertThat(List.of(shop.reports(team), shop.reports(team.toUpperCase(Locale.ROOT))))
        .containsExactly(200, 402);
    assertThat(shop.changes)
        .map(change -> change.after().status())
        .containsExactly(Status.TRIALING, Status.ACTIVE);
  }

  @Test
  void theWayBackGrantsOnlyWhatStripeConfirms() {
    stripe.webhooksTo(lost -> {});
    String checkout = shop.checkout(team, Shop.MONTHLY);
    shop.client.get("/teams/" + team + "/billing/return?session_id=cs_1&success=true");
    assertThat(shop.reports(team)).isEqualTo(402);
    stripe.pay(checkout);
    shop.client.get("/teams/" + team + "/billing/return");
    assertThat(shop.reports(team)).isEqualTo(200);
  }

  @Test
  void aCancelledPlanLastsToItsEndAndGivesNoSecondTrial() {
    String id = subscribe();
    press("cancel");
    assertThat(shop.subscription(team).isInGracePeriod()).isTrue();
    assertThat(shop.page(team)).contains("is cancelled, and ends on");
    press("resume");
    assertThat(shop.subscription(team).endsAt()).isNull();
    press("cancel");
    assertThat(shop.reports(team)).isEqualTo(200);
    stripe.renew(id);
    assertThat(shop.reports(team)).isEqualTo(402);
    assertThat(shop.page(team)).contains("Subscribe").doesNotContain("days free");
    String again = subscribe();
    assertThat(shop.subscription(team))
        .extracting(Subscription::id, Subscription::status)
        .containsExactly(again, Status.ACTIVE);
  }

  @Test
  void whatIsDoneInThePortalArrives() throws Exception {
    String id = subscribe();
    inThePortal(id, "cancel");
    assertThat(shop.subscription(team).isInGracePeriod()).isTrue();
    press("resume");
    assertThat(shop.subscription(team).endsAt()).isNull();
    inThePortal(id, Shop.BASIC);
    assertThat(shop.subscription(team).plan()).isEqualTo("basic");
    assertThat(shop.reports(team)).isEqualTo(402);
    inThePortal(id, "price_prod_other_1_usd_day");
    assertThat(shop.in(() -> shop.billing.hasPlan(team))).isFalse();
  }

  @Test
  void anEndHoldsWithoutItsWebhook() {
    String id = subscribe();
    shop.in(
        () ->
            shop.billing
                .stripe()
                .v1()
                .subscriptions()
                .update(
                    id,
                    SubscriptionUpdateParams.builder()
                        .setCancelAt(Instant.now().getEpochSecond())
                        .build()));
    assertThat(shop.subscription(team).status()).isEqualTo(Status.TRIALING);
    assertThat(shop.reports(team)).isEqualTo(402);
  }

  @Test
  void aFailedPaymentIsToldOnceAndCanBeMended() throws Exception {
    String id = subscribe();
    stripe.failPayment(id);
    assertThat(shop.page(team)).contains("has not gone through");
    assertThat(shop.reports(team)).isEqualTo(402);
    shop.app.config().put("BILLING_KEEP_PAST_DUE", true);
    assertThat(shop.reports(team)).isEqualTo(200);
    assertThat(shop.checkout(team, Shop.MONTHLY))
        .as("no second subscription")
        .endsWith("/billing/");
    inThePortal(id, "pay");
    assertThat(shop.subscription(team).needsPayment()).isFalse();
    assertThat(shop.changes).filteredOn(change -> change.became(Status.PAST_DUE)).hasSize(1);
  }

  @Test
  void anUnpaidPeriodEndsAtOnceWhenItIsCancelled() {
    stripe.failPayment(subscribe());
    press("cancel");
    assertThat(shop.subscription(team).hasEnded()).isTrue();
  }

  @Test
  void manyTabsAtOnceMakeOneCustomerAndOneSubscription() {
    List<String> tabs =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () ->
                            new TestClient(shop.app)
                                .post(
                                    "/teams/" + team + "/billing/checkout",
                                    request -> request.form("price", Shop.MONTHLY))
                                .header("Location"),
                        task -> new Thread(task).start()))
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();
    assertThat(tabs).filteredOn(tab -> catchThrowable(() -> stripe.pay(tab)) == null).hasSize(1);
    assertThat(
            shop.in(
                    () ->
                        shop.billing
                            .stripe()
                            .v1()
                            .subscriptions()
                            .list(SubscriptionListParams.builder().setCustomer(customer()).build()))
                .getData())
        .hasSize(1);
    assertThat(shop.reports(team)).isEqualTo(200);
  }

  @Test
  void aPriceThatIsNotOnOfferCannotBeBought() {
    assertThat(shop.checkout(team, "price_prod_other_1_usd_day")).endsWith("/billing/");
    assertThat(shop.page(team)).contains("not on offer");
  }

  @Test
  void theNewerCountOfSeatsWins() throws Exception {
    shop.app.runInContext(() -> shop.billing.updateSeats(team, () -> 9));
    subscribe();
    var counts = new ArrayDeque<>(List.of(4, 5, 5));
    shop.app.runInContext(() -> shop.billing.updateSeats(team, counts::remove));
    assertThat(shop.subscription(team).seats()).isEqualTo(5);
    assertThatThrownBy(
            () ->
                shop.app.runInContext(
                    () -> db().transaction(() -> shop.billing.updateSeats(team, () -> 6))))
        .hasMessageContaining("outside the transaction");
  }

  @Test
  void aPayerWhoGoesCannotPayAfterwards() throws Exception {
    stripe.end(subscribe());
    String checkout = shop.checkout(team, Shop.BASIC);
    shop.app.runInContext(() -> shop.billing.cancelNow(team));
    assertThatThrownBy(() -> stripe.pay(checkout)).hasMessageContaining("expired");
    subscribe();
    shop.app.runInContext(() -> shop.billing.cancelNow(team));
    assertThat(shop.reports(team)).isEqualTo(402);
  }

  @Test
  void aCustomerWhoWasDeletedAtStripeIsReplaced() {
    subscribe();
    String old = customer();
    shop.in(() -> shop.billing.stripe().v1().customers().delete(old));
    assertThat(shop.reports(team)).isEqualTo(402);
    assertThat(press("portal")).endsWith("/billing/");
    subscribe();
    assertThat(customer()).isNotEqualTo(old);
    assertThat(shop.subscription(team).status()).isEqualTo(Status.ACTIVE);
  }

  @Test
  void theCommandMendsWhatLostWebhooksLeft() {
    new CliRunner(shop.app).invoke("billing", "sync");
    String id = subscribe();
    stripe.webhooksTo(lost -> {}).end(id);
    assertThat(shop.reports(team)).isEqualTo(200);
    assertThat(new CliRunner(shop.app).invoke("billing", "sync").out()).contains("Changed: 1.");
    assertThat(shop.reports(team)).isEqualTo(402);
  }

  @Test
  void aReceiverThatFailsUndoesTheChangeUntilTheWebhookComesAgain() {
    var held = new ArrayList<FakeStripe.Webhook>();
    stripe.webhooksTo(held::add);
    subscribe();
    Signal.Subscription failing =
        shop.billing
            .changed()
            .connect(
                change -> {
                  throw new IllegalStateException("planted");
                });
    try (failing) {
      assertThatThrownBy(() -> shop.deliver(held.get(0))).hasMessage("planted");
    }
    assertThat(shop.reports(team)).isEqualTo(402);
    shop.deliver(held.get(0));
    assertThat(shop.reports(team)).isEqualTo(200);
  }

  @Test
  void aScheduledChangeOfPlanDoesNotHinderACancellation() {
    var scheduled =
        SubscriptionScheduleCreateParams.builder().setFromSubscription(subscribe()).build();
    shop.in(() -> shop.billing.stripe().v1().subscriptionSchedules().create(scheduled));

    press("cancel");

    assertThat(shop.subscription(team).isInGracePeriod()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "void, subscription_create, false",
    "paid, subscription_create, true",
    "void, subscription_cycle, true"
  })
  void aFirstDebitThatBouncedGivesNoPlan(String status, String reason, boolean isActive) {
    String id = subscribe();
    stripe.renew(id);
    var theirs = shop.in(() -> shop.billing.stripe().v1().subscriptions().retrieve(id));
    var invoice = new Invoice();
    invoice.setStatus(status);
    invoice.setBillingReason(reason);
    theirs.setLatestInvoiceObject(invoice);

    assertThat(shop.in(() -> Row.of(theirs, shop.billing).shown().active())).isEqualTo(isActive);
  }

  @Test
  void aTabIsNeverSentToAnotherTabsPrice() {
    shop.checkout(team, Shop.MONTHLY);
    var isFirst = new AtomicBoolean(true);
    AutoCloseable otherTab =
        shop.app
            .signals()
            .activityStarted()
            .connect(
                activity -> {
                  if (activity.name().equals("list checkouts") && isFirst.getAndSet(false)) {
                    CompletableFuture.runAsync(() -> shop.checkout(team, Shop.BASIC)).join();
                  }
                });
    shop.app.onClose(otherTab);

    assertThat(
            new TestClient(shop.app)
                .post(
                    "/teams/" + team + "/billing/checkout",
                    request -> request.form("price", Shop.MONTHLY))
                .header("Location"))
        .endsWith("/billing/");
  }

  @Test
  void payersOfAnotherKeyAreForgottenOnlyWhenAskedFor() {
    subscribe();
    shop.in(
        () ->
            db().transaction(
                    () -> {
                      Ledger.replaceCustomer(
                          Ledger.customerOf(team).orElseThrow(), "cus_of_test_mode");
                      return team;
                    }));
    assertThat(new CliRunner(shop.app).invoke("billing", "sync").err()).contains("Not read", team);
    assertThat(shop.reports(team)).isEqualTo(200);

    assertThat(new CliRunner(shop.app).invoke("billing", "sync", "--forget-unknown").out())
        .containsOnlyOnce("Forgot")
        .contains(team);

    assertThat(shop.reports(team)).isEqualTo(402);
    subscribe();
    assertThat(shop.reports(team)).isEqualTo(200);
  }
}
