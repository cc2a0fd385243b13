package dev.dewar.admin.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams rows as CSV that a spreadsheet opens without running anything, and that {@link Sheet}
 * reads back as it was, with no question. It writes UTF-8 with a byte order mark, without which
 * Excel takes the file for a code page, and commas and CRLF. It is for one thread.
 */
public final class CsvOutput implements Closeable, Flushable {
  private final OutputStream out;
  private final CsvWriter writer;
  private @Nullable List<String> header;
  private boolean blankRow;
  private boolean likeHeader;

  /** Writes nothing until the first row. Closing this closes the stream. */
  public CsvOutput(OutputStream out) {
    this.out = out;
    writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.CRLF)
            .quoteStrategy(new Quotes())
            .build(out, UTF_8);
  }

  /**
   * Writes a row. The first is the header, whose cells are all text.
   *
   * @param cells in the form that {@link Cells#read} returns
   * @throws IllegalArgumentException unless there is one type for each cell
   */
  public void row(List<String> cells, List<CellType> types) throws IOException {
    if (cells.size() != types.size()) {
      throw new IllegalArgumentException(
          "Give one type for each cell, not " + types.size() + " for " + cells.size() + ".");
    }
    var written = new ArrayList<String>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      written.add(written(cells.get(i), types.get(i)));
    }
    // Quotes tell such rows from the layout that reading leaves out.
    blankRow = written.stream().allMatch(Characters::isBlank);
    List<String> asHeadings = written.stream().map(Header::heading).toList();
    likeHeader = asHeadings.equals(header);
    if (header == null) {
      header = asHeadings;
      out.write("\uFEFF".getBytes(UTF_8));
    }
    try {
      writer.writeRecord(written);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public void flush() throws IOException {
    writer.flush();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static String written(String cell, CellType type) {
    boolean numeric = type == CellType.WHOLE_NUMBER || type == CellType.DECIMAL;
    if (numeric && Numbers.isCanonical(cell)) {
      return Numbers.selfEvident(cell);
    }
    return FormulaGuard.add(cell);
  }

  /** Adds to the quotes that commas, quotes and line breaks always get. */
  private final class Quotes implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int column) {
      return blankRow && column == 0;
    }

    @Override
    public boolean quoteValue(int line, int column, String value) {
      return likeHeader
          || (line > 1 && Table.looksLikeLayout(value))
          || Characters.trim(value).length() < value.length()
          || value.chars().anyMatch(c -> Header.DELIMITERS.indexOf(c) >= 0);
    }
  }
}
