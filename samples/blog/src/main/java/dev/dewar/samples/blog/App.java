package dev.dewar.samples.blog;

import static dev.dewar.Web.request;

import dev.dewar.AppFactory;
import dev.dewar.Dewar;
import dev.dewar.Template;
import dev.dewar.forms.Forms;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.security.Secrets;
import java.util.Map;

/** Puts the blog together. A servlet container finds this class by itself. */
public final class App implements AppFactory {
  @Template("error.html")
  record ErrorPage(HttpException error) {}

  @Template("404.html")
  record MissingPage() {}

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
    app.config().putAll(settings);
    if (!app.config().containsKey("SECRET_KEY")) {
      app.config().put("SECRET_KEY", Secrets.stored(app.instancePath().resolve("secret-key")));
    }
    app.install(new Forms());
    var database = app.install(new Database(app.instancePath().resolve("blog")));
    app.registerBlueprint(new Auth(new Users(database)).blueprint());
    app.registerBlueprint(new Blog(new Posts(database)).blueprint());
    app.errorHandler(
        HttpException.class,
        error -> request().path().startsWith("/api/") ? error : new ErrorPage(error));
    app.errorHandler(
        404, error -> request().path().startsWith("/api/") ? error : new MissingPage());
    return app;
  }
}
