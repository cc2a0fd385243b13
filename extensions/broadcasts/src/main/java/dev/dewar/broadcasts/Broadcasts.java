package dev.dewar.broadcasts;

import static dev.dewar.Web.currentApp;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Activity;
import dev.dewar.Config;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.SetupException;
import dev.dewar.Signal;
import dev.dewar.toolkit.http.Response;
import java.net.URL;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes messages to listeners on every instance: through Redis or PostgreSQL if the app has one,
 * and else within the process. Its methods need a context. Safe for several threads.
 *
 * <pre>{@code
 * var broadcasts = app.install(new Broadcasts());
 * app.get("/news", request -> broadcasts.events("news"));
 * broadcasts.publish("news", "The doors are open"); // in a view or a job
 * }</pre>
 */
public final class Broadcasts implements Extension {
  private record State(Listeners listeners, @Nullable Relay relay) {}

  private static final Key<State> STATE = Key.named("broadcasts");
  private static final int MAX_BYTES = 256 * 1024;
  private static final String URL = "BROADCASTS_URL";

  /** Makes the extension, for {@code app.install}. */
  public Broadcasts() {}

  /** Returns the broadcasts of the current app. */
  public static Broadcasts broadcasts() {
    return currentApp().extension(Broadcasts.class);
  }

  @Override
  public void initApp(Dewar app) {
    app.config().setDefault("BROADCASTS_CHANNEL", "dewar").setDefault("BROADCASTS_HEARTBEAT", "5s");
    app.onStart(
        () -> {
          Relay relay = state().relay;
          if (relay != null) {
            app.onClose(relay);
            relay.start();
          }
        });
  }

  private static State state() {
    Dewar app = currentApp();
    broadcasts();
    return app.attributes()
        .computeIfAbsent(
            STATE,
            () -> {
              var listeners = new Listeners(app);
              app.gauge("broadcasts.listeners", "Subscriptions on this instance", listeners::count);
              Channel channel = channelOf(app);
              return new State(
                  listeners, channel == null ? null : new Relay(app, channel, listeners));
            });
  }

  /** Null keeps messages within the process. */
  private static @Nullable Channel channelOf(Dewar app) {
    Config config = app.config();
    if (!config.getString("BROADCASTS_CHANNEL").matches("[\\w.:-]{1,60}")) {
      throw new SetupException(
          "BROADCASTS_CHANNEL must be up to 60 letters, digits and signs such as '-'.");
    }
    if (config.containsKey(URL)) {
      return channelAt(app, config.getString(URL).strip());
    }
    if (config.getBoolean("TESTING")) {
      return null;
    }
    if (config.containsKey("REDIS_URL")) {
      return redis(app, "REDIS_URL");
    }
    return hasPostgres() ? new PostgresChannel(app, "DATABASE_URL") : null;
  }

  private static @Nullable Channel channelAt(Dewar app, String url) {
    if (url.equals("memory://")) {
      return null;
    }
    if (url.startsWith("redis")) {
      return redis(app, URL);
    }
    if (!url.matches("(postgres|postgresql|jdbc:postgresql):.*") || !hasPostgres()) {
      throw new SetupException(
          URL
              + " (from "
              + app.config().source(URL)
              + ") must be memory://, a redis:// URL, or a postgres:// URL of the app's own"
              + " Database.");
    }
    return new PostgresChannel(app, URL);
  }

  private static Channel redis(Dewar app, String setting) {
    Extension.requireLibrary(
        "dev.dewar.redis.Redis", setting + " has broadcasts sent through Redis.", "dewar-redis");
    return new RedisChannel(app, setting);
  }

  private static boolean hasPostgres() {
    return Broadcasts.class.getResource("/dev/dewar/database/Database.class") != null
        && PostgresChannel.isAvailable();
  }

  /**
   * Sends a text to the topic's listeners. In a transaction it leaves with the commit, or not at
   * all. While Redis is down it is lost, and listeners are told so afterwards.
   *
   * @throws IllegalArgumentException if the topic and the text have more than 256 KiB
   */
  public void publish(String topic, String text) {
    int size = topic.getBytes(UTF_8).length + text.getBytes(UTF_8).length;
    if (size > MAX_BYTES) {
      throw new IllegalArgumentException(
          "A broadcast may have "
              + MAX_BYTES
              + " bytes, but this one has "
              + size
              + ". Send an id, and let the listener load the rest.");
    }
    State state = state();
    var activity = new Activity("broadcast", "publish");
    activity.details().put("topic", topic);
    activity.run(
        currentApp(),
        () -> {
          if (state.relay == null) {
            Context.current().afterCommit(() -> state.listeners.deliver(topic, text));
          } else {
            state.relay.publish(Frame.of(Frame.Kind.MESSAGE, topic, text));
          }
          return text;
        });
  }

  /**
   * Hands the topic's texts to a receiver, until the subscription is closed. Receivers run one
   * after another, so they must not wait, as sending to a stream or a WebSocket does not.
   *
   * @param onMissed runs after a time in which messages may have been lost
   */
  public Signal.Subscription subscribe(String topic, Consumer<String> receiver, Runnable onMissed) {
    return state().listeners.add(topic, receiver, onMissed);
  }

  /**
   * Returns an event stream of the topic's texts. After a time in which some may have been lost, it
   * sends an event named "missed". Check in the view that the visitor may listen.
   */
  public Response events(String topic) {
    Listeners listeners = state().listeners;
    return Response.listen(
        events -> listeners.add(topic, events::send, () -> events.send("missed", null, "")));
  }
}
