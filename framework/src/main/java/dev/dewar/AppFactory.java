package dev.dewar;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.HandlerFactory;

/**
 * Makes an app. In a WAR, the container finds the one class that implements this: no web.xml is
 * needed. One thread calls it.
 */
public interface AppFactory extends HandlerFactory {
  /** Makes a new app at each call, with its set-up done. */
  Dewar createApp();

  /**
   * Makes the app and ends its set-up, so that a mistake fails the deployment and not the first
   * request.
   */
  @Override
  default Handler createHandler() {
    Dewar app = createApp();
    try {
      app.start();
      return app;
    } catch (RuntimeException e) {
      app.close();
      throw e;
    }
  }
}
