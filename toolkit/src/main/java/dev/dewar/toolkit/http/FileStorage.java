package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An uploaded file. It can be read any number of times until its request ends; to keep it, {@link
 * #save} it. Safe for several threads.
 */
public final class FileStorage {
  private final String filename;
  // As text, since a header of many parameters takes far more memory once it is parsed.
  private final String contentType;
  private final RequestBody body;
  private final long start;
  private final long size;

  FileStorage(String filename, String contentType, RequestBody body, long start, long end) {
    this.filename = filename;
    this.contentType = contentType;
    this.body = body;
    this.start = start;
    this.size = end - start;
  }

  /**
   * Returns the name as the client sent it; empty if no file was chosen. Pass it through {@code
   * SafePaths.secureFilename} before it touches a disk.
   */
  public String filename() {
    return filename;
  }

  /** Returns the type that the client claims. */
  public ContentType contentType() {
    return ContentType.parse(contentType);
  }

  /** Returns the type that the client claims, without its parameters. */
  public String mimetype() {
    return contentType().mimetype();
  }

  /** Returns the size in bytes. */
  public long size() {
    return size;
  }

  /** Says whether this is what a browser sends for a file input that was left empty. */
  public boolean isEmpty() {
    return filename.isEmpty() && size == 0;
  }

  /** Opens a new stream, from the first byte. */
  public InputStream stream() {
    return body.range(start, start + size);
  }

  /** Reads the whole content, in memory. */
  public byte[] read() {
    return body.file(start, start + size);
  }

  /** Writes the content to a file, which is replaced if it exists. */
  public void save(Path destination) throws IOException {
    try (var in = stream();
        var out = Files.newOutputStream(destination)) {
      in.transferTo(out);
    }
  }

  @Override
  public String toString() {
    return Text.quote(filename) + " (" + size + " bytes)";
  }
}
