package dev.dewar.samples.taskboard;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.fakestripe.FakeStripe;
import dev.dewar.toolkit.security.Secrets;
import java.util.Map;

/** What differs between a laptop, the tests and a server. The setting PROFILE chooses. */
enum Profile implements Extension {
  /**
   * Needs no other service. Jobs run in the web process, mail goes to files, and payments to a
   * stand-in.
   */
  DEVELOPMENT {
    @Override
    public void initApp(Dewar app) {
      Config config = app.config().setDefault("MAIL_LOG_TEXT", true);
      if (!config.containsKey("SECRET_KEY")) {
        config.put("SECRET_KEY", Secrets.stored(app.instancePath().resolve("secret-key")));
      }
      Runnable linkToThisMachine =
          () ->
              config.setDefault("BASE_URL", "http://127.0.0.1:" + config.getString("PORT").strip());
      linkToThisMachine.run();
      // Again at the start, since the port may come from a flag.
      app.onStart(linkToThisMachine::run);
      if (!config.containsKey("STRIPE_SECRET_KEY")) {
        app.install(Plans.offeredBy(new FakeStripe(app.instancePath().resolve("stripe.json"))));
        app.onStart(
            () ->
                app.logger()
                    .warn("This is the development profile: payments go to a stand-in for Stripe"));
      }
      if (!config.containsKey("DATABASE_URL")) {
        app.install(new Demo());
      }
    }
  },

  /** A database in memory, an outbox, and jobs that wait for the test to run them. */
  TEST {
    @Override
    public void initApp(Dewar app) {
      app.config()
          .fromMapping(
              Map.of(
                  "TESTING",
                  true,
                  "SECRET_KEY",
                  "test",
                  "BASE_URL",
                  "http://localhost",
                  "CSRF_ENABLED",
                  false));
      // A test reads .env too, and must reach neither the data nor the Stripe account that it
      // names.
      app.config()
          .setDefault("DATABASE_TEMPORARY", true)
          .put("STRIPE_SECRET_KEY", null)
          .put("STRIPE_PRODUCT", Plans.FAKE_PRODUCT);
      app.install(Plans.offeredBy(new FakeStripe()));
    }
  },

  /** Jobs run in the worker command, and payments go to Stripe. */
  PRODUCTION {
    @Override
    public void initApp(Dewar app) {
      Config config =
          app.config()
              .setDefault("JOBS_IN_WEB", false)
              .setDefault("HEALTH_PATH", "/health")
              .setDefault("ACCESS_LOG", true)
              .setDefault("GZIP", true);
      // Even a command must not fall back to the built-in database.
      config.getString("DATABASE_URL");
      app.onStart(() -> config.bind("", Required.class));
    }
  };

  /** The settings that production cannot do without. */
  record Required(
      String secretKey,
      String databaseUrl,
      String baseUrl,
      String mailServer,
      String storageUrl,
      String stripeSecretKey,
      String stripeWebhookSecret,
      String stripeProduct) {}
}
