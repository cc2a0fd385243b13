package dev.dewar.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.Finding;
import dev.dewar.RouteInfo;
import dev.dewar.database.Database;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.i18n.I18n;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupTest {
  private static final Plan PRO = new Plan("pro", "prod_pro");

  private static Billing billing(Plan... plans) {
    return new Billing(view -> view, () -> new Payer("a", "A", "a@example.com"), plans);
  }

  @ParameterizedTest
  @CsvSource({
    "'', whsec_1, STRIPE_SECRET_KEY",
    "pk_live_1, whsec_1, STRIPE_SECRET_KEY",
    "sk_live_1, '', STRIPE_WEBHOOK_SECRET"
  })
  void aStartWithoutStripesKeysFails(String key, String secret, String named) {
    try (var app = new Dewar(SetupTest.class)) {
      app.config()
          .put("DATABASE_TEMPORARY", true)
          .put("STRIPE_SECRET_KEY", key)
          .put("STRIPE_WEBHOOK_SECRET", secret)
          .put("STRIPE_API_BASE", "http://127.0.0.1:1");
      app.install(new Database());
      app.install(billing(PRO));
      assertThat(app.check())
          .map(Finding::message)
          .anyMatch(message -> message.contains("needs " + named))
          .anyMatch(message -> message.contains("no payment reaches Stripe"));
      assertThatThrownBy(app::start).hasMessageContaining(named);
    }
  }

  @Test
  void mistakesInTheCodeAreNamed() {
    assertThatThrownBy(() -> billing(PRO).planRequired("por"))
        .hasMessage("There is no plan 'por'. The plans are pro.");
    assertThatThrownBy(() -> billing(PRO, new Plan("team", "prod_pro")))
        .hasMessageContaining("of its own");
    assertThatThrownBy(() -> new Plan("pro", "price_1")).hasMessageContaining("not of a price");
    assertThatThrownBy(() -> new Payer("a ", "", "")).hasMessageContaining("no space");
  }

  @Test
  void everyPageHasTheGuardAndEveryButtonTheToken() {
    try (var shop = new Shop(Shop.stripe(), Map.of("CSRF_ENABLED", true))) {
      assertThat(shop.app.check()).isEmpty();
      String token =
          shop.page("a").replaceFirst("(?s).*?name=\"csrf_token\" value=\"([^\"]+).*", "$1");
      List<RouteInfo> routes =
          shop.app.routes().stream()
              .filter(route -> route.rule().endpoint().startsWith("billing."))
              .toList();
      assertThat(routes).hasSize(6);
      for (RouteInfo route : routes) {
        String path = route.rule().path().replace("<team>", "a");
        assertThat(
                shop.client
                    .open(
                        route.method(),
                        path,
                        request -> request.header("X-Stranger", "1").header("X-CSRFToken", token))
                    .status())
            .isEqualTo(403);
        assertThat(shop.client.open(route.method(), path, request -> {}).status() == 400)
            .isEqualTo(route.method().equals("POST"));
      }
    }
  }

  @Test
  void itWorksUnderAPrefixAndInAnotherLanguage() {
    FakeStripe stripe = Shop.stripe();
    try (var shop = new Shop(stripe, Map.of("APPLICATION_ROOT", "/shop", "LANGUAGES", "de"))) {
      shop.app.install(new I18n());
      var returnUrls = new ArrayList<String>();
      shop.billing.checkoutOptions(
          (payer, session) -> returnUrls.add(session.build().getSuccessUrl()));
      assertThat(
              shop.client
                  .get("/shop/teams/a/billing/", request -> request.header("Accept-Language", "de"))
                  .text())
          .contains("6,00\u00a0€ pro Monat", "action=\"/shop/teams/a/billing/checkout\"");
      stripe.pay(
          shop.client
              .post(
                  "/shop/teams/a/billing/checkout", request -> request.form("price", Shop.MONTHLY))
              .header("Location"));
      assertThat(returnUrls).containsExactly("http://localhost/shop/teams/a/billing/return");
      assertThat(shop.client.get("/shop/teams/a/reports").status()).isEqualTo(200);
    }
  }

  @ParameterizedTest
  @CsvSource({"jpy, 500", "isk, 5.00", "kwd, 0.500", "usd, 5.00"})
  void anAmountIsReadAsStripeCountsItsCurrency(String currency, BigDecimal amount) {
    try (var shop =
        new Shop(new FakeStripe().price("prod_pro", "Pro", 500, currency, "month"), Map.of())) {
      assertThat(shop.in(shop.billing::prices)).map(Price::amount).containsExactly(amount);
    }
  }
}
