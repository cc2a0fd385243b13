package dev.dewar.toolkit.internal;

import static java.util.Objects.requireNonNullElse;

import java.net.URLConnection;
import java.util.Map;

/**
 * Media types of files. The web's own are listed here, since the JDK's table differs between
 * versions.
 */
public final class MimeTypes {
  private static final Map<String, String> BY_EXTENSION =
      HeaderSyntax.pairs(
          """
          html=text/html, htm=text/html, css=text/css, js=text/javascript, mjs=text/javascript,
          txt=text/plain, md=text/markdown, csv=text/csv, ics=text/calendar, vtt=text/vtt,
          json=application/json, map=application/json, webmanifest=application/manifest+json,
          xml=application/xml, xhtml=application/xhtml+xml, rss=application/rss+xml,
          atom=application/atom+xml, yaml=application/yaml, yml=application/yaml,
          pdf=application/pdf, zip=application/zip, gz=application/gzip, wasm=application/wasm,
          svg=image/svg+xml, png=image/png, jpg=image/jpeg, jpeg=image/jpeg, gif=image/gif,
          webp=image/webp, avif=image/avif, ico=image/vnd.microsoft.icon,
          woff=font/woff, woff2=font/woff2, ttf=font/ttf, otf=font/otf,
          mp3=audio/mpeg, ogg=audio/ogg, wav=audio/wav, mp4=video/mp4, webm=video/webm
          """,
          ',');

  private MimeTypes() {}

  public static String of(String filename) {
    String extension = Text.lower(filename.substring(filename.lastIndexOf('.') + 1));
    String type = filename.contains(".") ? BY_EXTENSION.get(extension) : null;
    return type != null
        ? type
        : requireNonNullElse(
            URLConnection.guessContentTypeFromName(filename), "application/octet-stream");
  }

  /** Adds UTF-8 to a text type that names no charset. */
  public static String withCharset(String type) {
    boolean text =
        type.startsWith("text/")
            || type.endsWith("+xml")
            || type.equals("application/xml")
            || type.equals("application/javascript");
    return text && !Text.lower(type).contains("charset=") ? type + "; charset=utf-8" : type;
  }
}
