package dev.dewar.admin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Optional;

/** Tells the pictures that a browser may show from what users upload, which could hold a script. */
final class Uploads {
  private Uploads() {}

  static Optional<String> pictureType(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(12, bytes.length), ISO_8859_1);
    if (start.startsWith("\u0089PNG")) {
      return Optional.of("image/png");
    }
    if (start.startsWith("\u00ff\u00d8\u00ff")) {
      return Optional.of("image/jpeg");
    }
    if (start.startsWith("GIF8")) {
      return Optional.of("image/gif");
    }
    return start.startsWith("RIFF") && start.endsWith("WEBP")
        ? Optional.of("image/webp")
        : Optional.empty();
  }
}
