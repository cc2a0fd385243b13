package dev.dewar.internal.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.syntax.Percent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import javax.tools.SimpleJavaFileObject;
import org.jspecify.annotations.Nullable;

/** A file that the compiler or an annotation processor writes, and may read again. */
final class MemoryFile extends SimpleJavaFileObject {
  private @Nullable ByteArrayOutputStream content;

  MemoryFile(String path, Kind kind) {
    super(URI.create("memory:///" + Percent.URL.encode(path)), kind);
  }

  @Override
  public OutputStream openOutputStream() {
    content = new ByteArrayOutputStream();
    return content;
  }

  @Override
  public Writer openWriter() {
    return new OutputStreamWriter(openOutputStream(), UTF_8);
  }

  @Override
  public InputStream openInputStream() throws FileNotFoundException {
    return new ByteArrayInputStream(written());
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) throws FileNotFoundException {
    return new String(written(), UTF_8);
  }

  /** Null if nothing was written. */
  byte @Nullable [] bytes() {
    return content == null ? null : content.toByteArray();
  }

  private byte[] written() throws FileNotFoundException {
    byte[] bytes = bytes();
    if (bytes == null) {
      throw new FileNotFoundException(getName());
    }
    return bytes;
  }
}
