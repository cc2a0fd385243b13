package ${package};

import static dev.dewar.auth.Auth.rolesRequired;
import static dev.dewar.database.Database.db;

import dev.dewar.AppFactory;
import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.accounts.AccountEvent;
import dev.dewar.accounts.Accounts;
import dev.dewar.accounts.User;
import dev.dewar.admin.Admin;
import dev.dewar.admin.Right;
import dev.dewar.database.Database;
import dev.dewar.i18n.I18n;
import dev.dewar.toolkit.middleware.SecurityHeaders;
import dev.dewar.toolkit.security.Secrets;
import java.util.Set;

/** Puts the app together. A servlet container finds this class by itself. */
public final class App implements AppFactory {
  public static void main(String[] args) {
    new App().createApp().run(args);
  }

  @Override
  public Dewar createApp() {
    var app = new Dewar(App.class);
    Config config = app.config();
    // In debug mode and in tests, an undefined name in a template is an error.
    config.setDefault("SITE_NAME", "${artifactId}").put("TEMPLATES_STRICT", "debug");
    if (!config.containsKey("SECRET_KEY")) {
      config.put("SECRET_KEY", Secrets.stored(app.instancePath().resolve("secret-key")));
    }
    app.use(new SecurityHeaders());

    app.install(new Database(Note.class));
    app.install(new I18n());
    var accounts = app.install(new Accounts());
    accounts
        .signal(AccountEvent.Kind.REGISTERING)
        .connect(
            event -> {
              // Only in debug mode, or a stranger could be the first on your server.
              if (config.getBoolean("DEBUG") && hasNoUsers()) {
                ((User) event.user()).setRoles(Set.of("admin"));
              }
            });

    var admin = app.install(new Admin(rolesRequired("admin")));
    admin.add(Note.class).list("text", "author").search("text");
    // Users delete their own accounts, which sends the signal DELETING. The admin would not.
    admin.add(User.class).allow(Right.DELETE, () -> false);

    app.registerBlueprint(Notes.blueprint());
    return app;
  }

  private static boolean hasNoUsers() {
    return db().session().createQuery("from " + User.class.getName(), User.class).getResultCount() == 0;
  }
}
