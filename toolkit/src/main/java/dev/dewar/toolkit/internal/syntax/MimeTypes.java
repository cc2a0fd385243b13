package dev.dewar.toolkit.internal.syntax;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.toolkit.internal.Text;
import java.net.URLConnection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
          mp3=audio/mpeg, ogg=audio/ogg, wav=audio/wav, mp4=video/mp4, webm=video/webm,
          svgz=image/svg+xml, heic=image/heic, heif=image/heif, jxl=image/jxl, apng=image/apng,
          bmp=image/bmp, tif=image/tiff, tiff=image/tiff, eot=application/vnd.ms-fontobject,
          m3u8=application/vnd.apple.mpegurl, mpd=application/dash+xml, ts=video/mp2t,
          m4s=video/iso.segment, m4a=audio/mp4, m4v=video/mp4, aac=audio/aac, flac=audio/flac,
          opus=audio/ogg, oga=audio/ogg, ogv=video/ogg, mov=video/quicktime, mkv=video/x-matroska,
          cjs=text/javascript, tsv=text/tab-separated-values, vcf=text/vcard, eml=message/rfc822,
          srt=application/x-subrip, toml=application/toml, jsonld=application/ld+json,
          geojson=application/geo+json, ndjson=application/x-ndjson, gpx=application/gpx+xml,
          kml=application/vnd.google-earth.kml+xml, xsl=application/xslt+xml,
          gltf=model/gltf+json, glb=model/gltf-binary, epub=application/epub+zip,
          tar=application/x-tar, tgz=application/gzip, xz=application/x-xz, zst=application/zstd,
          7z=application/x-7z-compressed, apk=application/vnd.android.package-archive,
          rtf=application/rtf, doc=application/msword, xls=application/vnd.ms-excel,
          odt=application/vnd.oasis.opendocument.text,
          ods=application/vnd.oasis.opendocument.spreadsheet,
          odp=application/vnd.oasis.opendocument.presentation,
          docx=application/vnd.openxmlformats-officedocument.wordprocessingml.document,
          xlsx=application/vnd.openxmlformats-officedocument.spreadsheetml.sheet,
          pptx=application/vnd.openxmlformats-officedocument.presentationml.presentation
          """,
          ',');

  private MimeTypes() {}

  public static String of(String filename) {
    return requireNonNullElse(find(filename), "application/octet-stream");
  }

  public static boolean isKnown(String filename) {
    return find(filename) != null;
  }

  private static @Nullable String find(String filename) {
    if (!filename.contains(".")) {
      return null;
    }
    String extension = Text.lower(filename.substring(filename.lastIndexOf('.') + 1));
    String type = BY_EXTENSION.get(extension);
    // The JDK reads its argument as a URL, in which # and ? end the name.
    return type != null
        ? type
        : URLConnection.guessContentTypeFromName("file." + extension.replaceAll("\\W", "_"));
  }

  /** Returns what stands where a type was due, if it is at least the name of a file. */
  public static String requireName(String text) {
    if (!text.contains(".")) {
      throw new IllegalArgumentException(
          Text.quote(text)
              + " is not a media type such as text/csv, nor a file name such as report.csv.");
    }
    return text;
  }

  /** Whether the file is of its type only once it is unpacked. */
  public static boolean isCompressedInside(String filename) {
    return Text.lower(filename).endsWith(".svgz");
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
