package dev.dewar.samples.guide;

import dev.dewar.AppFactory;
import dev.dewar.Dewar;
import dev.dewar.assets.Assets;
import dev.dewar.bootstrap.Bootstrap;
import dev.dewar.forms.Forms;
import dev.dewar.i18n.I18n;
import dev.dewar.pages.FlatPages;
import dev.dewar.toolkit.security.Secrets;

/** Puts the guide together. */
public final class App implements AppFactory {
  public static void main(String[] args) {
    new App().createApp().run(args);
  }

  @Override
  public Dewar createApp() {
    var app = new Dewar(App.class);
    // The session holds only the CSRF token and a message, so a new key at each start loses little.
    if (!app.config().containsKey("SECRET_KEY")) {
      app.config().put("SECRET_KEY", Secrets.generate());
    }
    app.install(new I18n().languageInUrls());
    app.install(new Assets().bundle("site.css", "css/*.css"));
    app.install(new Bootstrap());
    app.install(new Forms());
    app.views(new Guide(app.install(new FlatPages().urlPrefix("/tea"))));
    return app;
  }
}
