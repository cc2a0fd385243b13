package dev.dewar.toolkit.server;

/** How an embedded server listens. Each option gives a changed copy. Immutable. */
public final class ServerOptions {
  /** 127.0.0.1, port 5000. */
  public static final ServerOptions DEFAULT = new ServerOptions("127.0.0.1", 5000);

  private final String host;
  private final int port;

  private ServerOptions(String host, int port) {
    this.host = host;
    this.port = port;
  }

  public String host() {
    return host;
  }

  /** The address to listen on; 0.0.0.0 is all of the machine's. */
  public ServerOptions host(String host) {
    return new ServerOptions(host, port);
  }

  public int port() {
    return port;
  }

  /** 0 takes any free port. */
  public ServerOptions port(int port) {
    if (port < 0 || port > 65535) {
      throw new IllegalArgumentException("A port is from 0 to 65535, not " + port + ".");
    }
    return new ServerOptions(host, port);
  }
}
