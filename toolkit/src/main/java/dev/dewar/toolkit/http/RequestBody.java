package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.bridge.FromClient;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A body that arrives once and can be read many times, in any form. What has arrived is kept in a
 * {@link Spool}, and uploaded files are ranges of it. Copies of a request share one.
 */
final class RequestBody implements AutoCloseable {
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  private final Supplier<InputStream> opener;
  private final long declaredLength;
  // Not synchronized, which would pin a virtual thread while it waits for a slow client.
  private final ReentrantLock lock = new ReentrantLock();
  private final BodyAllowance allowance;
  private final Spool spool;
  private long filesRead;
  private @Nullable InputStream source;
  private long received;
  private boolean closed;
  private @Nullable RuntimeException failure;
  private volatile @Nullable ParsedForm form;

  /** A copy of the request may have another Content-Type or other limits. */
  private record ParsedForm(ContentType type, Limits limits, FormData data) {}

  /** The length is -1 if it is unknown. */
  RequestBody(Supplier<InputStream> opener, long declaredLength) {
    this.opener = opener;
    this.declaredLength = declaredLength;
    allowance = new BodyAllowance(opener instanceof FromClient);
    spool = new Spool(allowance);
  }

  long declaredLength() {
    return declaredLength;
  }

  /** The whole body. Unless {@code keep} is set, what arrives from now on cannot be read again. */
  InputStream open(Limits limits, boolean keep) {
    limits.check(Limit.MAX_CONTENT_LENGTH, declaredLength);
    return new Cursor(0, Long.MAX_VALUE, limits, keep);
  }

  /** A range that has already arrived. */
  InputStream range(long from, long to) {
    return new Cursor(from, to, Limits.DEFAULT.maxContentLength(to), true);
  }

  /**
   * The whole body, in memory. It has all arrived before it takes any, so a slow client holds none.
   *
   * @param costPerByte the memory that the caller will have taken for each byte, this copy included
   * @param limit one more limit on its size
   */
  byte[] bytes(Limits limits, Limit limit, int costPerByte) {
    InputStream in = open(limits, true);
    limits.check(limit, declaredLength);
    var buffer = new byte[declaredLength >= 0 ? (int) Math.min(declaredLength + 1, 8192) : 8192];
    long size = 0;
    try {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        limits.check(limit, size);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    need(size * costPerByte);
    return copyOf(0, size);
  }

  /** An uploaded file, in memory. */
  byte[] file(long from, long to) {
    lock.lock();
    try {
      need(to - from);
      filesRead += to - from;
      allowance.hold(Math.min(filesRead, received));
    } finally {
      lock.unlock();
    }
    return copyOf(from, to);
  }

  /** A range that has already arrived, and that the caller has made room for. */
  byte[] copyOf(long from, long to) {
    if (to - from > MAX_ARRAY) {
      throw new RequestEntityTooLarge("The body is too large to be read into memory.");
    }
    var bytes = new byte[(int) (to - from)];
    // In pieces, since the JDK reads a file through a direct buffer of the same size.
    for (int at = 0; at < bytes.length; ) {
      at += read(from + at, bytes, at, Math.min(bytes.length - at, 64 * 1024), true);
    }
    return bytes;
  }

  /** Makes room for what the body is about to be parsed into. It may wait for other requests. */
  void need(long bytes) {
    lock.lock();
    try {
      requireOpen();
      allowance.need(bytes);
    } finally {
      lock.unlock();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException(
          "The request has ended, and its body is gone. Read or save what you need before the"
              + " response is sent.");
    }
  }

  FormData form(ContentType type, Limits limits) {
    ParsedForm parsed = form;
    if (parsed == null || !parsed.type.equals(type) || !parsed.limits.equals(limits)) {
      parsed = new ParsedForm(type, limits, FormData.parse(this, type, limits));
      form = parsed;
    }
    return parsed.data;
  }

  private int read(long position, byte[] into, int offset, int length, boolean keep) {
    lock.lock();
    try {
      requireOpen();
      if (failure != null) {
        throw failure;
      }
      if (position < spool.size()) {
        return spool.read(position, into, offset, length);
      }
      if (position < received) {
        throw new IllegalStateException(
            "The body was already read through stream(), which keeps nothing. Call data(), form()"
                + " or json() first, or instead.");
      }
      int count = receive(into, offset, length);
      if (count > 0) {
        boolean whole = received == spool.size();
        received += count;
        if (keep && whole) {
          spool.append(into, offset, count);
        }
      }
      return count;
    } catch (IOException e) {
      failure = new UncheckedIOException("Cannot keep the body in a temporary file.", e);
      throw failure;
    } finally {
      lock.unlock();
    }
  }

  private int receive(byte[] into, int offset, int length) {
    try {
      if (source == null) {
        source = opener.get();
      }
      return source.read(into, offset, length);
    } catch (IOException | UncheckedIOException e) {
      failure =
          isTimeout(e)
              ? new RequestTimeout("The body did not arrive in time.")
              : new BadRequest("The body was cut off after " + received + " bytes.");
      throw failure;
    }
  }

  private static boolean isTimeout(@Nullable Throwable error) {
    return error != null
        && (error instanceof SocketTimeoutException
            || error instanceof TimeoutException
            || isTimeout(error.getCause()));
  }

  @Override
  public void close() throws IOException {
    lock.lock();
    try {
      closed = true;
      allowance.release();
      spool.close();
    } finally {
      lock.unlock();
    }
  }

  private final class Cursor extends InputStream {
    private final long end;
    private final Limits limits;
    private final boolean keep;
    private long position;

    Cursor(long start, long end, Limits limits, boolean keep) {
      this.position = start;
      this.end = end;
      this.limits = limits;
      this.keep = keep;
    }

    @Override
    public int read() throws IOException {
      var one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (length == 0) {
        return 0;
      }
      if (position == end) {
        return -1;
      }
      int count =
          RequestBody.this.read(
              position, into, offset, (int) Math.min(length, end - position), keep);
      position += Math.max(0, count);
      limits.check(Limit.MAX_CONTENT_LENGTH, position);
      return count;
    }
  }
}
