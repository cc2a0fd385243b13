package dev.dewar.jetty;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.nio.channels.ServerSocketChannel;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.AbstractLifeCycle;

/**
 * Ends the process if the server does not come back after the heap has run out, so that a
 * supervisor can start it again.
 *
 * <p>An OutOfMemoryError can strike any thread and go unreported, and one in a selector ends that
 * for good. But the JVM clears every soft reference before it throws one. So until this class's own
 * is cleared it does nothing else, and a server that is merely busy or paused is never ended.
 */
final class Watchdog extends AbstractLifeCycle {
  /** As that of -XX:+ExitOnOutOfMemoryError. */
  private static final int EXIT_STATUS = 3;

  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(15);
  private static final int FAILURES = 4;
  private static final int GOOD_ROUNDS = 30;
  private static final int PROBE_MILLIS = 3000;
  private static final int PIECE = 32 * 1024;

  // Made now, since later there may be no memory for them.
  private final byte[] lastWords =
      ("The server ran out of memory and has not recovered, so it exits. Raise -Xmx, or look for a"
              + " leak with -XX:+HeapDumpOnOutOfMemoryError.\n")
          .getBytes(US_ASCII);
  private final FileOutputStream errors = new FileOutputStream(FileDescriptor.err);
  private final Runtime runtime = Runtime.getRuntime();
  private final byte[][] room = new byte[(int) Math.min(256, runtime.maxMemory() / 32 / PIECE)][];

  private final ServerConnector connector;
  private final Chores chores;
  private final Thread thread = new Thread(this::watch, "dewar-watchdog");
  private SoftReference<Object> canary = new SoftReference<>(new Object());
  private int roundsToCheck;

  Watchdog(ServerConnector connector, Chores chores) {
    this.connector = connector;
    this.chores = chores;
    thread.setDaemon(true);
  }

  @Override
  protected void doStart() {
    // Halting needs the class that this loads.
    runtime.removeShutdownHook(thread);
    thread.start();
  }

  @Override
  protected void doStop() {
    LockSupport.unpark(thread);
  }

  private void watch() {
    int failures = 0;
    long lastGood = System.nanoTime();
    while (isStarting() || isRunning()) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      if (isWell()) {
        failures = 0;
        lastGood = System.nanoTime();
      } else if (++failures >= FAILURES && System.nanoTime() - lastGood > PATIENCE_NANOS) {
        exit();
      }
    }
  }

  private boolean isWell() {
    try {
      if (canary.get() == null) {
        roundsToCheck = GOOD_ROUNDS;
        canary = new SoftReference<>(new Object());
      }
      if (roundsToCheck == 0 || !connector.isOpen()) {
        return true;
      }
      takeSomeMemory();
      chores.resume();
      // The connector gives each new connection to the next selector.
      for (int i = 0; i < 2 * connector.getSelectorManager().getSelectorCount(); i++) {
        if (connector.isAccepting()) {
          probe();
        }
      }
      roundsToCheck--;
      return true;
    } catch (Throwable e) {
      roundsToCheck = GOOD_ROUNDS;
      return false;
    }
  }

  /** With less free than this, the JVM does little but collect garbage. */
  private void takeSomeMemory() {
    try {
      for (int i = 0; i < room.length; i++) {
        room[i] = new byte[PIECE];
      }
    } finally {
      for (int i = 0; i < room.length; i++) {
        room[i] = lastWords;
      }
    }
  }

  /** A server that works closes a connection on which the client has nothing to say. */
  private void probe() throws IOException {
    var bound =
        (InetSocketAddress) ((ServerSocketChannel) connector.getTransport()).getLocalAddress();
    InetAddress address =
        bound.getAddress().isAnyLocalAddress()
            ? InetAddress.getLoopbackAddress()
            : bound.getAddress();
    try (var socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(address, bound.getPort()), PROBE_MILLIS);
      socket.setSoTimeout(PROBE_MILLIS);
      socket.shutdownOutput();
      socket.getInputStream().read();
    } catch (SocketException e) {
      // A reset is an answer too, and a lack of descriptors is no fault of the server's threads.
    }
  }

  private void exit() {
    try {
      errors.write(lastWords);
    } catch (IOException | OutOfMemoryError e) {
      // The status tells it too.
    } finally {
      // Shutdown hooks would need the memory and the threads that are gone.
      runtime.halt(EXIT_STATUS);
    }
  }
}
