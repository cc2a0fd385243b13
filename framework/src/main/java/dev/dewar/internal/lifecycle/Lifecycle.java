package dev.dewar.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.dewar.Command;
import dev.dewar.Gauge;
import dev.dewar.SetupException;
import dev.dewar.internal.SegmentedRoot;
import dev.dewar.internal.Unchecked;
import dev.dewar.internal.config.ServerSettings;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.context.ContextState;
import dev.dewar.internal.context.Faces;
import dev.dewar.internal.context.RequestState;
import dev.dewar.internal.dispatch.Pipeline;
import dev.dewar.internal.setup.AppSetup;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.bridge.ServerLoad;
import dev.dewar.toolkit.internal.resources.Closing;
import dev.dewar.toolkit.server.Server;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes one app from its set-up through serving to its stop. Safe for several threads once it has
 * started.
 */
public final class Lifecycle implements Handler, AutoCloseable {
  public final AppSetup setup;
  public final Shutdown shutdown;
  public final Closing resources = new Closing();
  private final Faces faces;

  // Worked out when it is needed, and dropped at each change until set-up ends.
  private volatile @Nullable AppRuntime runtime;
  private volatile @Nullable Handler pipeline;

  public Lifecycle(AppSetup setup, Faces faces) {
    this.setup = setup;
    this.faces = faces;
    shutdown = new Shutdown(setup, setup.signals.stopping());
  }

  /** Throws if it is too late for the set-up call with this name. */
  public void beforeChange(String call) {
    if (pipeline != null) {
      throw new SetupException(
          call
              + (call.contains("(") ? "" : "()")
              + " was called after the app started to serve, so only some requests would see the"
              + " change. Do all set-up before run() or the first request.");
    }
    runtime = null;
  }

  @Override
  public Response handle(Request request) {
    return requireNonNull(pipeline != null ? pipeline : start().pipeline).handle(request);
  }

  public synchronized Lifecycle start() {
    if (pipeline == null) {
      for (Command step : List.copyOf(setup.startUp)) {
        try {
          runInContext(step);
        } catch (Exception e) {
          throw Unchecked.of(e);
        }
        setup.startUp.remove(step);
      }
      pipeline = Pipeline.of(runtime());
    }
    return this;
  }

  /** Starts the embedded server with the app's settings, and adds its load to the app's gauges. */
  public Server listen(Handler handler) {
    Server server = Server.start(handler, ServerSettings.of(setup.config));
    if (server instanceof ServerLoad load) {
      List.of(
              new Gauge(
                  "server.threads.max", "The most requests that may run at once", load::threads),
              new Gauge("server.threads.busy", "Requests that hold a thread", load::running),
              new Gauge("server.queue.size", "Requests that wait for a thread", load::queued),
              new Gauge(
                  "server.refused.total",
                  "Requests that overload kept from the app",
                  load::refused),
              new Gauge("server.connections", "Open connections", load::connections))
          .forEach(gauge -> setup.gauges.put(gauge.name(), gauge));
    }
    return server;
  }

  public AppRuntime runtime() {
    AppRuntime current = runtime;
    return current != null ? current : compile();
  }

  private synchronized AppRuntime compile() {
    if (runtime == null) {
      runtime = new AppRuntime(setup, faces);
    }
    return runtime;
  }

  public void runInContext(Command code) throws Exception {
    ContextState.runInNew(runtime(), code);
  }

  public ContextState openContext() {
    return new ContextState(runtime(), null).open();
  }

  /** The request's path may leave out APPLICATION_ROOT. */
  public ContextState openContext(Request request) {
    AppRuntime current = runtime();
    Request mounted = current.settings.root.mount(request);
    Request placed =
        mounted != null
            ? mounted
            : request.toBuilder().scriptRoot(current.settings.applicationRoot).build();
    return new ContextState(
            current, new RequestState(current, SegmentedRoot.take(setup.rootSegment, placed)))
        .open();
  }

  @Override
  public void close() {
    shutdown.close(resources);
  }
}
