package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.gettext;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes rows of the records below a header, and leaves out what is only layout. */
final class Table {
  private static final int MAX_REPORTED = 100;

  /** What ends a table that was copied from Markdown. */
  private static final String FENCE = "```";

  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)((grand|sub) ?)?(totals?|totale|totaal|sum|summe|suma|gesamt|итого|合計|合计):?");

  private final Records.Raw header;
  private final List<String> headings;

  /** Whether the header has a space after each delimiter, so that the rows' are no text either. */
  private final boolean spaced;

  private final List<Row> rows = new ArrayList<>();
  private final List<Integer> repeatedHeaders = new ArrayList<>();

  /** The columns that have a heading, or something in a row. */
  private final BitSet used = new BitSet();

  private int gaps;
  private boolean afterGap;

  /** Whether the last row so far would be a footer, were it the last of the file. */
  private boolean footer;

  Table(Records.Raw header) {
    this.header = header;
    List<String> all = header.cells().stream().map(Header::heading).toList();
    markUsed(all);
    headings = all.subList(0, used.length());
    spaced =
        headings.size() > 1
            && IntStream.range(1, headings.size())
                .allMatch(i -> header.cells().get(i).startsWith(" ") && !header.quoted().get(i));
  }

  void add(Records.Raw record) throws UnreadableFile {
    if (record.isBlank() && !isBlankOnPurpose(record)) {
      afterGap = !rows.isEmpty();
      return;
    }
    if (isFence(record)) {
      return;
    }
    if (repeatsHeader(record)) {
      if (repeatedHeaders.size() < MAX_REPORTED) {
        repeatedHeaders.add(record.line());
      }
      return;
    }
    if (rows.size() == Records.MAX_ROWS) {
      throw Records.tooLarge(record.line());
    }
    List<String> cells = spaced ? unspaced(record) : record.cells();
    markUsed(cells);
    rows.add(new Row(record.line(), cells, problem(cells)));
    gaps += afterGap ? 1 : 0;
    footer = rows.size() > 1 && (isTotals(record) || isNote(record));
    afterGap = false;
  }

  /** A footer is refused rather than skipped, because it may be data after all. */
  void finish() {
    if (footer) {
      Row last = rows.remove(rows.size() - 1);
      String problem =
          gettext("This looks like a total or a note. Delete it, or move it up if it is data.");
      rows.add(new Row(last.line(), last.cells(), problem));
    }
  }

  /** Returns whether a cell is taken for more than its text unless it is quoted. */
  static boolean looksLikeLayout(String cell) {
    return cell.equals(FENCE) || TOTAL.matcher(cell).matches();
  }

  List<String> headings() {
    return List.copyOf(new Selection(headings, columns()));
  }

  List<Row> rows() {
    int[] columns = columns();
    return rows.stream()
        .map(row -> new Row(row.line(), new Selection(row.cells(), columns), row.problem()))
        .toList();
  }

  /** Returns the lines that had the header again, as files that were joined do. */
  List<Integer> repeatedHeaders() {
    return repeatedHeaders;
  }

  private int[] columns() {
    return used.get(0, headings.size()).stream().toArray();
  }

  private void markUsed(List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      if (!Characters.isBlank(cells.get(i))) {
        used.set(i);
      }
    }
  }

  /** {@link CsvOutput} quotes the first cell of a blank row. Others quote no cell, or all. */
  private boolean isBlankOnPurpose(Records.Raw record) {
    return record.cells().size() == headings.size()
        && record.quoted().get(0)
        && record.quoted().stream().noneMatch(i -> i > 0 && record.cells().get(i).isEmpty());
  }

  /** {@link CsvOutput} quotes a row that only happens to equal the header. */
  private boolean repeatsHeader(Records.Raw record) {
    return headings.size() > 1
        && record.cells().size() == header.cells().size()
        && record.quoted().equals(header.quoted())
        && IntStream.range(0, headings.size())
            .allMatch(i -> Header.heading(record.cells().get(i)).equals(headings.get(i)));
  }

  private static boolean isFence(Records.Raw record) {
    return record.cells().equals(List.of(FENCE)) && record.quoted().isEmpty();
  }

  /** A word such as "Total", and then only numbers. */
  private boolean isTotals(Records.Raw record) {
    List<String> cells = record.cells();
    int[] filled = filled(cells);
    if (filled.length < 2 || !TOTAL.matcher(cells.get(filled[0]).strip()).matches()) {
      return false;
    }
    boolean quotedOnPurpose = record.quoted().get(filled[0]) && !header.quoted().get(0);
    return !quotedOnPurpose
        && IntStream.of(filled)
            .skip(1)
            .allMatch(i -> cells.get(i).chars().noneMatch(Character::isLetter));
  }

  /** One cell, below the table's only gap. */
  private boolean isNote(Records.Raw record) {
    return afterGap && gaps == 1 && header.cells().size() > 1 && filled(record.cells()).length == 1;
  }

  private static int[] filled(List<String> cells) {
    return IntStream.range(0, cells.size())
        .filter(i -> !Characters.isBlank(cells.get(i)))
        .toArray();
  }

  private static List<String> unspaced(Records.Raw record) {
    var cells = new ArrayList<>(record.cells());
    for (int i = 0; i < cells.size(); i++) {
      if (!record.quoted().get(i)) {
        cells.set(i, cells.get(i).strip());
      }
    }
    return cells;
  }

  private @Nullable String problem(List<String> cells) {
    boolean tooMany = !cells.stream().skip(headings.size()).allMatch(Characters::isBlank);
    if (!tooMany && !isUnsplit(cells)) {
      return null;
    }
    return gettext("The cells do not match the headings. Check the row's separators and quotes.");
  }

  /** A whole row ends up in one cell if it is in quotes, or has another delimiter. */
  private boolean isUnsplit(List<String> cells) {
    if (cells.size() > 1 || headings.size() == 1) {
      return false;
    }
    return Header.DELIMITERS
        .chars()
        .anyMatch(d -> cells.get(0).chars().filter(c -> c == d).count() >= headings.size() - 1);
  }

  /** A view, since padding many short rows to a wide header would take quadratic memory. */
  private static final class Selection extends AbstractList<String> {
    private final List<String> cells;
    private final int[] columns;

    Selection(List<String> cells, int[] columns) {
      this.cells = cells;
      this.columns = columns;
    }

    @Override
    public String get(int index) {
      return columns[index] < cells.size() ? cells.get(columns[index]) : "";
    }

    @Override
    public int size() {
      return columns.length;
    }
  }
}
