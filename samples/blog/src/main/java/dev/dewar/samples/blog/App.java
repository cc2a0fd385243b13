package dev.dewar.samples.blog;

import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.request;

import dev.dewar.AppFactory;
import dev.dewar.Dewar;
import dev.dewar.forms.Forms;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.security.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Puts the blog together. A servlet container finds this class by itself. */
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
    app.config().putAll(settings);
    if (!app.config().containsKey("SECRET_KEY")) {
      app.config().put("SECRET_KEY", storedSecretKey(app.instancePath().resolve("secret-key")));
    }
    app.install(new Forms());
    var database = app.install(new Database(app.instancePath().resolve("blog")));
    app.registerBlueprint(new Auth(new Users(database)).blueprint());
    app.registerBlueprint(new Blog(new Posts(database)).blueprint());
    app.errorHandler(
        HttpException.class,
        error ->
            request().path().startsWith("/api/")
                ? error
                : renderTemplate("error.html", Map.of("error", error)));
    app.errorHandler(
        404, error -> request().path().startsWith("/api/") ? error : renderTemplate("404.html"));
    return app;
  }

  /** Made at the first start, so that logins survive a restart and no key is in the source. */
  private static String storedSecretKey(Path file) {
    try {
      if (Files.notExists(file)) {
        // Only its owner can read a temporary file.
        Path fresh = Files.createTempFile(Files.createDirectories(file.getParent()), "secret", "");
        Files.move(Files.writeString(fresh, Secrets.generate()), file);
      }
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot keep a secret key in "
              + file
              + ". Set INSTANCE_PATH to a folder that can be written.",
          e);
    }
  }
}
