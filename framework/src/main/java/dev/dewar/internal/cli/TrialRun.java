package dev.dewar.internal.cli;

import dev.dewar.CommandException;
import dev.dewar.internal.SourceLocation;
import dev.dewar.internal.config.ConfigLayers;
import dev.dewar.internal.config.ConfigValue;
import dev.dewar.internal.lifecycle.Lifecycle;
import dev.dewar.toolkit.server.Server;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;

/** Takes an app through its start and one request, which is what Java's AOT cache must see. */
final class TrialRun {
  private static final int TIMEOUT_MILLIS = 60_000;

  private TrialRun() {}

  static void of(Lifecycle app) {
    ConfigLayers config = app.setup.config;
    Map.of("HOST", "127.0.0.1", "PORT", "0")
        .forEach(
            (key, value) ->
                config.set(key, value, ConfigValue.Layer.PUT, SourceLocation.of("--once")));
    try (Server server = app.listen(app.start())) {
      if (server.url().startsWith("https:")) {
        System.out.println(
            "The app has started. It was asked nothing, since its certificate is not for this"
                + " address.");
        return;
      }
      int status = ask(Serving.frontPage(app, server));
      if (status >= 500) {
        throw new CommandException(
            "The app has started, but its front page answered " + status + ".");
      }
      System.out.println("The app has started, and its front page answered " + status + ".");
    }
  }

  private static int ask(String url) {
    try {
      var connection = (HttpURLConnection) URI.create(url).toURL().openConnection(Proxy.NO_PROXY);
      connection.setInstanceFollowRedirects(false);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      try {
        return connection.getResponseCode();
      } finally {
        connection.disconnect();
      }
    } catch (IOException e) {
      throw new CommandException(
          "The app has started, but its front page gave no answer: " + e.getMessage());
    }
  }
}
