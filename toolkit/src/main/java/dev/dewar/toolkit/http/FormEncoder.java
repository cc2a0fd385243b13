package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.syntax.Percent;
import java.io.ByteArrayOutputStream;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Encodes a form as a browser does. */
final class FormEncoder {
  private final StringJoiner urlEncoded = new StringJoiner("&");
  private final ByteArrayOutputStream multipart = new ByteArrayOutputStream();
  private final String boundary = "dewar-" + UUID.randomUUID();
  private boolean hasFile;

  /** A text field has no file name. */
  void add(String name, @Nullable String filename, String contentType, byte[] content) {
    if (filename == null) {
      urlEncoded.add(Percent.field(name, new String(content, UTF_8)));
    } else {
      hasFile = true;
    }
    write("--" + boundary + "\r\nContent-Disposition: form-data; name=" + quote(name));
    if (filename != null) {
      write("; filename=" + quote(filename) + "\r\nContent-Type: " + contentType);
    }
    write("\r\n\r\n");
    multipart.writeBytes(content);
    write("\r\n");
  }

  void writeTo(RequestBuilder request, boolean alwaysMultipart) {
    if (hasFile || alwaysMultipart) {
      write("--" + boundary + "--\r\n");
      request
          .header("Content-Type", "multipart/form-data; boundary=" + boundary)
          .body(multipart.toByteArray());
    } else {
      request
          .header("Content-Type", "application/x-www-form-urlencoded")
          .body(urlEncoded.toString());
    }
  }

  private static String quote(String name) {
    return '"'
        + name.replace("\\", "\\\\").replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A")
        + '"';
  }

  private void write(String text) {
    multipart.writeBytes(text.getBytes(UTF_8));
  }
}
