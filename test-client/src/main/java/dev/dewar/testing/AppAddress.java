package dev.dewar.testing;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.internal.syntax.UrlPath;

/** Where a Dewar app expects requests, as its config says. Any other handler is at localhost. */
record AppAddress(String host, String root) {
  static AppAddress of(Handler handler) {
    // By name, since the client also runs where the framework is not on the class path.
    return handler.getClass().getName().equals("dev.dewar.Dewar")
        ? ofApp(handler)
        : new AppAddress("localhost", "");
  }

  private static AppAddress ofApp(Handler app) {
    Config config = ((Dewar) app).config();
    return new AppAddress(
        Percent.asciiHost(config.getString("SERVER_NAME", "localhost").strip()),
        Percent.PATH.encode(UrlPath.prefix(config.getString("APPLICATION_ROOT", "").strip())));
  }
}
