package dev.dewar.toolkit.internal.memory;

/** How the heap is shared out, in bytes. The last quarter is left to the app itself. */
public final class Heap {
  public static final long SIZE = Runtime.getRuntime().maxMemory();

  /** For password hashes that are being computed. */
  public static final long HASHING = SIZE / 4;

  /** For open event streams and WebSockets. */
  public static final long LISTENERS = SIZE / 4;

  /** For request bodies and WebSocket messages, and what they are parsed into. */
  public static final long BODIES = SIZE / 8;

  /** For events and messages that their clients have not read yet. */
  public static final long UNSENT = SIZE / 16;

  /** For connections that are between requests, and for headers. */
  public static final long HEADERS = SIZE / 16;

  private Heap() {}
}
