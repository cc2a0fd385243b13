package dev.dewar.toolkit.internal.memory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The messages in all {@link Backlog}s, under one budget. Equal messages are kept once, so a
 * broadcast costs the same for one client as for thousands. Past the budget, the clients that are
 * furthest behind are dropped. Its monitor guards it and its backlogs.
 */
public final class Unsent {
  public static final Unsent SHARED = new Unsent(Heap.UNSENT);

  private static final int PER_MESSAGE = 128;
  private static final int PER_HOLDER = 8;

  private static final class Kept {
    final Object message;
    int holders;

    Kept(Object message) {
      this.message = message;
    }
  }

  private final long capacity;
  private final Map<Object, Kept> kept = new HashMap<>();
  private final Set<Backlog> waiting = new HashSet<>();
  private long used;

  Unsent(long capacity) {
    this.capacity = capacity;
  }

  public Backlog newBacklog(Backlog.Reader reader) {
    return new Backlog(this, reader);
  }

  /** Call it before taking the lock: a string remembers its hash, which takes a while to make. */
  @SuppressWarnings("ReturnValueIgnored")
  static void prepare(Object message) {
    message.hashCode();
  }

  static long lengthOf(Object message) {
    return message instanceof String text ? text.length() : ((byte[]) message).length;
  }

  private static long sizeOf(Object message) {
    return PER_MESSAGE + lengthOf(message) * (message instanceof String ? 2 : 1);
  }

  /** Returns the one instance that stands for all equal messages. */
  Object hold(Backlog holder, Object message) {
    Kept entry = kept.computeIfAbsent(message, Kept::new);
    used += PER_HOLDER + (entry.holders++ == 0 ? sizeOf(message) : 0);
    waiting.add(holder);
    return entry.message;
  }

  void release(Object message) {
    used -= PER_HOLDER;
    Kept entry = kept.get(message);
    if (entry != null && --entry.holders == 0) {
      kept.remove(message);
      used -= sizeOf(message);
    }
  }

  void forget(Backlog empty) {
    waiting.remove(empty);
  }

  void count(long bytes) {
    used += bytes;
  }

  boolean isHalfFull() {
    return used > capacity / 2;
  }

  synchronized long used() {
    return used;
  }

  /** Returns those that were dropped. The last stays, so one message may exceed the budget. */
  List<Backlog> makeRoom() {
    if (used <= capacity || waiting.size() < 2) {
      return List.of();
    }
    long now = System.nanoTime();
    var furthestFirst = new ArrayList<>(waiting);
    furthestFirst.sort(Comparator.comparingDouble(backlog -> -backlog.lag(now)));
    int count = 0;
    // Somewhat more than is needed, so that the next message does not sort them again.
    while (used > capacity / 8 * 7 && count < furthestFirst.size() - 1) {
      furthestFirst.get(count++).clear();
    }
    return furthestFirst.subList(0, count);
  }
}
