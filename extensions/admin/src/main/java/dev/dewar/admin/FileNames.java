package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Conflict;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.NotFound;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Which names the file manager reaches and gives, and what it says of the others. */
final class FileNames {
  private static final Pattern REACHABLE = Pattern.compile("[^./\\\\\\p{Cc}][^/\\\\\\p{Cc}]*");

  /** What some system refuses, or what hides a name's true ending. */
  private static final Pattern UNWISE =
      Pattern.compile(
          "[<>:\"|?*\\p{Cf}\\p{Cs}]|[. ]$|^ |(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(\\.|$)");

  private static final int MAX_NAME = 200;

  private FileNames() {}

  static boolean isReachable(String name) {
    return REACHABLE.matcher(name).matches();
  }

  /** Returns a name for something new, or throws a 400. */
  static String fresh(String typed) {
    String name = Normalizer.normalize(typed, Normalizer.Form.NFC);
    if (!isReachable(name)
        || UNWISE.matcher(name).find()
        || name.getBytes(UTF_8).length > MAX_NAME) {
      throw unfit(name);
    }
    return name;
  }

  /** Some browsers send the whole path. */
  static String of(FileStorage file) {
    return file.filename().replaceFirst("(?s).*[/\\\\]", "");
  }

  static BadRequest unfit(String name) {
    return new BadRequest(
        gettext(
            "“%(name)s” cannot be a name here. Start with a letter, and leave out signs such as / :"
                + " ? *.",
            "name", Texts.shortened(name, 60)));
  }

  static NotFound missing() {
    return new NotFound(gettext("There is no such file or folder."));
  }

  static Conflict taken(Object name) {
    return new Conflict(gettext("“%(name)s” is there already.", "name", name));
  }

  static Conflict notEmpty() {
    return new Conflict(gettext("Only an empty folder can be deleted."));
  }
}
