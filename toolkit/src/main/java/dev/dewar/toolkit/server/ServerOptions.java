package dev.dewar.toolkit.server;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How an embedded server listens. Each option gives a changed copy. Immutable. */
public final class ServerOptions {
  /** 127.0.0.1, port 5000. */
  public static final ServerOptions DEFAULT = new ServerOptions();

  /**
   * PEM files: the certificate followed by its chain, and its private key. They may be one file.
   * Immutable.
   */
  public record Tls(Path certificate, Path key) {}

  private String host = "127.0.0.1";
  private int port = 5000;
  private int threads = 200;
  private boolean virtualThreads;
  private int queueSize = 1000;
  private int maxConnections = 20_000;
  private int maxHeaderSize = 32 * 1024;
  private Duration idleTimeout = Duration.ofSeconds(30);
  private Duration stopTimeout = Duration.ofSeconds(30);
  private @Nullable Tls tls;
  private boolean http2;

  private ServerOptions() {}

  /** Returns the address to listen on; by default 127.0.0.1. */
  public String host() {
    return host;
  }

  /** Sets the address to listen on; 0.0.0.0 is all of the machine's. */
  public ServerOptions host(String host) {
    return with(copy -> copy.host = host);
  }

  /** Returns the port; by default 5000. */
  public int port() {
    return port;
  }

  /** Sets the port; 0 takes any free one. */
  public ServerOptions port(int port) {
    return with(copy -> copy.port = within("A port", port, 0, 65535));
  }

  /** Returns how many requests are handled at once. */
  public int threads() {
    return threads;
  }

  /** Sets how many requests are handled at once. By default 200. */
  public ServerOptions threads(int threads) {
    return with(copy -> copy.threads = within("The number of threads", threads, 1, 1_000_000));
  }

  /** Says whether requests run on virtual threads, which by default they do not. */
  public boolean virtualThreads() {
    return virtualThreads;
  }

  /** Handles requests on virtual threads, which need Java 21. */
  public ServerOptions virtualThreads(boolean virtual) {
    return with(copy -> copy.virtualThreads = virtual);
  }

  /** Returns how many requests may wait. */
  public int queueSize() {
    return queueSize;
  }

  /** Sets how many more requests may wait for a thread; the rest get a 503. By default 1,000. */
  public ServerOptions queueSize(int requests) {
    return with(copy -> copy.queueSize = within("The size of the queue", requests, 0, 1_000_000));
  }

  /** Returns how many connections may be open at once. */
  public int maxConnections() {
    return maxConnections;
  }

  /** Sets how many connections may be open before no more are accepted. By default 20,000. */
  public ServerOptions maxConnections(int connections) {
    return with(
        copy ->
            copy.maxConnections =
                within("The number of connections", connections, 1, Integer.MAX_VALUE));
  }

  /** Returns the limit on a request's URL and headers, in bytes. */
  public int maxHeaderSize() {
    return maxHeaderSize;
  }

  /** Sets the limit on bytes in the URL and headers of a request. By default 32 KiB. */
  public ServerOptions maxHeaderSize(long bytes) {
    return with(
        copy -> copy.maxHeaderSize = within("The size of the headers", bytes, 1024, 1 << 24));
  }

  /** Returns the longest wait for a client. */
  public Duration idleTimeout() {
    return idleTimeout;
  }

  /** Sets how long a client may keep the server waiting. By default 30 seconds. */
  public ServerOptions idleTimeout(Duration timeout) {
    within("The idle timeout in milliseconds", timeout.toMillis(), 100, Integer.MAX_VALUE);
    return with(copy -> copy.idleTimeout = timeout);
  }

  /** Returns the longest wait for requests at a stop. */
  public Duration stopTimeout() {
    return stopTimeout;
  }

  /**
   * Sets how long requests in flight get to finish when the server stops. By default 30 seconds.
   */
  public ServerOptions stopTimeout(Duration timeout) {
    within("The stop timeout in milliseconds", timeout.toMillis(), 0, Integer.MAX_VALUE);
    return with(copy -> copy.stopTimeout = timeout);
  }

  /** Returns the certificate and its key; null for plain HTTP. */
  public @Nullable Tls tls() {
    return tls;
  }

  /** Serves HTTPS instead of HTTP. */
  public ServerOptions tls(Tls files) {
    return with(copy -> copy.tls = files);
  }

  /** Says whether HTTP/2 is offered, which by default it is not. */
  public boolean http2() {
    return http2;
  }

  /** Offers HTTP/2 beside HTTP/1.1. Browsers use it only with TLS. */
  public ServerOptions http2(boolean offered) {
    return with(copy -> copy.http2 = offered);
  }

  private ServerOptions with(Consumer<ServerOptions> change) {
    var copy = new ServerOptions();
    copy.host = host;
    copy.port = port;
    copy.threads = threads;
    copy.virtualThreads = virtualThreads;
    copy.queueSize = queueSize;
    copy.maxConnections = maxConnections;
    copy.maxHeaderSize = maxHeaderSize;
    copy.idleTimeout = idleTimeout;
    copy.stopTimeout = stopTimeout;
    copy.tls = tls;
    copy.http2 = http2;
    change.accept(copy);
    return copy;
  }

  private static int within(String what, long value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " is from " + least + " to " + most + ", not " + value + ".");
    }
    return (int) value;
  }
}
