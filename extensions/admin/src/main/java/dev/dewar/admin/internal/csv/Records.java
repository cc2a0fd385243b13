package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.gettext;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Splits text into records, one at a time. */
final class Records {
  /** As many as a spreadsheet has. */
  static final int MAX_COLUMNS = 16_384;

  static final int MAX_ROWS = 1_048_576;

  /**
   * A record as the file has it.
   *
   * @param quoted the indexes of the cells that stood in quotes
   */
  record Raw(int line, List<String> cells, BitSet quoted) {
    boolean isBlank() {
      return cells.stream().allMatch(Characters::isBlank);
    }
  }

  private final Collector collector;
  private final Iterator<Raw> records;

  /** Starts at a line, so that a stray quote in a title above it does no harm. */
  Records(String text, char delimiter, int firstLine) {
    collector = new Collector(firstLine);
    var reader = new StringReader(text);
    try {
      long unused = reader.skip(startOfLine(text, firstLine));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            // By default, an open quote swallows the rest of the file without a word.
            .allowUnclosedQuote(false)
            .skipEmptyLines(false)
            .trimWhitespacesAroundQuotes(true)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(text.length() + 2)
            .build(collector, reader)
            .iterator();
  }

  /** Returns the next record, or null at the end. An empty line has no cells. */
  @Nullable Raw next() throws UnreadableFile {
    try {
      return records.hasNext() ? records.next() : null;
    } catch (CsvParseException e) {
      if (collector.getFieldCount() > MAX_COLUMNS) {
        throw tooLarge(line());
      }
      throw new UnreadableFile(
          gettext(
              "Line %(line)d has a quote (\") that is not closed. Close it, or double it if it is"
                  + " text.",
              "line", line()));
    }
  }

  /** Returns the line on which the last record, or the last attempt at one, starts. */
  int line() {
    return collector.line;
  }

  static UnreadableFile tooLarge(int line) {
    return new UnreadableFile(
        gettext("Line %(line)d: too many rows or columns. Split the file.", "line", line));
  }

  static int lineAt(String text, int index) {
    return 1 + (int) IntStream.range(0, index).filter(i -> endsLine(text, i)).count();
  }

  private static int startOfLine(String text, int line) {
    int index = 0;
    for (int current = 1; current < line && index < text.length(); index++) {
      if (endsLine(text, index)) {
        current++;
      }
    }
    return index;
  }

  private static boolean endsLine(String text, int index) {
    char c = text.charAt(index);
    return c == '\n' || (c == '\r' && !text.startsWith("\n", index + 1));
  }

  /** FastCSV's own handler tells neither what was quoted nor where a broken record starts. */
  private static final class Collector extends CsvCallbackHandler<Raw> {
    private final int firstLine;
    private final List<String> cells = new ArrayList<>();
    private BitSet quoted = new BitSet();
    private int line;

    Collector(int firstLine) {
      this.firstLine = firstLine;
      this.line = firstLine;
    }

    @Override
    protected void beginRecord(long startingLineNumber) {
      line = firstLine - 1 + (int) startingLineNumber;
      cells.clear();
      quoted = new BitSet();
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean wasQuoted) {
      quoted.set(cells.size(), wasQuoted);
      cells.add(length == 0 ? "" : new String(buffer, offset, length));
      if (cells.size() > MAX_COLUMNS) {
        throw new CsvParseException("Too many columns");
      }
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}

    @Override
    protected RecordType getRecordType() {
      return cells.isEmpty() ? RecordType.EMPTY : RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size();
    }

    @Override
    protected Raw buildRecord() {
      return new Raw(line, List.copyOf(cells), quoted);
    }
  }
}
