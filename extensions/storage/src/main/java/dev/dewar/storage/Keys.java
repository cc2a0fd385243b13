package dev.dewar.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.security.SafePaths;
import dev.dewar.toolkit.security.Secrets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a key may be. The rules are the same everywhere, so that files can move from a folder to S3.
 */
final class Keys {
  /** The start of the name of a file that is still being written. */
  static final String UNFINISHED = ".part-";

  /** S3's order. */
  static final Comparator<String> ORDER =
      Comparator.comparing(key -> key.getBytes(UTF_8), Arrays::compareUnsigned);

  private static final Pattern NAME =
      Pattern.compile("[^\\\\\\p{Cc}\\p{Cs}]*[^\\\\\\p{Cc}\\p{Cs}. ]");
  private static final Pattern ENDING = Pattern.compile("\\.[A-Za-z0-9]{1,10}$");
  private static final int MAX_KEY = 800;
  private static final int MAX_NAME = 250;
  private static final int MAX_STEM = 80;

  private Keys() {}

  static boolean isValid(String key) {
    return key.getBytes(UTF_8).length <= MAX_KEY
        && Stream.of(key.split("/", -1))
            .allMatch(
                name ->
                    NAME.matcher(name).matches()
                        && name.getBytes(UTF_8).length <= MAX_NAME
                        && !name.startsWith(UNFINISHED));
  }

  static String require(String key) {
    if (!isValid(key)) {
      String shown = key.substring(0, Math.min(100, key.length())).replaceAll("\\p{Cc}", "?");
      throw new IllegalArgumentException(
          "'"
              + shown
              + "' cannot be a key in the storage. Write it as 'photos/cat.png': names of up to "
              + MAX_NAME
              + " bytes with single slashes between them, none of which ends with a dot or a"
              + " space.");
    }
    return key;
  }

  /** Returns a folder's key with one slash at its end; "" for the top. */
  static String folder(String folder) {
    return folder.isEmpty() ? "" : require(folder.replaceFirst("/$", "")) + "/";
  }

  static String nameOf(String key) {
    return key.substring(key.lastIndexOf('/') + 1);
  }

  /** It is ASCII, which every file system takes, and keeps the ending whatever the rest was. */
  static String fresh(String folder, String filename) {
    String name =
        filename.substring(Math.max(filename.lastIndexOf('/'), filename.lastIndexOf('\\')) + 1);
    Matcher ending = ENDING.matcher(name);
    int end = ending.find() ? ending.start() : name.length();
    String stem = SafePaths.secureFilename(name.substring(0, end)).replace('.', '_');
    return require(
        folder(folder)
            + Secrets.generate().substring(0, 24)
            + (stem.isEmpty() ? "" : "-" + stem.substring(0, Math.min(MAX_STEM, stem.length())))
            + name.substring(end).toLowerCase(Locale.ROOT));
  }
}
