package ${package};

import dev.dewar.AppFactory;
import dev.dewar.Dewar;

/** Puts the app together. A servlet container finds this class by itself. */
public final class App implements AppFactory {
  public static void main(String[] args) {
    new App().createApp().run(args);
  }

  @Override
  public Dewar createApp() {
    var app = new Dewar(App.class);
    app.registerBlueprint(Pages.blueprint());
    return app;
  }
}
