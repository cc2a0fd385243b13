package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.excerpt;
import static dev.dewar.admin.internal.csv.Texts.gettext;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The headings and rows of a CSV file, as a spreadsheet or a person saved it. It is immutable.
 *
 * <pre>{@code
 * Sheet sheet = Sheet.read(bytes, Conventions.UNKNOWN, fields::containsKey);
 * Cells cells = sheet.cells(Map.of(0, CellType.TEXT, 1, CellType.DECIMAL));
 * if (cells.questions().isEmpty()) {
 *   String price = cells.read(sheet.rows().get(0), 1);
 * }
 * }</pre>
 */
public final class Sheet {
  private final Conventions given;
  private final @Nullable Question charsetQuestion;
  private final char delimiter;
  private final String charset;
  private final List<String> headings;
  private final List<Row> rows;
  private final List<String> skipped;

  private Sheet(Conventions given, Decoded decoded, Header header, Table table) {
    this.given = given;
    charsetQuestion = decoded.question();
    charset = decoded.charset().name();
    delimiter = header.delimiter();
    headings = table.headings();
    rows = table.rows();
    var sentences = new ArrayList<String>();
    List<String> titles = decoded.text().lines().limit(header.line() - 1L).toList();
    for (int i = 0; i < titles.size(); i++) {
      if (!Characters.isBlank(titles.get(i).replace(delimiter, ' '))) {
        sentences.add(skippedLine(i + 1, titles.get(i)));
      }
    }
    for (int line : table.repeatedHeaders()) {
      sentences.add(skippedLine(line, String.join(", ", headings)));
    }
    skipped = List.copyOf(sentences);
  }

  /**
   * Reads a file. If its charset is in doubt, the text is provisional, and {@link Cells#questions}
   * asks.
   *
   * @param knownHeading says whether a trimmed heading names a field, which finds the header below
   *     title rows and settles the delimiter
   * @throws UnreadableFile if the file is empty, is no CSV, or has broken quotes or characters
   */
  public static Sheet read(byte[] file, Conventions given, Predicate<String> knownHeading)
      throws UnreadableFile {
    Decoded decoded = Decoded.of(file, given.charset(), knownHeading);
    Header header = Header.find(decoded.text(), knownHeading);
    var records = new Records(decoded.text(), header.delimiter(), header.line());
    Records.Raw first = records.next();
    while (first != null && first.isBlank()) {
      first = records.next();
    }
    if (first == null) {
      throw new UnreadableFile(gettext("The file is empty. Its first line must name the columns."));
    }
    var table = new Table(first);
    for (Records.Raw record = records.next(); record != null; record = records.next()) {
      table.add(record);
    }
    table.finish();
    return new Sheet(given, decoded, header, table);
  }

  /**
   * Returns the headings, trimmed. One may be empty or repeated. A column with neither a heading
   * nor content is left out, here and in the rows.
   */
  public List<String> headings() {
    return headings;
  }

  /** Returns the rows below the header, without the empty ones. */
  public List<Row> rows() {
    return rows;
  }

  public String charset() {
    return charset;
  }

  public char delimiter() {
    return delimiter;
  }

  /** Returns a sentence for each line with content that was passed over, such as a title. */
  public List<String> skipped() {
    return skipped;
  }

  /** Settles the decimal mark and the date order from the whole of these columns, by index. */
  public Cells cells(Map<Integer, CellType> columns) {
    return new Cells(rows, columns, given, charset, charsetQuestion);
  }

  private static String skippedLine(int line, String text) {
    return gettext("Line %(line)d was skipped: %(value)s", "line", line, "value", excerpt(text));
  }
}
