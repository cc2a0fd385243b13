package dev.dewar.toolkit.security;

import dev.dewar.toolkit.internal.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns names that users send into files that stay where they belong. Safe for several threads. */
public final class SafePaths {
  private static final int MAX_NAME_LENGTH = 255;
  private static final int MAX_EXTENSION_LENGTH = 16;
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|COM\\d|LPT\\d) *(\\..*)?");

  private SafePaths() {}

  /**
   * Returns a name that is safe on any file system: at most 255 ASCII letters, digits, dots, dashes
   * and underscores. It is never empty and keeps its extension, so {@code 日本.png} gives {@code
   * file.png}. Different names can give the same result.
   */
  public static String secureFilename(String name) {
    String folded = Normalizer.normalize(name, Normalizer.Form.NFKD);
    String safe = reduce(folded);
    int dot = folded.lastIndexOf('.');
    // A leading dot marks a hidden file; only after a name does a dot start an extension.
    if (dot > 0
        && reduce(folded.substring(0, dot)).isEmpty()
        && "./\\".indexOf(folded.charAt(dot - 1)) < 0
        && folded.substring(dot + 1).matches("[A-Za-z0-9]+")) {
      safe = "file." + safe;
    }
    if (safe.isEmpty()) {
      return "file";
    }
    return shorten(WINDOWS_DEVICE.matcher(safe).matches() ? "_" + safe : safe);
  }

  private static String reduce(String name) {
    String words = name.replaceAll("[^\\x00-\\x7f]", "").replace('/', ' ').strip();
    String kept = words.replaceAll("\\s+", "_").replaceAll("[^A-Za-z0-9_.-]", "");
    int start = 0;
    int end = kept.length();
    while (start < end && "._".indexOf(kept.charAt(start)) >= 0) {
      start++;
    }
    while (start < end && "._".indexOf(kept.charAt(end - 1)) >= 0) {
      end--;
    }
    return kept.substring(start, end);
  }

  private static String shorten(String name) {
    if (name.length() <= MAX_NAME_LENGTH) {
      return name;
    }
    int dot = name.lastIndexOf('.');
    String extension = name.length() - dot <= MAX_EXTENSION_LENGTH ? name.substring(dot) : "";
    return name.substring(0, MAX_NAME_LENGTH - extension.length()) + extension;
  }

  /**
   * Returns the path that an untrusted name with forward slashes has inside a directory. The file
   * need not exist.
   *
   * @return null if the name is absolute, holds {@code ..} or a backslash, or leads out of the
   *     directory through a symbolic link
   */
  public static @Nullable Path safeJoin(Path directory, String name) {
    if (name.startsWith("/") || name.indexOf('\\') >= 0 || name.indexOf('\0') >= 0) {
      return null;
    }
    for (String segment : Text.split(name, '/')) {
      boolean special =
          File.separatorChar == '\\'
              && (segment.contains(":") || WINDOWS_DEVICE.matcher(segment).matches());
      if (special || segment.equals("..")) {
        return null;
      }
    }
    try {
      Path joined = directory.resolve(name);
      // Walk down, so that a name of many segments costs no more than the folders that exist.
      Path existing = directory;
      for (Path segment : directory.getFileSystem().getPath(name)) {
        if (!Files.exists(existing.resolve(segment), LinkOption.NOFOLLOW_LINKS)) {
          break;
        }
        existing = existing.resolve(segment);
      }
      return existing.equals(directory) || existing.toRealPath().startsWith(directory.toRealPath())
          ? joined
          : null;
    } catch (InvalidPathException | IOException brokenLinkOrBadName) {
      return null;
    }
  }
}
