package dev.dewar.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Times a page while thousands of listeners get a broadcast every second. */
final class Broadcast {
  private static final int LISTENERS = 5000;
  private static final int PAGES_PER_SECOND = 200;
  private static final long SECOND = 1_000_000_000;

  /** Each body and each event ends with this, and no header has it. */
  private static final byte END = '!';

  private final InetSocketAddress server;
  private final Selector listeners;

  private Broadcast(int port, Selector listeners) {
    this.server = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    this.listeners = listeners;
  }

  /** Returns a table. */
  static String measure(Plan plan, Path scratch) throws Exception {
    try (var running = new Running(Peer.DEWAR::news, scratch.resolve("listeners.log"));
        var selector = Selector.open()) {
      try {
        return new Broadcast(running.port, selector).table(plan);
      } finally {
        for (SelectionKey listener : selector.keys()) {
          listener.channel().close();
        }
      }
    }
  }

  private String table(Plan plan) throws Exception {
    long heapBefore = heap();
    for (int i = 0; i < LISTENERS; i++) {
      listen();
    }
    run(plan.warmUp());
    Timings timings = run(plan.rounds() * plan.burst() * 2);
    return String.format(
        Locale.ROOT,
        """
        | With %,d listeners in a heap of 256 MB | Result |
        |---|---|
        | A page: median, p99 and longest | %.1f ms, %.1f ms, %.1f ms |
        | A broadcast, until the last listener has it: median and longest | %.0f ms, %.0f ms |
        | Heap for each listener | %.1f KB |
        """,
        LISTENERS,
        millisAt(0.5, timings.pages),
        millisAt(0.99, timings.pages),
        millisAt(1, timings.pages),
        millisAt(0.5, timings.broadcasts),
        millisAt(1, timings.broadcasts),
        (heap() - heapBefore) / 1000.0 / LISTENERS);
  }

  private record Timings(List<Long> pages, List<Long> broadcasts) {}

  private static double millisAt(double quantile, List<Long> nanos) {
    int index = (int) Math.ceil(quantile * nanos.size()) - 1;
    return nanos.stream().sorted().toList().get(index) / 1e6;
  }

  private void listen() throws IOException {
    SocketChannel channel = SocketChannel.open(server);
    String greeting = ask(channel, "/listen", '\n');
    if (!greeting.startsWith("HTTP/1.1 200")) {
      throw new IllegalStateException("A listener was refused: " + greeting);
    }
    channel.configureBlocking(false).register(listeners, SelectionKey.OP_READ);
  }

  private Timings run(int seconds) throws Exception {
    var pages = new FutureTask<>(() -> askForPages(seconds));
    new Thread(pages).start();
    var broadcasts = new ArrayList<Long>();
    try (var sender = SocketChannel.open(server)) {
      for (int i = 0; i < seconds; i++) {
        long start = System.nanoTime();
        ask(sender, "/broadcast", END);
        awaitEveryListener();
        broadcasts.add(System.nanoTime() - start);
        TimeUnit.NANOSECONDS.sleep(start + SECOND - System.nanoTime());
      }
    }
    return new Timings(pages.get(), broadcasts);
  }

  /** Each is timed from when it was due, so a stall counts for every request that it holds up. */
  private List<Long> askForPages(int seconds) throws IOException {
    var times = new ArrayList<Long>();
    try (var visitor = SocketChannel.open(server)) {
      long start = System.nanoTime();
      for (int i = 0; i < seconds * PAGES_PER_SECOND; i++) {
        long due = start + i * SECOND / PAGES_PER_SECOND;
        while (due - System.nanoTime() > 0) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        ask(visitor, "/text", END);
        times.add(System.nanoTime() - due);
      }
    }
    return times;
  }

  private void awaitEveryListener() throws IOException {
    var buffer = ByteBuffer.allocateDirect(4096);
    for (int missing = LISTENERS; missing > 0; listeners.selectedKeys().clear()) {
      if (listeners.select(10_000) == 0) {
        throw new IllegalStateException(missing + " listeners did not get the broadcast.");
      }
      for (SelectionKey listener : listeners.selectedKeys()) {
        read((SocketChannel) listener.channel(), buffer);
        while (buffer.hasRemaining()) {
          missing -= buffer.get() == END ? 1 : 0;
        }
      }
    }
  }

  private long heap() throws IOException {
    try (var channel = SocketChannel.open(server)) {
      return Long.parseLong(ask(channel, "/heap", END).replaceAll("(?s).*\n|!", ""));
    }
  }

  private static String ask(SocketChannel channel, String path, int end) throws IOException {
    channel.write(US_ASCII.encode("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n"));
    var answer = new StringBuilder();
    var buffer = ByteBuffer.allocate(1024);
    while (answer.toString().indexOf(end) < 0) {
      answer.append(US_ASCII.decode(read(channel, buffer)));
    }
    return answer.toString();
  }

  private static ByteBuffer read(SocketChannel channel, ByteBuffer into) throws IOException {
    if (channel.read(into.clear()) < 0) {
      throw new EOFException("The server closed a connection.");
    }
    return into.flip();
  }
}
