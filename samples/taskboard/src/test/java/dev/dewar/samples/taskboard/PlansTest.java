package dev.dewar.samples.taskboard;

import static dev.dewar.database.Database.db;
import static dev.dewar.samples.taskboard.Site.add;
import static dev.dewar.samples.taskboard.Site.post;
import static dev.dewar.samples.taskboard.Site.upload;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.billing.Billing;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.MailMessage;
import dev.dewar.testing.TestClient;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PlansTest {
  @AutoClose private final Site site = new Site("");
  private TestClient owner;

  @BeforeEach
  void startATeam() throws Exception {
    owner = site.owner();
  }

  @Test
  void theLandingPageShowsStripesPrices() {
    assertThat(site.visitor().get("/").text()).contains("€6", "€60", "14 days");
  }

  @Test
  void filesNeedProAndStayReadableAfterIt() {
    assertThat(upload(owner).status()).isEqualTo(402);
    String subscription = site.subscribe(owner, 1);
    assertThat(upload(owner).text()).contains("The file is added");

    site.stripe().end(subscription);

    assertThat(upload(owner).status()).isEqualTo(402);
    assertThat(owner.get("/teams/1/tasks/1/files/1").text()).isEqualTo("Private");
  }

  @Test
  void theFourthMemberNeedsProWhoseSeatsFollowTheTeam() throws Exception {
    for (String name : List.of("second", "third", "fourth")) {
      site.user(name);
      assertThat(add(owner, name, "MEMBER").status()).isEqualTo(name.equals("fourth") ? 402 : 200);
    }
    site.subscribe(owner, 1);
    add(owner, "fourth", "MEMBER");
    Jobs.runAll(site.app);
    assertThat(owner.get("/teams/1/billing/").text()).contains("4 seats");

    post(owner, "/teams/1/members/2/remove");
    Jobs.runAll(site.app);
    assertThat(owner.get("/teams/1/billing/").text()).contains("3 seats");
  }

  @Test
  void onlyOwnersSeeTheBilling() throws Exception {
    TestClient member = site.user("member");
    add(owner, "member", "MEMBER");
    assertThat(member.get("/teams/1/billing/").status()).isEqualTo(403);
    assertThat(post(member, "/teams/1/billing/cancel").status()).isEqualTo(403);
  }

  @Test
  void anOwnerHearsOfAFailedPaymentInTheirLanguage() throws Exception {
    post(owner, "/language", "language", "de");

    site.stripe().failPayment(site.subscribe(owner, 1));

    assertThat(site.mail())
        .singleElement()
        .extracting(MailMessage::text)
        .asString()
        .contains("Die letzte Zahlung für Ours", "http://localhost/teams/1/billing/");
    assertThat(owner.get("/teams/1/tasks/").text())
        .contains("Die letzte Zahlung ist fehlgeschlagen");
    assertThat(upload(owner).status()).isEqualTo(200);
  }

  @Test
  void aCheckoutThatIsPaidForADeletedTeamIsCancelled() throws Exception {
    String checkout =
        post(
                owner.followRedirects(false),
                "/teams/1/billing/checkout",
                "price",
                "price_prod_pro_600_eur_month")
            .header("Location");
    site.app.runInContext(() -> db().transaction(() -> Team.ofPayer("team:1").delete()));

    site.stripe().pay(checkout);
    Jobs.runAll(site.app);

    site.app.runInContext(
        () ->
            assertThat(Billing.billing().subscription("team:1").orElseThrow().hasEnded()).isTrue());
  }

  @Test
  void receiptsGoToAnOwnerWhoIsLeft() throws Exception {
    site.subscribe(owner, 1);
    site.user("heir");
    add(owner, "heir", "OWNER");

    post(owner, "/teams/1/members/1/remove");
    Jobs.runAll(site.app);

    site.app.runInContext(
        () -> {
          Billing billing = Billing.billing();
          assertThat(
                  billing
                      .stripe()
                      .v1()
                      .customers()
                      .retrieve(billing.customer("team:1").orElseThrow())
                      .getEmail())
              .isEqualTo("heir@example.com");
        });
  }
}
