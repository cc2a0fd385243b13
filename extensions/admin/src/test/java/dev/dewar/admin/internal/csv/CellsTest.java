package dev.dewar.admin.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CellsTest {
  /** A file of one column. */
  private record Column(Sheet sheet, Cells cells) {
    static Column of(CellType type, Conventions given, String... values) throws UnreadableFile {
      String text = "value\n\"" + String.join("\"\n\"", values) + "\"\n";
      Sheet sheet = Sheet.read(text.getBytes(UTF_8), given, "value"::equals);
      return new Column(sheet, sheet.cells(Map.of(0, type)));
    }

    static Column of(CellType type, String... values) throws UnreadableFile {
      return of(type, Conventions.UNKNOWN, values);
    }

    String read(int row) throws BadCell {
      return cells.read(sheet.rows().get(row), 0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          DECIMAL      | 1.234,56                         | 1234.56
          DECIMAL      | 1,234.56                         | 1234.56
          DECIMAL      | 1 234,56                         | 1234.56
          DECIMAL      | 1\u00a0234\u00a0567,891          | 1234567.891
          DECIMAL      | 1\u202f234,5                     | 1234.5
          DECIMAL      | 1'234.50                         | 1234.50
          DECIMAL      | 1’234.50                         | 1234.50
          DECIMAL      | 12,34,567.5                      | 1234567.5
          DECIMAL      | −0,123                           | -0.123
          DECIMAL      | (12.50)                          | -12.50
          DECIMAL      | 12,50-                           | -12.50
          DECIMAL      | +.5                              | 0.5
          DECIMAL      | 1,234E-3                         | 0.001234
          WHOLE_NUMBER | 1.234.567                        | 1234567
          WHOLE_NUMBER | 12.00                            | 12
          WHOLE_NUMBER | " ０４２ "                       | 42
          WHOLE_NUMBER | "  "                             | ""
          BOOLEAN      | Yes                              | true
          BOOLEAN      | 0                                | false
          BOOLEAN      | WAHR                             | true
          BOOLEAN      | FAUX                             | false
          BOOLEAN      | ИСТИНА                           | true
          BOOLEAN      | YANLIŞ                           | false
          DATE         | 2024/1/2                         | 2024-01-02
          DATE         | 20240102                         | 2024-01-02
          DATE         | 1.2.2024                         | 2024-02-01
          DATE         | 13/2/2024                        | 2024-02-13
          DATE         | 2/13/2024 12:00:00 AM            | 2024-02-13
          DATE         | 02/02/2024                       | 2024-02-02
          DATE         | 1-Feb-2024                       | 2024-02-01
          DATE         | Sunday, September 1st, 2024      | 2024-09-01
          TIME         | 9:05                             | 09:05:00
          TIME         | 12:30 am                         | 00:30:00
          TIME         | 12 p.m.                          | 12:00:00
          TIME         | 1:02:03.5\u202fPM                | 13:02:03.5
          DATE_TIME    | 31.12.2024, 23:59                | 2024-12-31T23:59:00
          DATE_TIME    | Dec 31, 2024 at 2:30 PM          | 2024-12-31T14:30:00
          DATE_TIME    | 2024-12-31                       | 2024-12-31T00:00:00
          MOMENT       | 2024-12-31T14:30Z                | 2024-12-31T14:30:00Z
          MOMENT       | 2024-12-31 14:30:00 -0500        | 2024-12-31T14:30:00-05:00
          MOMENT       | 2024-12-31 14:30                 | 2024-12-31T14:30:00
          TEXT         | " 007 "                          | " 007 "
          TEXT         | 'tis                             | 'tis
          TEXT         | '=1+1                            | =1+1
          TEXT         | Fuß“                             | Fuß“
          TEXT         | SÃO PAULO                        | SÃO PAULO
          TEXT         | 'MÃ¼ller                         | MÃ¼ller
          """)
  void aCellIsReadInCanonicalForm(CellType type, String cell, String canonical) throws Exception {
    Column column = Column.of(type, cell);
    assertThat(column.cells().questions()).isEmpty();
    assertThat(column.read(0)).isEqualTo(canonical);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DECIMAL      | 12,50 €           | currency or percent
          DECIMAL      | 5%                | currency or percent
          DECIMAL      | 1.2.3             | not a number
          DECIMAL      | 12 34             | not a number
          DECIMAL      | 1,23,456,7        | not a number
          DECIMAL      | 12,-              | not a number
          DECIMAL      | (-1)              | not a number
          DECIMAL      | -                 | not a number
          DECIMAL      | 10²               | not a number
          DECIMAL      | 1E999999999       | not a number
          WHOLE_NUMBER | 1.23457E+11       | lost digits
          WHOLE_NUMBER | 1,5               | not a whole number
          BOOLEAN      | maybe             | true or false
          DATE         | 31/12/24          | four digits
          DATE         | 1-Feb-24          | four digits
          DATE         | 45292             | serial number
          DATE         | 2023-02-29        | like 2024-12-31
          DATE         | Feb 2024          | like 2024-12-31
          DATE         | 2024-01-02 10:00  | like 2024-12-31
          TIME         | 0,5               | serial number
          TIME         | 13:00 PM          | like 14:30
          TIME         | 25:00             | like 14:30
          TIME         | 10:00-12:00       | like 14:30
          DATE_TIME    | 2024-01-02T10:00Z | like 2024-12-31 14:30
          MOMENT       | 2024-01-02 9:00 CST | like 2024-12-31 14:30
          TEXT         | MÃ¼ller           | damaged
          TEXT         | M√ºller           | damaged
          TEXT         | itâ€™s            | damaged
          TEXT         | M\uFFFDller       | damaged
          """)
  void aBadCellSaysWhatIsWrong(CellType type, String cell, String message) throws Exception {
    Column column = Column.of(type, cell);
    assertThatThrownBy(() -> column.read(0))
        .isInstanceOf(BadCell.class)
        .hasMessageContainingAll(cell, message);
  }

  @Test
  void anAmbiguousNumberIsAskedAbout() throws Exception {
    Column column = Column.of(CellType.DECIMAL, "7", "1,234");
    assertThat(column.cells().questions())
        .containsExactly(
            new Question(
                "decimalMark",
                "How is “1,234” on line 3 meant?",
                Map.of(".", "1234", ",", "1,234 (> 1, < 2)")));
    assertThatThrownBy(() -> column.read(1)).hasMessageContaining("two ways");
  }

  @Test
  void anAnswerSettlesTheMark() throws Exception {
    Column column = Column.of(CellType.DECIMAL, new Conventions(null, ",", null), "1.234");
    assertThat(column.cells().questions()).isEmpty();
    assertThat(column.read(0)).isEqualTo("1234");
  }

  @Test
  void anotherColumnSettlesTheMark() throws Exception {
    Sheet sheet = Sheet.read("a;b\n1.234;0,5".getBytes(UTF_8), Conventions.UNKNOWN, h -> true);
    Cells cells = sheet.cells(Map.of(0, CellType.WHOLE_NUMBER, 1, CellType.DECIMAL));
    assertThat(cells.read(sheet.rows().get(0), 0)).isEqualTo("1234");
    assertThat(cells.conventions()).isEqualTo(new Conventions("UTF-8", ",", null));
  }

  @Test
  void conflictingMarksGiveBadCells() throws Exception {
    Column column = Column.of(CellType.DECIMAL, "1,5", "2,5", "3.5", "1.234");
    assertThat(column.read(0)).isEqualTo("1.5");
    assertThatThrownBy(() -> column.read(2)).hasMessageContaining("like “1,5” on line 2");
    assertThatThrownBy(() -> column.read(3)).hasMessageContaining("two ways");
  }

  @Test
  void anAmbiguousDateIsAskedAbout() throws Exception {
    assertThat(Column.of(CellType.DATE, "01/02/2024", "31.12.2024").cells().questions())
        .containsExactly(
            new Question(
                "dateOrder",
                "How is “01/02/2024” on line 2 meant?",
                Map.of("DMY", "February 1, 2024", "MDY", "January 2, 2024")));
  }

  @Test
  void aLaterDateSettlesTheOrder() throws Exception {
    Column column = Column.of(CellType.DATE, "01/02/2024", "12/31/2024");
    assertThat(column.read(0)).isEqualTo("2024-01-02");
    assertThat(column.cells().conventions().dateOrder()).isEqualTo("MDY");
  }

  @Test
  void anAnswerAboutSlashesLeavesDottedDatesAlone() throws Exception {
    Column column =
        Column.of(CellType.DATE, new Conventions(null, null, "MDY"), "01/02/2024", "01.02.2024");
    assertThat(List.of(column.read(0), column.read(1))).containsExactly("2024-01-02", "2024-02-01");
  }

  @Test
  void conflictingOrdersGiveBadCells() throws Exception {
    Column column = Column.of(CellType.DATE, "31/12/2024", "12/31/2024", "01/02/2024");
    assertThatThrownBy(() -> column.read(1)).hasMessageContaining("on line 2");
    assertThatThrownBy(() -> column.read(2)).hasMessageContaining("two ways");
  }

  @ParameterizedTest
  @EnumSource(value = CellType.class, names = "TEXT", mode = EnumSource.Mode.EXCLUDE)
  @Timeout(30)
  void aHugeCellIsRefusedWithAShortMessage(CellType type) throws Exception {
    Column column = Column.of(type, "1" + ",111".repeat(100_000));
    assertThatThrownBy(() -> column.read(0)).message().hasSizeLessThan(120);
  }
}
