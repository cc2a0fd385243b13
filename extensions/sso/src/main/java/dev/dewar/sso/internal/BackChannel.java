package dev.dewar.sso.internal;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * The app's own HTTP requests to a provider. They follow no redirect, which could lead a secret
 * elsewhere. Nimbus's client is not used, since it cannot bound an answer's whole time or its size.
 */
public final class BackChannel implements AutoCloseable {
  private static final long MAX_IDLE_NANOS = Duration.ofSeconds(30).toNanos();

  private final SSLContext tls;
  private final ExecutorService workers = Executors.newCachedThreadPool(BackChannel::worker);
  private @Nullable HttpClient client;
  private long lastUse;

  private BackChannel(SSLContext tls) {
    this.tls = tls;
  }

  public static BackChannel open(ProviderSettings settings) {
    var channel = new BackChannel(Trust.of(settings));
    settings.onClose(channel);
    return channel;
  }

  public static HttpRequest.Builder request(URI url, String accept) {
    return HttpRequest.newBuilder(url).header("Accept", accept).header("User-Agent", "Dewar");
  }

  public Answer send(HttpRequest.Builder builder, Deadline deadline) {
    HttpRequest request = builder.build();
    // The query may hold a ticket.
    String source = request.uri().toString().replaceFirst("\\?.*", "");
    CompletableFuture<HttpResponse<byte[]>> exchange =
        client().sendAsync(request, head -> new BoundedBody());
    try {
      HttpResponse<byte[]> response = deadline.await(exchange, source);
      return new Answer(
          source,
          response.statusCode(),
          response.headers().firstValue("Content-Type").orElse("no type"),
          response.body());
    } finally {
      // This closes the connection of an exchange that is still under way.
      exchange.cancel(true);
    }
  }

  /**
   * Java 17 keeps an idle connection for 20 minutes, long after a firewall may have forgotten it.
   * So a quiet spell ends the client, whose thread stops when it is collected.
   */
  private synchronized HttpClient client() {
    long now = System.nanoTime();
    if (client == null || now - lastUse > MAX_IDLE_NANOS) {
      client = newClient();
    }
    lastUse = now;
    return client;
  }

  /**
   * Java 17 cannot stop a client's own thread, so that must not be left with a WAR's class loader.
   */
  private HttpClient newClient() {
    Thread caller = Thread.currentThread();
    ClassLoader own = caller.getContextClassLoader();
    caller.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    try {
      return HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .sslContext(tls)
          .executor(workers)
          .build();
    } finally {
      caller.setContextClassLoader(own);
    }
  }

  private static Thread worker(Runnable work) {
    var thread = new Thread(work, "dewar-sso");
    thread.setDaemon(true);
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    return thread;
  }

  @Override
  public void close() {
    Object last;
    synchronized (this) {
      last = client;
      client = null;
    }
    // It can be closed from Java 21 on.
    try {
      if (last instanceof AutoCloseable closeable) {
        closeable.close();
      }
    } catch (Exception e) {
      throw new IllegalStateException("The client for a provider could not be closed.", e);
    } finally {
      workers.shutdownNow();
    }
  }
}
