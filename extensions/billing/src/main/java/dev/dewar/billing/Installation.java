package dev.dewar.billing;

import static dev.dewar.Web.currentApp;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.Finding;
import dev.dewar.Key;
import dev.dewar.SetupException;
import dev.dewar.database.Database;
import dev.dewar.forms.Forms;
import dev.dewar.look.Look;
import java.util.ArrayList;
import java.util.List;

/** Puts the extension into one app, and holds what it has there. */
final class Installation {
  record State(StripeCalls stripe, Prices prices) {}

  private static final Key<State> STATE = Key.named("billing");

  private Installation() {}

  static void run(Dewar app, Billing billing) {
    app.config().setDefault("STRIPE_TIMEOUT", "10s").setDefault("BILLING_KEEP_PAST_DUE", false);
    app.extension(Database.class).addMigrations(app, "billing", "dev/dewar/billing/migration");
    if (!app.hasExtension(Forms.class)) {
      app.install(new Forms());
    }
    Look.addTo(app);
    app.decorator(PlanRequired.class, required -> billing.planRequired(required.value()));
    new Pages(billing).addTo(app);
    Webhooks.addTo(app);
    app.command(
        "billing sync", "Reads every payer's subscriptions from Stripe again.", new SyncCommand());
    app.onStart(Installation::state);
    app.checker(() -> findings(app.config()));
  }

  static State state() {
    Dewar app = currentApp();
    return app.attributes()
        .computeIfAbsent(
            STATE,
            () -> {
              for (String mistake : mistakes(app.config())) {
                throw new SetupException(mistake);
              }
              var stripe = new StripeCalls(app);
              return new State(stripe, new Prices(app, stripe, Billing.billing().plans));
            });
  }

  private static List<String> mistakes(Config config) {
    var mistakes = new ArrayList<String>();
    if (!config.getString("STRIPE_SECRET_KEY", "").strip().matches("[sr]k_\\w+")) {
      mistakes.add(
          "Billing needs STRIPE_SECRET_KEY, in .env or as the variable DEWAR_STRIPE_SECRET_KEY. It"
              + " starts with sk_ or rk_. For a test or a demo, install FakeStripe, from"
              + " dewar-fake-stripe.");
    }
    if (!config.getString("STRIPE_WEBHOOK_SECRET", "").strip().matches("whsec_\\S+")) {
      mistakes.add(
          "Billing needs STRIPE_WEBHOOK_SECRET, the signing secret of the endpoint"
              + " /billing/webhook. It starts with whsec_.");
    }
    return mistakes;
  }

  private static List<Finding> findings(Config config) {
    if (config.getBoolean("TESTING")) {
      return List.of();
    }
    var messages = new ArrayList<>(mistakes(config));
    if (config.containsKey("STRIPE_API_BASE") && !config.getBoolean("DEBUG")) {
      messages.add(
          "STRIPE_API_BASE is set, or FakeStripe is installed, so no payment reaches Stripe.");
    }
    return messages.stream().map(message -> new Finding("Billing", 0, message)).toList();
  }
}
