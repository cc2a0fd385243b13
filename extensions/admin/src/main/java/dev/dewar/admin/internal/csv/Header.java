package dev.dewar.admin.internal.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the headings stand, and what parts them: the record near the top that names the most
 * fields. If none names any, it is the first record.
 *
 * @param known how many fields it names
 * @param width how many cells it has, empty ones included
 * @param complete whether it has several headings, all of them known
 */
record Header(char delimiter, int line, int known, int width, boolean complete) {
  static final String DELIMITERS = ",;\t|";

  private static final int LAST_LINE = 100;

  /** Excel's way to name the delimiter. Saving the file again may quote or pad it. */
  private static final Pattern SEP_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t| ]*+(?:[\\r\\n]|\\z)");

  static Header find(String text, Predicate<String> knownHeading) {
    Matcher sep = SEP_LINE.matcher(text);
    if (sep.lookingAt()) {
      return search(text, sep.group(1).charAt(0), 2, knownHeading);
    }
    var candidates = new ArrayList<Header>();
    for (int i = 0; i < DELIMITERS.length(); i++) {
      candidates.add(search(text, DELIMITERS.charAt(i), 1, knownHeading));
    }
    Header best = candidates.stream().reduce((a, b) -> b.beats(a) ? b : a).orElseThrow();
    if (best.width != 1) {
      return best;
    }
    // One column shows no delimiter, and where that is ";", a spreadsheet leaves 1,5 unquoted.
    return candidates.stream()
        .filter(other -> other.line == best.line && other.isOneColumn(text))
        .findFirst()
        .orElse(best);
  }

  static String heading(String cell) {
    return Characters.trim(FormulaGuard.remove(cell));
  }

  private static Header search(
      String text, char delimiter, int firstLine, Predicate<String> knownHeading) {
    var best = new Header(delimiter, firstLine, 0, 0, false);
    var records = new Records(text, delimiter, firstLine);
    while (!best.complete && records.line() <= LAST_LINE) {
      try {
        Records.Raw record = records.next();
        if (record == null) {
          break;
        }
        Header candidate = of(record, delimiter, knownHeading);
        if (candidate.known > best.known) {
          best = candidate;
        } else if (best.width == 0 && !record.isBlank()) {
          best = new Header(delimiter, firstLine, 0, candidate.width, false);
        }
      } catch (UnreadableFile titleOrOtherDelimiter) {
        records = new Records(text, delimiter, records.line() + 1);
      }
    }
    return best;
  }

  private static Header of(Records.Raw record, char delimiter, Predicate<String> knownHeading) {
    List<String> headings =
        record.cells().stream().map(Header::heading).filter(h -> !h.isEmpty()).distinct().toList();
    int known = (int) headings.stream().filter(knownHeading).count();
    boolean complete = known > 1 && known == headings.size();
    return new Header(delimiter, record.line(), known, record.cells().size(), complete);
  }

  private boolean beats(Header other) {
    // Whatever stands below a complete header is data, however much it looks like one.
    if (other.complete && other.line < line) {
      return false;
    }
    if (complete && line < other.line) {
      return true;
    }
    if (known != other.known) {
      return known > other.known;
    }
    return line == other.line ? width > other.width : line < other.line;
  }

  private boolean isOneColumn(String text) {
    var records = new Records(text, delimiter, line);
    try {
      for (Records.Raw record = records.next(); record != null; record = records.next()) {
        if (!record.cells().stream().skip(1).allMatch(Characters::isBlank)) {
          return false;
        }
      }
      return true;
    } catch (UnreadableFile e) {
      return false;
    }
  }
}
