package dev.dewar.samples.taskboard;

import dev.dewar.AppFactory;
import dev.dewar.Dewar;
import dev.dewar.admin.Admin;
import dev.dewar.admin.Right;
import dev.dewar.assets.Assets;
import dev.dewar.auth.Auth;
import dev.dewar.broadcasts.Broadcasts;
import dev.dewar.database.Database;
import dev.dewar.i18n.I18n;
import dev.dewar.jobs.Jobs;
import dev.dewar.limits.RateLimits;
import dev.dewar.metrics.Metrics;
import dev.dewar.openapi.OpenApi;
import dev.dewar.pages.FlatPages;
import dev.dewar.redis.RedisSessions;
import dev.dewar.storage.Storage;
import dev.dewar.toolbar.Toolbar;
import dev.dewar.toolkit.middleware.SecurityHeaders;
import java.util.Map;

/** Puts the taskboard together. */
public final class App implements AppFactory {
  public static void main(String[] args) {
    new App().createApp().run(args);
  }

  @Override
  public Dewar createApp() {
    return createApp(Map.of());
  }

  /** Tests pass settings of their own. */
  static Dewar createApp(Map<String, ?> settings) {
    var app = new Dewar(App.class);
    app.config()
        .putAll(settings)
        .setDefault("PROFILE", Profile.DEVELOPMENT)
        .setDefault("SITE_NAME", "Taskboard")
        .put("TEMPLATES_STRICT", "debug");
    app.config().get("PROFILE", Profile.class).initApp(app);
    app.use(new SecurityHeaders());

    app.install(new Database(User.class, Team.class, Member.class, Task.class, Attachment.class));
    app.install(User.accounts());
    app.install(new I18n().localeSelector(SiteViews::languageOf));
    app.install(new FlatPages().urlPrefix("/help"));
    app.install(new Assets());
    app.install(new Storage());
    app.install(new Broadcasts());
    app.install(new RateLimits());
    app.install(new Metrics(Metrics.metricsTokenRequired()));
    app.install(new Toolbar());
    app.install(new OpenApi("Taskboard", "1", "/api/v1"));
    if (app.config().containsKey("REDIS_URL")) {
      app.install(new RedisSessions());
    }
    var jobs = app.install(new Jobs());
    var mails = new Mails(jobs);
    var plans = new Plans(app, jobs, mails);
    addAdmin(app.install(new Admin(Auth.rolesRequired("admin"))));

    new SiteViews().addTo(app);
    new TeamViews(plans).addTo(app);
    app.registerBlueprint(new TaskViews(mails).blueprint());
    app.registerBlueprint(new Api(mails).blueprint());
    app.command("seed", "Adds an admin, with a team and some tasks.", new Seed());
    return app;
  }

  /**
   * An admin sees that a team exists, but not its tasks. Only its owners delete it, which ends its
   * subscription.
   */
  private static void addAdmin(Admin admin) {
    admin
        .add(User.class)
        .list("name", "email", "roles")
        .edit("name", "roles")
        .allow(Right.CREATE, () -> false)
        .allow(Right.DELETE, () -> false)
        .allow(Right.IMPORT, () -> false);
    admin
        .add(Team.class)
        .column("Plan", team -> team.isPro() ? "Pro" : "Free")
        .allow(Right.CREATE, () -> false)
        .allow(Right.DELETE, () -> false)
        .allow(Right.IMPORT, () -> false);
  }
}
