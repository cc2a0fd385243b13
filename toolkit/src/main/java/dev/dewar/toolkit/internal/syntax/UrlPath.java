package dev.dewar.toolkit.internal.syntax;

import dev.dewar.toolkit.internal.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works on paths as they are sent, still percent-encoded. */
public final class UrlPath {
  private UrlPath() {}

  /**
   * The decoded segments; the first is empty, since a path starts with a slash. Null if a segment
   * is not UTF-8.
   */
  public static @Nullable List<String> segments(String rawPath) {
    // Split before decoding, so that %2F stays inside its segment.
    List<String> segments = Text.split(rawPath, '/');
    for (int i = 0; i < segments.size(); i++) {
      String decoded = Percent.decode(segments.get(i));
      if (decoded == null) {
        return null;
      }
      segments.set(i, decoded);
    }
    return segments;
  }

  public static String withOneLeadingSlash(String path) {
    int start = 0;
    while (path.startsWith("//", start)) {
      start++;
    }
    return path.startsWith("/") ? path.substring(start) : "/" + path;
  }

  /** A prefix with one leading slash and no other spare ones. The root is the empty prefix. */
  public static String prefix(String text) {
    var prefix = new StringBuilder();
    for (String segment : Text.split(text, '/')) {
      if (!segment.isEmpty()) {
        prefix.append('/').append(segment);
      }
    }
    return prefix.toString();
  }

  /**
   * One prefix below another. Segments that end the outer and start the inner count once, as does
   * an inner that the outer holds.
   */
  public static String merge(String outer, String inner) {
    if ((outer + "/").contains(inner + "/")) {
      return outer;
    }
    int shared = inner.lastIndexOf('/');
    while (!outer.endsWith(inner.substring(0, shared))) {
      shared = inner.lastIndexOf('/', shared - 1);
    }
    return outer + inner.substring(shared);
  }

  /** How many characters of a raw path spell the decoded prefix, in whole segments; or -1. */
  public static int lengthOfPrefix(String rawPath, String prefix) {
    int end = 0;
    int done = 0;
    while (done < prefix.length()) {
      if (end == rawPath.length()) {
        return -1;
      }
      int rawEnd = endOfSegment(rawPath, end);
      int prefixEnd = endOfSegment(prefix, done);
      if (!prefix
          .substring(done, prefixEnd)
          .equals(Percent.decode(rawPath.substring(end, rawEnd)))) {
        return -1;
      }
      end = rawEnd;
      done = prefixEnd;
    }
    return end;
  }

  /** Where the segment that follows the slash at {@code slash} ends. */
  public static int endOfSegment(String path, int slash) {
    int next = path.indexOf('/', slash + 1);
    return next < 0 ? path.length() : next;
  }

  /** Whether a container would take a raw segment for "." or "..". */
  public static boolean isDotSegment(String rawSegment) {
    if (!rawSegment.startsWith(".") && !rawSegment.startsWith("%2")) {
      return false;
    }
    String name = Percent.decode(withoutParameters(rawSegment));
    return ".".equals(name) || "..".equals(name);
  }

  /** A raw segment as a container maps it, which is without what follows a semicolon. */
  public static String withoutParameters(String rawSegment) {
    int semicolon = rawSegment.indexOf(';');
    return semicolon < 0 ? rawSegment : rawSegment.substring(0, semicolon);
  }

  /** Why a raw path must be refused, or null if it is sound. */
  public static @Nullable String fault(String rawPath) {
    if (!rawPath.isEmpty() && rawPath.charAt(0) != '/') {
      return "The path does not start with a slash.";
    }
    if (rawPath.indexOf('%') < 0 && rawPath.indexOf('.') < 0 && rawPath.indexOf('\0') < 0) {
      return null;
    }
    if (rawPath.indexOf('\0') >= 0 || rawPath.contains("%00")) {
      return "The path holds a NUL character.";
    }
    if (rawPath.contains("/.") || rawPath.contains("/%2")) {
      if (Text.split(rawPath, '/').stream().anyMatch(UrlPath::isDotSegment)) {
        return "The path holds a '.' or '..' segment.";
      }
    }
    return Percent.decode(rawPath) == null ? "The path is not UTF-8." : null;
  }
}
