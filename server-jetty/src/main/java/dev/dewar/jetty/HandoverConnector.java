package dev.dewar.jetty;

import java.io.Closeable;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.concurrent.Executor;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SelectorManager;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.IO;
import org.eclipse.jetty.util.thread.Invocable;
import org.eclipse.jetty.util.thread.Scheduler;
import org.eclipse.jetty.util.thread.TryExecutor;
import org.jspecify.annotations.Nullable;

/**
 * A port whose selectors work with a {@link Handover}. They answer quick requests themselves, so
 * each core has one.
 */
final class HandoverConnector extends ServerConnector {
  HandoverConnector(Server jetty, ConnectionFactory[] protocols) {
    super(jetty, -1, Runtime.getRuntime().availableProcessors(), protocols);
  }

  @Override
  protected SelectorManager newSelectorManager(Executor pool, Scheduler scheduler, int selectors) {
    var handover =
        new Handover(
            TryExecutor.asTryExecutor(pool),
            new BusyCores(BusyCores::machineLoad, pool, System::nanoTime));
    SelectorManager manager = super.newSelectorManager(handover, scheduler, selectors);
    // As the manager's first bean, it starts before the selectors and stops after them.
    manager.addBean(handover, true);
    return manager;
  }

  @Override
  protected SocketChannelEndPoint newEndPoint(
      SocketChannel channel, ManagedSelector selector, SelectionKey key) {
    var handover = (Handover) getSelectorManager().getExecutor();
    var endPoint =
        new SocketChannelEndPoint(channel, selector, key, getScheduler()) {
          @Override
          public @Nullable Runnable onSelected() {
            Runnable task = super.onSelected();
            return task == null ? null : new Timed(task, handover);
          }
        };
    endPoint.setIdleTimeout(getIdleTimeout());
    return endPoint;
  }

  /** Whatever a ready socket leads to: a request, a WebSocket's message or a step of TLS. */
  private record Timed(Runnable task, Handover handover) implements Invocable.Task, Closeable {
    @Override
    public void run() {
      long start = System.nanoTime();
      task.run();
      // The thread goes on to other clients' requests, without returning to the pool that clears
      // this.
      Thread.interrupted();
      handover.took(System.nanoTime() - start);
    }

    @Override
    public InvocationType getInvocationType() {
      return Invocable.getInvocationType(task);
    }

    /** Jetty closes a task that no thread will run, and so its connection. */
    @Override
    public void close() {
      if (task instanceof Closeable connection) {
        IO.close(connection);
      }
    }
  }
}
