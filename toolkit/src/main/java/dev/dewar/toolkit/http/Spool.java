package dev.dewar.toolkit.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that can be read again: in memory while they are few and there is room, then in a temporary
 * file.
 */
final class Spool implements AutoCloseable {
  static final int MEMORY_LIMIT = 500_000;

  private static final byte[] NOTHING = {};

  private final BodyAllowance allowance;
  private byte[] memory = NOTHING;
  private @Nullable FileChannel file;
  private long size;

  Spool(BodyAllowance allowance) {
    this.allowance = allowance;
  }

  long size() {
    return size;
  }

  void append(byte[] bytes, int offset, int length) throws IOException {
    if (file == null && growTo(size + length)) {
      System.arraycopy(bytes, offset, memory, (int) size, length);
    } else {
      if (file == null) {
        // On Unix this unlinks the file at once, so not even a killed process leaves it behind.
        file =
            FileChannel.open(
                Files.createTempFile("dewar-body-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        write(file, ByteBuffer.wrap(memory, 0, (int) size));
        memory = NOTHING;
        allowance.releaseBuffer();
      }
      write(file, ByteBuffer.wrap(bytes, offset, length));
    }
    size += length;
  }

  /** False if that much belongs in a file. */
  private boolean growTo(long needed) {
    if (needed <= memory.length) {
      return true;
    }
    int capacity = (int) Math.min(MEMORY_LIMIT, Math.max(size * 2, needed));
    if (needed > MEMORY_LIMIT || !allowance.mayBuffer(capacity)) {
      return false;
    }
    memory = Arrays.copyOf(memory, capacity);
    return true;
  }

  private static void write(FileChannel file, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }

  /** Reads from a position below {@link #size}. */
  int read(long position, byte[] into, int offset, int length) throws IOException {
    int count = (int) Math.min(length, size - position);
    if (file != null) {
      return file.read(ByteBuffer.wrap(into, offset, count), position);
    }
    System.arraycopy(memory, (int) position, into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    memory = NOTHING;
    if (file != null) {
      file.close();
    }
  }
}
