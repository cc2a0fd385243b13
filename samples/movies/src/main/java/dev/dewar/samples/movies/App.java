package dev.dewar.samples.movies;

import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.middleware.AccessLog;
import dev.dewar.toolkit.middleware.SecurityHeaders;
import dev.dewar.toolkit.middleware.StaticFiles;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import dev.dewar.toolkit.server.ServerStartException;
import java.net.URI;
import java.nio.file.Path;

/** Wraps the app in middleware, and serves it. */
public final class App {
  private App() {}

  static Handler create(Shelf shelf) {
    return new Movies(shelf)
        .with(new StaticFiles("/static", Folder.of(App.class, "movies/static")))
        .with(new SecurityHeaders());
  }

  /** The last argument, if there is one, is the port. */
  public static void main(String[] args) {
    // Made first, so that Dewar's console logging is in place before Pebble or Jedis looks for any.
    var log = new AccessLog();
    String redis = System.getenv("REDIS_URL");
    ServerOptions options =
        args.length == 0
            ? ServerOptions.DEFAULT
            : ServerOptions.DEFAULT.port(Integer.parseInt(args[args.length - 1]));
    try (Shelf shelf =
            redis == null || redis.isBlank()
                ? new FileShelf(Path.of("instance", "movies.jsonl"))
                : new RedisShelf(URI.create(redis), "movies");
        Server server = Server.start(create(shelf).with(log), options)) {
      System.out.println("Serving the films at " + server.url() + "/");
      server.join();
    } catch (ServerStartException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }
}
