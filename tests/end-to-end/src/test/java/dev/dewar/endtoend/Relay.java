package dev.dewar.endtoend;

import dev.dewar.Command;
import dev.dewar.toolkit.internal.resources.Closing;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;

/** Stands between an app and a service on loopback, and fails as a network does. */
final class Relay implements AutoCloseable {
  private enum State {
    OPEN,
    CUT,
    FROZEN
  }

  private final ServerSocket listener = new ServerSocket(0, 500, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final Set<Socket> abandoned = ConcurrentHashMap.newKeySet();
  private volatile int target;
  private volatile State state = State.OPEN;

  Relay(int target) throws IOException {
    this.target = target;
    inBackground(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  /** The URL of a service, by way of this relay. */
  String insteadOf(URI service) {
    return service.toString().replace(":" + service.getPort(), ":" + port());
  }

  /** Resets every connection, and each new one, as while the service restarts. */
  void cut() {
    state = State.CUT;
    sockets.forEach(Relay::reset);
  }

  /** Holds all bytes back until it is restored, as while the service is paused. */
  void freeze() {
    state = State.FROZEN;
  }

  /** The open connections go silent for good at both ends, and new ones work, as in a failover. */
  void abandon() {
    abandoned.addAll(sockets);
  }

  void restore() {
    state = State.OPEN;
  }

  /** Only new connections go there. */
  void moveTo(int port) {
    target = port;
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = listener.accept();
      sockets.add(client);
      inBackground(() -> connect(client));
    }
  }

  private void connect(Socket client) throws IOException {
    if (state == State.CUT) {
      reset(client);
      return;
    }
    var service = new Socket(InetAddress.getLoopbackAddress(), target);
    sockets.add(service);
    inBackground(() -> copy(client, service));
    inBackground(() -> copy(service, client));
  }

  private void copy(Socket from, Socket to) throws InterruptedException {
    var buffer = new byte[8192];
    try {
      to.setTcpNoDelay(true);
      for (int count = 0; count >= 0; count = from.getInputStream().read(buffer)) {
        awaitPassage(from);
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException ended) {
      // The other end is told below.
    }
    awaitPassage(from);
    for (Socket end : List.of(from, to)) {
      sockets.remove(end);
      Closing.closeOrLog(end);
    }
  }

  private void awaitPassage(Socket from) throws InterruptedException {
    while ((state == State.FROZEN || abandoned.contains(from)) && !listener.isClosed()) {
      Thread.sleep(20);
    }
  }

  private static void reset(Socket socket) {
    try (socket) {
      socket.setSoLinger(true, 0);
    } catch (IOException alreadyClosed) {
      // Then it is done.
    }
  }

  private static void inBackground(Command work) {
    var thread =
        new Thread(
            new FutureTask<>(
                () -> {
                  work.run();
                  return null;
                }),
            "relay");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }
}
