package dev.dewar.samples.taskboard;

import static dev.dewar.Web.request;

import com.stripe.exception.StripeException;
import com.stripe.param.CustomerUpdateParams;
import dev.dewar.Dewar;
import dev.dewar.View;
import dev.dewar.auth.Auth;
import dev.dewar.billing.Billing;
import dev.dewar.billing.Payer;
import dev.dewar.billing.Plan;
import dev.dewar.billing.Subscription;
import dev.dewar.billing.SubscriptionChange;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import java.util.Optional;

/** What a team pays for. Pro has files and any number of members, and costs by the member. */
final class Plans {
  record OfTeam(long teamId) {}

  record Orphan(String payer) {}

  static final String PRO = "pro";
  static final int FREE_MEMBERS = 3;
  static final String FAKE_PRODUCT = "prod_pro";

  private final Job<OfTeam> seats;
  private final Job<OfTeam> receipts;
  private final Job<Orphan> orphaned;

  Plans(Dewar app, Jobs jobs, Mails mails) {
    // A team keeps Pro while Stripe tries a failed payment again.
    app.config().setDefault("BILLING_KEEP_PAST_DUE", true);
    var pro =
        new Plan(PRO, app.config().getString("STRIPE_PRODUCT", FAKE_PRODUCT))
            .perSeat()
            .trialDays(14);
    Billing billing =
        app.install(
            new Billing(Plans::forOwners, Plans::currentPayer, pro)
                .urlPrefix("/teams/<int:team>/billing"));
    seats =
        jobs.define(
            "seats",
            OfTeam.class,
            of -> billing.updateSeats(Team.payerOf(of.teamId), () -> Team.sizeOf(of.teamId)));
    receipts = jobs.define("receipts", OfTeam.class, Plans::addressAnOwner);
    orphaned = jobs.define("orphaned", Orphan.class, orphan -> billing.cancelNow(orphan.payer));
    app.templateGlobal("current_member", arguments -> me());
    billing.changed().connect(change -> follow(change, mails));
  }

  static FakeStripe offeredBy(FakeStripe stripe) {
    return stripe
        .price(FAKE_PRODUCT, "Pro", 600, "eur", "month")
        .price(FAKE_PRODUCT, "Pro", 6000, "eur", "year");
  }

  private static View forOwners(View view) {
    return Auth.loginRequired()
        .decorate(
            request -> {
              me().requireOwner();
              return view.handle(request);
            });
  }

  private static Member me() {
    return Member.of(request().viewArg("team", Long.class));
  }

  private static Payer currentPayer() {
    Member me = me();
    return new Payer(me.team.payer(), me.team.name, me.user.email, Team.sizeOf(me.team.id));
  }

  private void follow(SubscriptionChange change, Mails mails) {
    Team team = Team.ofPayer(change.payer());
    if (team == null) {
      // Its checkout was paid while it was being deleted.
      if (!change.after().hasEnded()) {
        orphaned.enqueue(new Orphan(change.payer()));
      }
      return;
    }
    // Members may have come or gone during the checkout, or while Stripe was away.
    if (!change.after().hasEnded() && change.after().seats() != Team.sizeOf(team.id)) {
      recount(team);
    }
    if (change.became(Subscription.Status.PAST_DUE)) {
      team.owners()
          .forEach(
              owner -> mails.paymentFailed.enqueue(new Mails.AboutTeam(team.id, owner.user.id)));
    }
  }

  /**
   * Stripe hears of it from a job, so a change of members neither waits for Stripe nor fails with
   * it.
   */
  void recount(Team team) {
    seats.enqueue(new OfTeam(team.id));
  }

  /** Stripe's receipts must not go on to someone who is no longer an owner. */
  void ownerLeft(Team team) {
    receipts.enqueue(new OfTeam(team.id));
  }

  private static void addressAnOwner(OfTeam of) throws StripeException {
    Team team = Team.ofPayer(Team.payerOf(of.teamId));
    Optional<String> customer = Billing.billing().customer(Team.payerOf(of.teamId));
    if (team != null && customer.isPresent()) {
      var address =
          CustomerUpdateParams.builder().setEmail(team.owners().get(0).user.email).build();
      Billing.billing().stripe().v1().customers().update(customer.get(), address);
    }
  }
}
