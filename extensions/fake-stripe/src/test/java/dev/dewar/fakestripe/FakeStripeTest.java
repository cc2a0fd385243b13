package dev.dewar.fakestripe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.stripe.Stripe;
import com.stripe.StripeClient;
import com.stripe.exception.AuthenticationException;
import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.StripeException;
import com.stripe.model.Event;
import com.stripe.model.StripeObject;
import com.stripe.model.checkout.Session;
import com.stripe.net.RequestOptions;
import com.stripe.net.Webhook;
import com.stripe.param.CustomerCreateParams;
import com.stripe.param.PriceListParams;
import com.stripe.param.SubscriptionListParams;
import com.stripe.param.checkout.SessionCreateParams;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Drives the stand-in with Stripe's own client. */
@Timeout(60)
class FakeStripeTest {
  private static final String PRICE = "price_prod_pro_600_eur_month";

  private final List<FakeStripe.Webhook> webhooks = new CopyOnWriteArrayList<>();
  @AutoClose private final FakeStripe fake = offering(new FakeStripe());
  private final StripeClient stripe = clientOf(fake);

  private FakeStripe offering(FakeStripe made) {
    return made.price("prod_pro", "Pro", 600, "EUR", "month").webhooksTo(webhooks::add);
  }

  private static StripeClient clientOf(FakeStripe server) {
    return StripeClient.builder()
        .setApiKey(server.settings().get("STRIPE_SECRET_KEY"))
        .setApiBase(server.settings().get("STRIPE_API_BASE"))
        .build();
  }

  private static String customer(StripeClient client) throws StripeException {
    return client
        .v1()
        .customers()
        .create(
            CustomerCreateParams.builder().setName("Zoë").putMetadata("payer", "team:7").build())
        .getId();
  }

  private Session checkout(String customer, long quantity, Long trial) throws StripeException {
    return stripe
        .v1()
        .checkout()
        .sessions()
        .create(
            SessionCreateParams.builder()
                .setMode(SessionCreateParams.Mode.SUBSCRIPTION)
                .setCustomer(customer)
                .setSuccessUrl("http://localhost/done")
                .addLineItem(
                    SessionCreateParams.LineItem.builder()
                        .setPrice(PRICE)
                        .setQuantity(quantity)
                        .build())
                .setSubscriptionData(
                    SessionCreateParams.SubscriptionData.builder()
                        .setTrialPeriodDays(trial)
                        .build())
                .build());
  }

  private static JsonNode tree(String json) {
    return Json.standard().mapper().readTree(json);
  }

  /** Returns the places where the model, read and written again, lacks what was sent. */
  private static List<String> lost(String place, JsonNode sent, JsonNode kept) {
    var places = new ArrayList<String>();
    if (sent.isObject()) {
      sent.properties()
          .forEach(
              field ->
                  places.addAll(
                      lost(
                          place + "." + field.getKey(),
                          field.getValue(),
                          kept.path(field.getKey()))));
    } else if (sent.isArray()) {
      IntStream.range(0, sent.size())
          .forEach(i -> places.addAll(lost(place, sent.get(i), kept.path(i))));
    } else if (!sent.equals(kept)) {
      places.add(place);
    }
    return places;
  }

