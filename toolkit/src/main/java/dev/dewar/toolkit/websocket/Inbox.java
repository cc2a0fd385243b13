package dev.dewar.toolkit.websocket;

import dev.dewar.toolkit.http.internal.LongLived;
import dev.dewar.toolkit.internal.memory.Bodies;
import dev.dewar.toolkit.internal.memory.Heap;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Runs one socket's receivers in order, on the threads that all receivers share. What waits for
 * them counts against the heap's budget.
 */
final class Inbox {
  private static final int KIB = 1024;

  /** This much needs no asking, so that a full budget refuses no short message. */
  private static final int FREE = 2 * KIB;

  private static final int PER_TASK = 128;
  private static final int HOLD_BACK_AT = 128 * KIB;
  private static final int MAX_AHEAD = 4 << 20;

  private record Task(Runnable code, long bytes) {}

  private final LongLived connections;
  // Not synchronized, which would pin a virtual thread while it waits.
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition progress = lock.newCondition();
  private final Queue<Task> tasks = new ArrayDeque<>(1);
  private long waiting;
  private long arriving;
  private long taken;
  private boolean closed;
  private volatile boolean holdingBack;

  Inbox(LongLived connections) {
    this.connections = connections;
  }

  /**
   * Makes room for more of the message that is arriving. Call it on the container's thread, which
   * it may keep waiting: that is the only way to stop a container from reading. False if the client
   * is too far ahead of the receivers.
   */
  boolean makeRoom(long bytes) {
    lock.lock();
    try {
      if (waiting > HOLD_BACK_AT && connections.heldBack().tryAcquire()) {
        holdBack();
      }
      arriving += bytes;
      return !closed && (waiting <= MAX_AHEAD || tasks.size() < 2) && settle();
    } finally {
      lock.unlock();
    }
  }

  private void holdBack() {
    holdingBack = true;
    try {
      while (waiting > HOLD_BACK_AT / 2 && !closed && !connections.mustEnd()) {
        boolean unused = progress.await(200, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      holdingBack = false;
      connections.heldBack().release();
    }
  }

  /** Whether the client's frames, its pongs too, are being left unread. */
  boolean isHoldingBack() {
    return holdingBack;
  }

  /** Takes from the budget, or gives back, to match what is held. False if there is too little. */
  private boolean settle() {
    long needed = Math.min(Math.max(0, waiting + arriving - FREE), Heap.BODIES / 2);
    long wanted = (needed + KIB - 1) / KIB * KIB;
    if (wanted < taken) {
      Bodies.ROOM.give(taken - wanted);
    } else if (wanted > taken && (Bodies.ROOM.isLow() || !Bodies.ROOM.tryTake(wanted - taken))) {
      return false;
    }
    taken = wanted;
    return true;
  }

  /** Queues the code that takes the message for which room was made. It must not throw. */
  void addMessage(Runnable code) {
    add(code, true);
  }

  /** Queues other code. It must not throw. */
  void add(Runnable code) {
    add(code, false);
  }

  private void add(Runnable code, boolean takesMessage) {
    boolean idle;
    lock.lock();
    try {
      var task = new Task(code, PER_TASK + (takesMessage ? arriving : 0));
      arriving = takesMessage ? 0 : arriving;
      waiting += task.bytes;
      idle = tasks.isEmpty();
      tasks.add(task);
    } finally {
      lock.unlock();
    }
    if (idle) {
      connections.receivers().execute(this::runOne);
    }
  }

  /** No more messages come. Those that wait are still received. */
  void close() {
    lock.lock();
    try {
      closed = true;
      arriving = 0;
      settle();
      progress.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** One at a time, so that a busy socket lets others have their turn. */
  private void runOne() {
    Task task;
    lock.lock();
    try {
      task = tasks.element();
    } finally {
      lock.unlock();
    }
    try {
      task.code.run();
    } finally {
      if (finish(task)) {
        connections.receivers().execute(this::runOne);
      }
    }
  }

  /** True if more wait. */
  private boolean finish(Task task) {
    lock.lock();
    try {
      tasks.remove();
      waiting -= task.bytes;
      settle();
      progress.signalAll();
      return !tasks.isEmpty();
    } finally {
      lock.unlock();
    }
  }
}
