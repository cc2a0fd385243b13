package dev.dewar.toolkit.internal.memory;

/** The room for what clients send: request bodies, and the messages of WebSockets. */
public final class Bodies {
  public static final Budget ROOM = new Budget(Heap.BODIES);

  /** The most that one client holds of it, which leaves some for small bodies. */
  public static final long LARGEST_SHARE = Heap.BODIES / 8 * 7;

  private Bodies() {}
}
