package dev.dewar.admin.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvOutputTest {
  private static final List<String> HEADINGS = List.of("a", "b", "c", "d");

  private static final List<String> PIECES =
      List.of(
          "", " ", "\t", "\r", "\n", "\r\n", "\"", "'", ",", ";", "|", "=", "-", "＠", "#", "a", "b",
          "a;b;c", "a,b", "sep=;", "Report", "Total", "```", "é", "😀", "Ã¼", "\uFFFD", "\uFEFF",
          "\u00a0", "\0", "\u001a", "1.234");

  private static byte[] write(List<CellType> types, List<List<String>> rows) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new CsvOutput(bytes)) {
      out.row(HEADINGS.subList(0, types.size()), Collections.nCopies(types.size(), CellType.TEXT));
      for (List<String> row : rows) {
        out.row(row, types);
      }
    }
    return bytes.toByteArray();
  }

  private static String written(CellType type, String cell) throws IOException {
    String file = new String(write(List.of(type), List.of(List.of(cell))), UTF_8);
    return file.substring("\uFEFFa\r\n".length(), file.length() - 2);
  }

  private static void assertRoundTrip(List<CellType> types, List<List<String>> rows)
      throws Exception {
    Sheet sheet = Sheet.read(write(types, rows), Conventions.UNKNOWN, HEADINGS::contains);
    var columns = new HashMap<Integer, CellType>();
    types.forEach(type -> columns.put(columns.size(), type));
    Cells cells = sheet.cells(columns);
    var read = new ArrayList<List<String>>();
    for (Row row : sheet.rows()) {
      assertThat(row.problem()).isNull();
      var values = new ArrayList<String>();
      for (int i = 0; i < types.size(); i++) {
        values.add(cells.read(row, i));
      }
      read.add(values);
    }
    assertThat(cells.questions()).isEmpty();
    assertThat(read).isEqualTo(rows);
  }

  @Test
  void aFileHasAMarkCommasAndCrlf() throws Exception {
    byte[] file = write(List.of(CellType.TEXT, CellType.DECIMAL), List.of(List.of("é,\"", "-1.5")));
    assertThat(new String(file, UTF_8)).isEqualTo("\uFEFFa,b\r\n\"é,\"\"\",-1.5\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1", "+1", "-1", "@a", "\ta", "\ra", "  =1", "\n=1", "＝1", "\u3000＋1"})
  void textThatCouldBeAFormulaIsGuarded(String text) throws Exception {
    assertThat(written(CellType.TEXT, text).replace("\"", "")).isEqualTo("'" + text);
  }

  @ParameterizedTest
  @EnumSource(CellType.class)
  void noTypeLetsAFormulaThrough(CellType type) throws Exception {
    assertThat(written(type, "-1+1")).isEqualTo("'-1+1");
  }

  @Test
  void aDecimalCannotBeTakenForThousands() throws Exception {
    assertThat(written(CellType.DECIMAL, "-1.234")).isEqualTo("-1.2340");
  }

  @ParameterizedTest
  @CsvSource({
    "DECIMAL, 1.234", "DECIMAL, 12.500", "DECIMAL, 1.2340", "DECIMAL, 0.1230",
    "WHOLE_NUMBER, -9223372036854775808", "BOOLEAN, false", "DATE, 0001-01-02",
        "DATE, +10000-01-02",
    "TIME, 00:00:00", "DATE_TIME, 2024-01-02T03:04:05.123456789",
        "MOMENT, 2024-01-02T03:04:05+05:30"
  })
  void aValueReadsBackAsItWas(CellType type, String value) throws Exception {
    assertRoundTrip(List.of(type), List.of(List.of(value), List.of("")));
  }

  @Test
  void aRowThatEqualsTheHeaderReadsBack() throws Exception {
    assertRoundTrip(
        List.of(CellType.TEXT, CellType.TEXT), List.of(List.of("a", "b"), List.of(" a", "b")));
  }

  @Test
  void anyTableReadsBackAsItWas() throws Exception {
    var random = new Random(7);
    for (int i = 0; i < 3000; i++) {
      List<CellType> types =
          Stream.generate(() -> random.nextInt(4) == 0 ? CellType.DECIMAL : CellType.TEXT)
              .limit(1 + random.nextInt(4))
              .toList();
      List<List<String>> rows =
          Stream.generate(() -> types.stream().map(type -> value(type, random)).toList())
              .limit(i % 500 == 0 ? 3000 : random.nextInt(5))
              .toList();
      assertRoundTrip(types, rows);
    }
  }

  private static String value(CellType type, Random random) {
    if (type == CellType.DECIMAL) {
      return BigDecimal.valueOf(random.nextInt(200_000) - 100_000, random.nextInt(6))
          .toPlainString();
    }
    return Stream.generate(() -> PIECES.get(random.nextInt(PIECES.size())))
        .limit(random.nextInt(5))
        .collect(Collectors.joining());
  }

  @Test
  void aFailingStreamThrowsItsOwnException() {
    var failure = new IOException("The client left");
    var out =
        new CsvOutput(
            new FilterOutputStream(OutputStream.nullOutputStream()) {
              @Override
              public void write(byte[] bytes, int offset, int length) throws IOException {
                if (length > 3) {
                  throw failure;
                }
              }
            });
    assertThatThrownBy(() -> out.row(List.of("x".repeat(100_000)), List.of(CellType.TEXT)))
        .isSameAs(failure);
  }
}
