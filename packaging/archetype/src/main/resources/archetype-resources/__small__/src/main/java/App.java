package ${package};

import dev.dewar.AppFactory;
import dev.dewar.Dewar;
import dev.dewar.openapi.OpenApi;

/** Puts the app together. A servlet container finds this class by itself. */
public final class App implements AppFactory {
  public static void main(String[] args) {
    new App().createApp().run(args);
  }

  @Override
  public Dewar createApp() {
    var app = new Dewar(App.class);
    // In debug mode and in tests, an undefined name in a template is an error.
    app.config().put("TEMPLATES_STRICT", "debug");
    app.install(new OpenApi("${artifactId}", "1", "/api"));
    app.registerBlueprint(Pages.blueprint());
    app.registerBlueprint(Api.blueprint());
    return app;
  }
}
