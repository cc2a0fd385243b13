package dev.dewar.jetty;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.internal.Embedding;
import dev.dewar.toolkit.http.internal.LongLived;
import dev.dewar.toolkit.internal.MissingModule;
import dev.dewar.toolkit.internal.bridge.ServerLoad;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.internal.memory.Heap;
import dev.dewar.toolkit.internal.resources.Closing;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import dev.dewar.toolkit.server.ServerProvider;
import dev.dewar.toolkit.server.ServerStartException;
import dev.dewar.toolkit.servlet.DewarServlet;
import java.io.IOException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import org.eclipse.jetty.ee10.servlet.ServletApiRequest;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import org.eclipse.jetty.ee10.websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.VirtualThreads;
import org.eclipse.jetty.util.component.Graceful;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** Jetty, with the servlet adapter behind its guards against slow clients and overload. */
final class JettyServer implements Server, Embedding, ServerLoad {
  private final ServerOptions options;
  private final org.eclipse.jetty.server.Server jetty;
  private final ServerConnector connector;
  private final WaitingClients waiting;
  private final SlowClients clients;
  private final Overload overload;
  private int port;
  private volatile @Nullable Instant stopDeadline;

  private JettyServer(ServletHolder servlet, ServerOptions options) {
    this.options = options;
    jetty = new org.eclipse.jetty.server.Server(pool(options));
    waiting = new WaitingClients(options.idleTimeout(), Heap.HEADERS);
    ServerOptions.Tls tls = options.tls();
    Certificates certificates = tls == null ? null : new Certificates(tls);
    var protocols = Protocols.of(options, waiting, certificates);
    // A virtual thread is cheap to start, and a request must not run on any other kind.
    connector =
        options.virtualThreads()
            ? new ServerConnector(jetty, protocols)
            : new HandoverConnector(jetty, protocols);
    connector.setHost(options.host());
    connector.setPort(options.port());
    connector.setAcceptQueueSize(1024);
    connector.setIdleTimeout(options.idleTimeout().toMillis());
    // Jetty would shorten this to a second, also for a request in flight.
    connector.setShutdownIdleTimeout(options.idleTimeout().toMillis());
    connector.addEventListener(waiting);
    jetty.addConnector(connector);
    jetty.addBean(new NetworkConnectionLimit(options.maxConnections(), connector));

    var context = new ServletContextHandler();
    context.setAttribute(Embedding.class.getName(), this);
    context.getServletHandler().setDecodeAmbiguousURIs(true);
    servlet.setAsyncSupported(true);
    context.addServlet(servlet, "/*");
    if (MissingModule.isPresent(
        "org.eclipse.jetty.ee10.websocket.jakarta.server.JakartaWebSocketServerContainer")) {
      JakartaWebSocketServletContainerInitializer.configure(context, null);
    }
    overload = new Overload(context, options);
    clients = new SlowClients(overload, waiting, options.idleTimeout());
    var chores = new Chores(jetty.getScheduler());
    chores.add(options.idleTimeout().dividedBy(4), waiting::closeOverdue);
    chores.add(options.idleTimeout().dividedBy(30), overload::refuseOverdue);
    if (certificates != null) {
      chores.add(Duration.ofSeconds(2), certificates::reloadIfChanged);
    }
    jetty.addBean(chores);
    jetty.addBean(new Watchdog(connector, chores));
    jetty.setHandler(clients);
    jetty.setErrorHandler(new ErrorPages());
  }

  private static QueuedThreadPool pool(ServerOptions options) {
    // Beyond those for the app, some accept, read and refuse while the app has all of its own.
    int spare = 16 + 3 * Runtime.getRuntime().availableProcessors();
    int forApp = options.threads() + LongLived.threadsBeside(options.threads());
    // Jetty's own queue starts JMX to learn the size of a reference, which takes a tenth of a
    // second.
    var pool =
        new QueuedThreadPool(
            spare + (options.virtualThreads() ? 0 : forApp), 4, new LinkedBlockingQueue<>());
    pool.setName("dewar");
    pool.setStopTimeout(1000);
    // After a crowd of streams has left, Jetty would end one idle thread a minute.
    pool.setMaxEvictCount(options.threads());
    if (options.virtualThreads()) {
      if (!VirtualThreads.areSupported()) {
        throw new ServerStartException(
            "Virtual threads need Java 21 or later, and this is Java "
                + Runtime.version().feature()
                + ".",
            null);
      }
      pool.setVirtualThreadsExecutor(
          VirtualThreads.getNamedVirtualThreadsExecutor("dewar-virtual-"));
    }
    return pool;
  }

