package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.excerpt;
import static dev.dewar.admin.internal.csv.Texts.gettext;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a {@link Sheet} by their columns' types. It does not change once made. */
public final class Cells {
  private final Map<Integer, CellType> columns;
  private final Numbers numbers;
  private final Dates dates = new Dates();
  private final List<Question> questions;
  private final Conventions conventions;

  Cells(
      List<Row> rows,
      Map<Integer, CellType> columns,
      Conventions given,
      String charset,
      @Nullable Question charsetQuestion) {
    this.columns = new TreeMap<>(columns);
    numbers = new Numbers(given.decimalMark());
    for (Row row : rows) {
      // The cells of such a row may have slipped into other columns.
      if (row.problem() == null) {
        observe(row);
      }
    }
    dates.settle(given.dateOrder());
    questions =
        Stream.of(charsetQuestion, numbers.question(), dates.question())
            .filter(Objects::nonNull)
            .toList();
    conventions =
        new Conventions(charsetQuestion == null ? charset : null, numbers.mark(), dates.order());
  }

  /** Returns what the user must answer before anything is imported. */
  public List<Question> questions() {
    return questions;
  }

  /** Returns what was settled. A part is null if it is in doubt, or if no cell shows it. */
  public Conventions conventions() {
    return conventions;
  }

  /**
   * Returns a cell in canonical form: 1234.5, true, 2024-12-31, 14:30:00 or 2024-12-31T14:30:00,
   * and "" if it is blank. A moment keeps its offset if it has one. Text is as the file has it, but
   * for the apostrophe that {@link CsvOutput} guards it with. A column with no type is text.
   *
   * @throws BadCell if the cell is not of its type, or depends on a question that is still open
   */
  public String read(Row row, int column) throws BadCell {
    CellType type = columns.getOrDefault(column, CellType.TEXT);
    String cell = type == CellType.TEXT ? row.cells().get(column) : plain(row, column);
    if (cell.isEmpty()) {
      return "";
    }
    return switch (type) {
      case TEXT -> text(cell);
      case WHOLE_NUMBER -> numbers.whole(cell);
      case DECIMAL -> numbers.decimal(cell);
      case BOOLEAN -> Booleans.read(cell);
      case DATE -> dates.date(cell);
      case TIME -> dates.time(cell);
      case DATE_TIME, MOMENT -> dates.dateTime(cell, type);
    };
  }

  private void observe(Row row) {
    columns.forEach(
        (column, type) -> {
          if (row.cells().get(column).isEmpty()) {
            return;
          }
          switch (type) {
            case WHOLE_NUMBER, DECIMAL -> numbers.observe(row.line(), plain(row, column));
            case DATE, DATE_TIME, MOMENT -> dates.observe(row.line(), plain(row, column));
            case TEXT, BOOLEAN, TIME -> {}
          }
        });
  }

  private static String plain(Row row, int column) {
    return Characters.plain(FormulaGuard.remove(row.cells().get(column)));
  }

  private static String text(String cell) throws BadCell {
    if (Mojibake.isIn(cell) && !FormulaGuard.isOn(cell)) {
      throw new BadCell(
          gettext(
              "“%(value)s” has damaged characters. Correct them, or put ' first to keep them.",
              "value", excerpt(cell)));
    }
    return FormulaGuard.remove(cell);
  }
}
