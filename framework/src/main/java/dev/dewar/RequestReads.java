package dev.dewar;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a request's code has read of the things that differ between visitors. A cache so learns whom
 * an answer may be given to. It stays empty unless {@link Dewar#recordReads} was called. Safe for
 * several threads.
 */
public final class RequestReads {
  /** What was read. */
  public enum Kind {
    /** The name is in lower case, or "*" for all. */
    HEADER,
    /** The name is "*" for all. */
    COOKIE,
    ADDRESS,
    SESSION,
    /** No read: the session has changed, or a hook was added for this request. */
    SIDE_EFFECT,
    /** Something that was worked out earlier from other reads, such as the current user. */
    VALUE,
    /** A text that no other answer may hold, such as a CSRF token. The name is the text. */
    SECRET
  }

  /** One thing that was read. The name is empty where the kind says it all. Immutable. */
  public record Read(Kind kind, String name) {}

  static final RequestReads NONE = new RequestReads(false, () -> {});

  private final boolean records;
  private final Runnable looking;
  // Each read has the count at which it was last made.
  private final Map<Read, Long> reads = new LinkedHashMap<>();
  private long count;
  private @Nullable Thread ignored;

  /** The code notes what can only be found out by looking. */
  RequestReads(boolean records, Runnable looking) {
    this.looking = looking;
    this.records = records;
  }

  /** Notes a read that Dewar cannot see by itself. */
  public void add(Kind kind, String name) {
    if (records) {
      record(new Read(kind, name));
    }
  }

  private synchronized void record(Read read) {
    if (!Thread.currentThread().equals(ignored)) {
      reads.put(read, ++count);
    }
  }

  /** Returns a mark of this moment, for {@link #since}. The request's start is 0. */
  public synchronized long mark() {
    return count;
  }

  /** Returns what was read after a mark. */
  public synchronized List<Read> since(long mark) {
    looking.run();
    return reads.entrySet().stream()
        .filter(read -> read.getValue() > mark)
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Runs code whose reads do not shape the answer, such as one that logs the address. It must not
   * be the first to ask for something that is kept for later, such as the current user.
   */
  public <T> T ignoring(Supplier<T> code) {
    if (!records) {
      return code.get();
    }
    Thread before = ignore(Thread.currentThread());
    try {
      return code.get();
    } finally {
      ignore(before);
    }
  }

  private synchronized @Nullable Thread ignore(@Nullable Thread thread) {
    Thread before = ignored;
    ignored = thread;
    return before;
  }
}
