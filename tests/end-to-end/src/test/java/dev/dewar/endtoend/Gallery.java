package dev.dewar.endtoend;

import static dev.dewar.Web.websocket;
import static dev.dewar.database.Database.db;

import dev.dewar.Dewar;
import dev.dewar.broadcasts.Broadcasts;
import dev.dewar.cache.Cache;
import dev.dewar.database.Database;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.limits.Limiter;
import dev.dewar.limits.RateLimits;
import dev.dewar.metrics.Metrics;
import dev.dewar.storage.Storage;
import dev.dewar.storage.StoredFile;
import java.time.Duration;
import java.util.List;

/** An app that shares files, limits, a cache and news between its instances. */
public final class Gallery {
  record Added(String key) {}

  private static final String PAGE =
      """
      <!doctype html><title>Gallery</title><link rel="icon" href="data:,"><p id="open"></p><p id="events"></p><p id="socket"></p>
      <script>
        const note = (id, text) => document.getElementById(id).append(text + ' ');
        const events = new EventSource('/news' + location.search);
        events.onopen = () => note('open', 'open');
        events.onmessage = event => note('events', event.data);
        events.addEventListener('missed', () => note('events', 'missed'));
        const socket = new WebSocket('ws://' + location.host + '/socket' + location.search);
        socket.onopen = () => note('open', 'open');
        socket.onmessage = event => note('socket', event.data);
      </script>
      """;

  private Gallery() {}

  private static List<String> keys() {
    return db().session().createNativeQuery("select id from gallery.photos", String.class).list();
  }

  public static void main(String[] args) {
    var app = new Dewar(Gallery.class);
    app.config()
        .put("DATABASE_AUTO_UPGRADE", true)
        .put("JOBS_IN_WEB", false)
        .put("TRUSTED_PROXY_HEADERS", "for")
        .put("METRICS_TOKEN", "token")
        .put("LOG_FORMAT", "json");
    Database database = app.install(new Database());
    Storage storage = app.install(new Storage());
    Cache cache = app.install(new Cache());
    Broadcasts broadcasts = app.install(new Broadcasts());
    app.install(new Metrics(Metrics.metricsTokenRequired()));
    app.install(new RateLimits().key("client", request -> request.args().require("client")));
    Job<Added> announce =
        app.install(new Jobs())
            .define(
                "announce",
                Added.class,
                added -> {
                  app.logger().info("Announcing {}", added.key);
                  broadcasts.publish("news", added.key);
                })
            .retries(20, Duration.ofMillis(200));

    app.afterRequest(
        (request, response) -> response.header("X-Instance", app.config().getString("NAME")));
    app.get("/", request -> PAGE);
    app.get("/limited", request -> "Through").decorate(Limiter.of("100/hour").by("client"));
    app.get(
        "/count",
        request ->
            ""
                + cache.get(
                    "photos:count", Integer.class, Duration.ofHours(1), () -> keys().size()));
    app.get("/news", request -> broadcasts.events("news"));
    app.get(
        "/socket",
        request ->
            websocket(
                socket -> {
                  var subscription =
                      broadcasts.subscribe("news", socket::send, () -> socket.send("missed"));
                  socket.onClose(code -> subscription.close());
                }));
    app.get("/rows", request -> keys());
    app.get(
        "/files",
        request -> storage.list("photos", "", 100_000).stream().map(StoredFile::key).toList());
    app.get("/files/<path:key>", request -> storage.send(request.viewArg("key"), "photo"));
    app.post(
            "/photos",
            request -> {
              String key = storage.save(request.files().require("photo"), "photos");
              db().session()
                  .createNativeMutationQuery("insert into gallery.photos values (:id)")
                  .setParameter("id", key)
                  .executeUpdate();
              cache.evict("photos");
              announce.enqueue(new Added(key));
              return key;
            })
        .decorate(database.transactional());
    app.run(args);
  }
}