  static Server start(ServletHolder servlet, ServerOptions options) {
    Preloading.begin();
    var server = new JettyServer(servlet, options);
    String address = Hosts.withPort(options.host(), options.port());
    try {
      // Bound first, so that a busy port starts no thread and logs nothing.
      server.connector.open();
      server.port = server.connector.getLocalPort();
    } catch (IOException e) {
      throw new ServerStartException("Cannot listen on " + address + ": " + reason(e) + ".", e);
    }
    try {
      server.jetty.start();
    } catch (Exception e) {
      server.close();
      throw new ServerStartException("The server on " + address + " failed to start: " + e, e);
    }
    return server;
  }

  private static String reason(Throwable error) {
    Throwable cause = requireNonNullElse(error.getCause(), error);
    return cause instanceof UnresolvedAddressException
        ? "there is no such host"
        : requireNonNullElse(cause.getMessage(), cause.toString());
  }

  @Override
  public @Nullable Instant stopDeadline() {
    return stopDeadline;
  }

  @Override
  public int threads() {
    return options.threads();
  }

  @Override
  public Executor executor() {
    Executor pool = jetty.getThreadPool();
    return requireNonNullElse(VirtualThreads.getVirtualThreadsExecutor(pool), pool);
  }

  @Override
  public void makeWay(Object servletRequest) {
    Overload.makeWay(((ServletApiRequest) servletRequest).getRequest());
  }

  @Override
  public void cut(Object servletRequest) {
    ServletContextRequest.getServletContextRequest((ServletApiRequest) servletRequest)
        .getServletChannel()
        .abort(new EofException("The client fell too far behind."));
  }

  @Override
  public void readHeaders(Object servletRequest, BiConsumer<String, String> sink) {
    for (HttpField line : ((ServletApiRequest) servletRequest).getRequest().getHeaders()) {
      sink.accept(line.getName(), requireNonNullElse(line.getValue(), ""));
    }
  }

  @Override
  public void discardBody(Object servletRequest) {
    var request =
        ServletContextRequest.getServletContextRequest((ServletApiRequest) servletRequest);
    UnreadBody.discard(request, request.getServletContextResponse());
  }

  @Override
  public int running() {
    return overload.running();
  }

  @Override
  public int queued() {
    return overload.queued();
  }

  @Override
  public long refused() {
    return overload.refused.get();
  }

  @Override
  public int connections() {
    return connector.getConnectedEndPoints().size();
  }

  @Override
  public int port() {
    return port;
  }

  @Override
  public String url() {
    return (options.tls() == null ? "http://" : "https://") + Hosts.withPort(options.host(), port);
  }

  @Override
  public void join() {
    try {
      jetty.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized void close() {
    // Jetty cannot stop on a thread that is marked as interrupted.
    boolean interrupted = Thread.interrupted();
    try {
      if (jetty.isRunning()) {
        drain();
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    Closing.closeOrLog(jetty::stop);
    connector.close();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Stops accepting. A connection that is already open gets one more answer, so none is refused.
   */
  private void drain() throws InterruptedException {
    long deadline = System.nanoTime() + options.stopTimeout().toNanos();
    stopDeadline = Instant.now().plus(options.stopTimeout());
    CompletableFuture<Void> disconnected = Graceful.shutdown(jetty);
    // A request goes on after its client has left, and must end before the app is closed.
    while ((!disconnected.isDone() || clients.inFlight() > 0) && System.nanoTime() - deadline < 0) {
      waiting.closeQuiet();
      Thread.sleep(10);
    }
    if (clients.inFlight() > 0) {
      Logs.of(Server.class)
          .warn(
              "Stopping with {} requests that did not finish within {} ms",
              clients.inFlight(),
              options.stopTimeout().toMillis());
    }
  }

  /** For the service loader, which needs a public class. */
  public static final class Provider implements ServerProvider {
    @Override
    public Server start(Handler handler, ServerOptions options) {
      Logs.prepare();
      return JettyServer.start(new ServletHolder(new DewarServlet(handler)), options);
    }
  }
}
