package dev.dewar.metrics;

import static dev.dewar.Web.makeResponse;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.View;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.InternalServerError;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestBuilder;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import java.time.Duration;

/**
 * Serves the metrics alone, on a port and with threads of their own. A worker has no other port,
 * and an overloaded server would keep a scrape waiting.
 */
record MetricsPort(Dewar app, View guarded) implements Handler {
  void start() {
    Config config = app.config();
    app.onClose(
        Server.start(
            this,
            ServerOptions.DEFAULT
                .host(config.getString("METRICS_HOST"))
                .port(config.getInt("METRICS_PORT"))
                .threads(2)
                .stopTimeout(Duration.ofSeconds(1))));
  }

  @Override
  public Response handle(Request request) {
    if (!request.path().equals(Metrics.PATH) || !request.method().matches("GET|HEAD")) {
      throw new NotFound();
    }
    // The context closes its request, and the server's own is still to be answered.
    RequestBuilder copy = Request.builder("GET", Metrics.PATH).remoteAddr(request.remoteAddr());
    request.headers().forEach(copy::addHeader);
    try (var context = app.testRequestContext(copy.build())) {
      return makeResponse(guarded.handle(context.request()));
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new InternalServerError(null, e);
    }
  }
}