  @Test
  void everyFieldIsOneOfStripesModels() throws Exception {
    String customer = customer(stripe);
    var answers =
        new ArrayList<StripeObject>(
            List.of(checkout(customer, 2, null), checkout(customer, 1, 14L)));
    String first = fake.pay(((Session) answers.get(0)).getUrl());
    fake.failPayment(fake.pay(((Session) answers.get(1)).getUrl()));
    fake.end(first);
    answers.add(stripe.v1().checkout().sessions().expire(checkout(customer, 1, null).getId()));
    answers.add(
        stripe.v1().prices().list(PriceListParams.builder().addExpand("data.product").build()));
    answers.add(stripe.v1().subscriptions().list());
    answers.add(stripe.v1().customers().retrieve(customer));
    answers.add(
        stripe
            .v1()
            .billingPortal()
            .sessions()
            .create(
                com.stripe.param.billingportal.SessionCreateParams.builder()
                    .setCustomer(customer)
                    .build()));
    answers.add(stripe.v1().customers().delete(customer));
    for (StripeObject answer : answers) {
      assertThat(lost("", tree(answer.getLastResponse().body()), tree(answer.toJson())))
          .as(answer.getClass().getName())
          .isEmpty();
    }
    assertThat(webhooks).hasSizeGreaterThan(10);
    for (FakeStripe.Webhook webhook : webhooks) {
      Event event =
          Webhook.constructEvent(
              webhook.body(), webhook.signature(), fake.settings().get("STRIPE_WEBHOOK_SECRET"));
      assertThat(event.getApiVersion()).isEqualTo(Stripe.API_VERSION);
      assertThat(
              lost(
                  "",
                  tree(webhook.body()).at("/data/object"),
                  tree(event.getDataObjectDeserializer().getObject().orElseThrow().toJson())))
          .as(event.getType())
          .isEmpty();
    }
  }

  @Test
  void aFieldThatTheModelsLackWouldBeNoticed() {
    assertThat(lost("", tree("{\"a\":[{\"b\":1}],\"c\":null}"), tree("{\"a\":[{\"b\":\"1\"}]}")))
        .containsExactly(".a.b", ".c");
  }

  @Test
  void aWriteThatComesAgainIsMadeOnce() throws Exception {
    var once = RequestOptions.builder().setIdempotencyKey("once").build();
    assertThat(stripe.v1().customers().create(once).getId())
        .isEqualTo(stripe.v1().customers().create(once).getId())
        .isNotEqualTo(customer(stripe));
  }

  @Test
  void aListComesInPagesAndHidesWhatIsCancelled() throws Exception {
    String customer = customer(stripe);
    var made = new ArrayList<String>();
    for (int i = 0; i < 13; i++) {
      made.add(0, fake.pay(checkout(customer, 1, null).getUrl()));
    }
    fake.end(made.remove(5));
    assertThat(
            stripe
                .v1()
                .subscriptions()
                .list(SubscriptionListParams.builder().setCustomer(customer).build())
                .autoPagingIterable())
        .map(each -> each.getId())
        .isEqualTo(made);
  }

  @Test
  void whatStripeWouldRefuseIsRefused() throws Exception {
    String customer = customer(stripe);
    assertThatThrownBy(() -> checkout("cus_none", 1, null))
        .isInstanceOf(InvalidRequestException.class)
        .hasMessageContaining("resource_missing");
    assertThatThrownBy(() -> checkout(customer, 0, null)).hasMessageContaining("at least 1");
    assertThatThrownBy(
            () ->
                stripe
                    .v1()
                    .customers()
                    .retrieve(
                        customer, RequestOptions.builder().setApiKey("sk_test_other").build()))
        .isInstanceOf(AuthenticationException.class);
    assertThatThrownBy(() -> stripe.v1().coupons().list())
        .hasMessageContaining("stand-in for Stripe does not answer");
    String url = checkout(customer, 1, null).getUrl();
    fake.pay(url);
    assertThatThrownBy(() -> fake.pay(url)).hasMessageContaining("is complete");
  }

  @Test
  void itsStateCanOutlastIt(@TempDir Path folder) throws Exception {
    String customer;
    try (var first = offering(new FakeStripe(folder.resolve("new/stripe.json")))) {
      customer = customer(clientOf(first));
    }
    try (var second = offering(new FakeStripe(folder.resolve("new/stripe.json")))) {
      assertThat(clientOf(second).v1().customers().retrieve(customer).getName()).isEqualTo("Zoë");
      assertThat(clientOf(second).v1().prices().list().getData()).hasSize(1);
    }
  }

  @Test
  void itNeverTakesThePlaceOfARealKey() {
    try (var app = new Dewar(FakeStripeTest.class)) {
      app.config().put("STRIPE_SECRET_KEY", "sk_live_1");
      assertThatThrownBy(() -> app.install(fake)).hasMessageContaining("Remove one of them");
    }
  }
}
