package dev.dewar.accounts;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Finding;
import dev.dewar.SetupException;
import dev.dewar.accounts.internal.store.Tables;
import dev.dewar.accounts.internal.store.Tally;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.forms.Forms;
import dev.dewar.look.Look;
import dev.dewar.mail.Mailer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Puts the extension, and those that it stands on, into one app. */
final class Installation {
  private Installation() {}

  static void run(Dewar app, Setup setup) {
    if (app.hasExtension(Auth.class)) {
      throw new SetupException(
          "Accounts installs an Auth of its own, so do not install another. To change it, use"
              + " app.extension(Auth.class) afterwards.");
    }
    app.config()
        .setDefault("ACCOUNTS_FRESH_FOR", "10m")
        .setDefault("ACCOUNTS_LINK_LIFETIME", "1h")
        .setDefault("ACCOUNTS_REFRESH_LIFETIME", "30d")
        .setDefault("ACCOUNTS_PASSWORD_MIN_LENGTH", 10)
        .setDefault("ACCOUNTS_MAX_REQUESTS", 50);
    Database database = ensure(app, Database.class, Database::new);
    Tables.addTo(app, database);
    database.addEntity(app, setup.users.type);
    if (setup.users.type == User.class) {
      database.addMigrations(app, "accounts_user", "dev/dewar/accounts/user-migration");
    }
    ensure(app, Forms.class, Forms::new);
    ensure(app, Mailer.class, Mailer::new);
    Look.addTo(app);
    app.install(
        new Auth(setup.users::byId)
            .loginView("account.login")
            .loginTracker(new Tracker(setup))
            .failureStore(new Tally()));
    new Routes(setup).addTo(app);
    UserCommands.addTo(app, setup);
    app.onStart(() -> checkAtStart(app, setup));
    app.onStart(() -> app.runInContext(setup.users::requireUniqueLogins));
    app.checker(
        () -> {
          checkAtStart(app, setup);
          return List.of();
        });
    app.checker(() -> findings(app.config(), setup));
  }

  private static <E extends Extension> E ensure(Dewar app, Class<E> type, Supplier<E> maker) {
    return app.hasExtension(type) ? app.extension(type) : app.install(maker.get());
  }

  private static void checkAtStart(Dewar app, Setup setup) {
    Config config = app.config();
    // A malformed value is found now, and not by the first visitor who needs it.
    config.getDuration("ACCOUNTS_FRESH_FOR");
    config.getDuration("ACCOUNTS_LINK_LIFETIME");
    config.getDuration("ACCOUNTS_REFRESH_LIFETIME");
    config.getInt("ACCOUNTS_PASSWORD_MIN_LENGTH");
    config.getInt("ACCOUNTS_MAX_REQUESTS");
    if (setup.afterLogin != null
        && app.routes().stream()
            .noneMatch(route -> route.rule().endpoint().equals(setup.afterLogin))) {
      throw new SetupException(
          "afterLogin names '"
              + setup.afterLogin
              + "', which is no endpoint of this app. The routes command lists them.");
    }
  }

  private static List<Finding> findings(Config config, Setup setup) {
    var findings = new ArrayList<Finding>();
    boolean sendsLinks = setup.has(AccountFlow.RESET) || setup.has(AccountFlow.CONFIRMATION);
    if (!sendsLinks || config.getBoolean("TESTING") || config.getBoolean("DEBUG")) {
      return findings;
    }
    if (!SiteAddress.isKnown(config)) {
      findings.add(new Finding("Accounts", 0, SiteAddress.ADVICE));
    }
    if (!config.containsKey("MAIL_SERVER") && setup.senders.isEmpty()) {
      findings.add(
          new Finding(
              "Accounts",
              0,
              "MAIL_SERVER is not set, so the links for users are only written to files."));
    }
    return findings;
  }
}
