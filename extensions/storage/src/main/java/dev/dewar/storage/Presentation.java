package dev.dewar.storage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.http.Response;
import java.util.Locale;
import java.util.Map;

/**
 * How a file is sent to a browser. Its key's ending decides, and never what its uploader claimed.
 * What could run as a page of the site is a download.
 */
record Presentation(String type, String disposition) {
  private static final Map<String, String> SHOWN =
      Map.ofEntries(
          Map.entry("png", "image/png"),
          Map.entry("jpg", "image/jpeg"),
          Map.entry("jpeg", "image/jpeg"),
          Map.entry("gif", "image/gif"),
          Map.entry("webp", "image/webp"),
          Map.entry("avif", "image/avif"),
          Map.entry("mp4", "video/mp4"),
          Map.entry("webm", "video/webm"),
          Map.entry("mp3", "audio/mpeg"),
          Map.entry("ogg", "audio/ogg"),
          Map.entry("wav", "audio/wav"),
          Map.entry("pdf", "application/pdf"),
          Map.entry("txt", "text/plain; charset=utf-8"));

  /**
   * @param filename is what the browser saves it as
   */
  static Presentation of(String key, String filename) {
    int dot = key.lastIndexOf('.');
    String ending = dot < 0 ? "" : key.substring(dot + 1).toLowerCase(Locale.ROOT);
    String shown = SHOWN.get(ending);
    Response naming =
        shown != null ? Response.empty().inline(filename) : Response.empty().download(filename);
    // An img element shows an SVG that is a download, and runs none of its scripts.
    String other = ending.equals("svg") ? "image/svg+xml" : "application/octet-stream";
    return new Presentation(
        requireNonNullElse(shown, other),
        requireNonNull(naming.headers().get("Content-Disposition")));
  }

  Response applyTo(Response file) {
    return file.header("Content-Type", type)
        .header("Content-Disposition", disposition)
        .header("X-Content-Type-Options", "nosniff")
        .header("Cache-Control", "private, no-cache");
  }
}
