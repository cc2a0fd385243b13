package dev.dewar.broadcasts;

import dev.dewar.Dewar;
import dev.dewar.redis.Redis;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.exceptions.JedisException;

/** Frames through one of Redis's channels. */
final class RedisChannel implements Channel {
  private final Redis redis;
  private final String name;

  RedisChannel(Dewar app, String setting) {
    redis = Redis.at(app, setting);
    // Redis's channels ignore the number of the database, by which users keep their apps apart.
    Matcher database =
        Pattern.compile("/(\\d+)/?(\\?[^@]*)?$").matcher(app.config().getString(setting).strip());
    name =
        app.config().getString("BROADCASTS_CHANNEL")
            + ":"
            + (database.find() ? database.group(1) : "0");
  }

  @Override
  public boolean sendInTransaction(String frame) {
    return false;
  }

  @Override
  public void send(String frame) {
    redis.ask(client -> client.publish(name, frame));
  }

  @Override
  public void sendAside(String frame) {
    send(frame);
  }

  @Override
  public Line open() {
    Jedis connection = redis.connect();
    return new Line() {
      @Override
      public void listen(Runnable ready, Consumer<String> frames) {
        connection.subscribe(
            new JedisPubSub() {
              @Override
              public void onSubscribe(String channel, int count) {
                ready.run();
              }

              @Override
              public void onMessage(String channel, String message) {
                frames.accept(message);
              }
            },
            name);
      }

      @Override
      public void cut() {
        try {
          connection.disconnect();
        } catch (JedisException alreadyBroken) {
          // Its socket is closed all the same.
        }
      }
    };
  }
}
