package dev.dewar.samples.taskboard;

import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;

import dev.dewar.AppFactory;
import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.Template;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.forms.Forms;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.Mailer;
import dev.dewar.openapi.OpenApi;
import dev.dewar.redis.RedisSessions;
import dev.dewar.toolkit.http.Conflict;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.middleware.SecurityHeaders;
import java.util.Map;
import org.hibernate.exception.ConstraintViolationException;

/** Puts the taskboard together. */
public final class App implements AppFactory {
  @Template("error.html")
  record ErrorPage(HttpException error) {}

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
    app.config().putAll(settings).setDefault("PROFILE", Profile.DEVELOPMENT);
    app.install(new Database(User.class, Team.class, Member.class, Task.class, Attachment.class));
    app.install(new Forms());
    app.install(new Auth(User::withId).loginView("auth.login"));
    app.install(new Mailer());
    app.install(new OpenApi("Taskboard", "1", "/api/v1"));
    if (app.config().containsKey("REDIS_URL")) {
      app.install(new RedisSessions());
    }
    var jobs = app.install(new Jobs());
    var mails = new Mails(jobs);

    app.registerBlueprint(new AuthViews(mails).blueprint());
    app.registerBlueprint(new TeamViews().blueprint());
    app.registerBlueprint(new TaskViews(mails).blueprint());
    app.registerBlueprint(new AdminViews(jobs).blueprint());
    app.registerBlueprint(new Api(mails).blueprint());
    app.registerBlueprint(
        new Blueprint("bootstrap", App.class)
            .urlPrefix("/bootstrap")
            .staticFolder("META-INF/resources/webjars/bootstrap/5.3.8/css"));
    app.get("/", request -> redirect(urlFor("teams.index"))).endpoint("index");
    app.errorHandler(HttpException.class, error -> new ErrorPage(error));
    app.errorHandler(
        ConstraintViolationException.class,
        error -> new Conflict("Another request made the same change just now. Try again."));
    app.use(new SecurityHeaders());
    app.command("seed", "Adds an admin, with a team and some tasks.", new Seed());

    app.config().get("PROFILE", Profile.class).initApp(app);
    return app;
  }
}
