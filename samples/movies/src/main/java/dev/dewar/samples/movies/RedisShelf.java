package dev.dewar.samples.movies;

import dev.dewar.toolkit.http.ServiceUnavailable;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.exceptions.JedisConnectionException;

/** Keeps the films in a Redis list. */
final class RedisShelf implements Shelf {
  private final RedisClient redis;
  private final String key;

  RedisShelf(URI url, String key) {
    this.redis = RedisClient.create(url);
    this.key = key;
  }

  @Override
  public List<Movie> all() {
    return reach(() -> redis.lrange(key, 0, -1)).stream().map(Movie::fromJson).toList();
  }

  @Override
  public void add(Movie movie) {
    reach(() -> redis.rpush(key, movie.toJson()));
  }

  private static <T> T reach(Supplier<T> command) {
    try {
      return command.get();
    } catch (JedisConnectionException e) {
      throw new ServiceUnavailable(
          "Redis cannot be reached. Check REDIS_URL.", Duration.ofSeconds(5));
    }
  }

  @Override
  public void close() {
    redis.close();
  }
}
