package dev.dewar.testing;

import dev.dewar.internal.Unchecked;
import dev.dewar.toolkit.http.BodyWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Turns a body that is written into one that is read. The writer runs on a thread of its own, but
 * only while the reader waits for it, so a test sees the same order of events on every run.
 */
final class BodyPipe extends InputStream {
  private final Semaphore writersTurn = new Semaphore(0);
  private final Semaphore readersTurn = new Semaphore(0);
  // The semaphores order all access to these.
  private InputStream chunk = InputStream.nullInputStream();
  private @Nullable Throwable failure;
  private boolean ended;
  private boolean readerLeft;

  BodyPipe(BodyWriter body) {
    var thread = new Thread(() -> write(body), "dewar-test-stream");
    thread.setDaemon(true);
    thread.start();
  }

  private void write(BodyWriter body) {
    writersTurn.acquireUninterruptibly();
    try {
      if (!readerLeft) {
        body.writeTo(new Sink());
      }
    } catch (Throwable e) {
      failure = e;
    } finally {
      ended = true;
      readersTurn.release();
    }
  }

  @Override
  public int read() throws IOException {
    return awaitBytes() ? chunk.read() : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : awaitBytes() ? chunk.read(into, offset, length) : -1;
  }

  private boolean awaitBytes() throws IOException {
    while (chunk.available() == 0 && !ended) {
      writersTurn.release();
      try {
        readersTurn.acquire();
      } catch (InterruptedException e) {
        ended = true;
        readerLeft = true;
        writersTurn.release();
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
    }
    if (failure != null && !readerLeft) {
      throw Unchecked.of(failure);
    }
    return chunk.available() > 0;
  }

  @Override
  public void close() {
    readerLeft = true;
    if (!ended) {
      writersTurn.release();
      readersTurn.acquireUninterruptibly();
    }
  }

  private final class Sink extends OutputStream {
    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (!readerLeft) {
        chunk = new ByteArrayInputStream(Arrays.copyOfRange(bytes, offset, offset + length));
        readersTurn.release();
        writersTurn.acquireUninterruptibly();
      }
      if (readerLeft) {
        throw new IOException("The client has left.");
      }
    }
  }
}
