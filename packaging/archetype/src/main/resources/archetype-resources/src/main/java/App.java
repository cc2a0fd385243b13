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
    app.install(new OpenApi("${artifactId}", "1", "/api"));
    app.registerBlueprint(Pages.blueprint());
    app.registerBlueprint(Api.blueprint());
    return app;
  }
}
