package dev.dewar.admin.internal.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
  private static final Set<String> FIELDS = Set.of("name", "price", "Größe", "Имя");

  private static Sheet read(byte[] file) throws UnreadableFile {
    return Sheet.read(file, Conventions.UNKNOWN, FIELDS::contains);
  }

  private static Sheet read(String text) throws UnreadableFile {
    return read(text.getBytes(UTF_8));
  }

  private static List<List<String>> cells(Sheet sheet) {
    return sheet.rows().stream().map(Row::cells).toList();
  }

  private static List<Question> questions(Sheet sheet) {
    return sheet.cells(Map.of()).questions();
  }

  @ParameterizedTest
  @ValueSource(chars = {',', ';', '\t', '|'})
  void theHeadingsSettleTheDelimiter(char delimiter) throws Exception {
    Sheet sheet = read("name~price\n\"a,;|b\"~2\n".replace('~', delimiter));
    assertThat(sheet.delimiter()).isEqualTo(delimiter);
    assertThat(cells(sheet)).containsExactly(List.of("a,;|b", "2"));
  }

  @Test
  void aSepLineNamesTheDelimiter() throws Exception {
    Sheet sheet = read("sep=:\r\nname:price\r\na,b:2\r\n");
    assertThat(cells(sheet)).containsExactly(List.of("a,b", "2"));
    assertThat(sheet.skipped()).containsExactly("Line 1 was skipped: sep=:");
  }

  @Test
  void oneColumnKeepsItsDecimalCommas() throws Exception {
    assertThat(cells(read("price\n1,5\n2\n"))).containsExactly(List.of("1,5"), List.of("2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n"})
  void aRowKnowsItsLineAfterAQuotedBreak(String end) throws Exception {
    Sheet sheet = read("Title~~name,price~\"a~b\",1~~c,2".replace("~", end));
    assertThat(sheet.rows())
        .containsExactly(
            new Row(4, List.of("a" + end + "b", "1"), null), new Row(7, List.of("c", "2"), null));
  }

  @Test
  void titlesAboveTheHeaderAreReported() throws Exception {
    Sheet sheet =
        read(
            """
            "Best" prices, by name, 2024
            ;;
            name;Spring
            name;price
            a;1
            """);
    assertThat(cells(sheet)).containsExactly(List.of("a", "1"));
    assertThat(sheet.skipped())
        .containsExactly(
            "Line 1 was skipped: \"Best\" prices, by name, 2024",
            "Line 3 was skipped: name;Spring");
  }

  @Test
  void withNoKnownHeadingTheFirstRowIsTheHeader() throws Exception {
    assertThat(read("\na;b\n1,2,3;4\n").headings()).containsExactly("a", "b");
  }

  @Test
  void emptyRowsAndColumnsAreLeftOut() throws Exception {
    Sheet sheet = read(",name,price ,,\n,,,,\n,a,1,,\n\"\",\"\",\"\"\n , \n,b\n\u001a");
    assertThat(sheet.headings()).containsExactly("name", "price");
    assertThat(cells(sheet)).containsExactly(List.of("a", "1"), List.of("b", ""));
  }

  @Test
  void aColumnWithContentKeepsItsEmptyHeading() throws Exception {
    assertThat(read("name,,price\na,b,1").headings()).containsExactly("name", "", "price");
  }

  @Test
  void aRepeatedHeaderIsNoRow() throws Exception {
    Sheet sheet = read("name,price\na,1\n\uFEFFname,price\nb,2\n");
    assertThat(sheet.rows()).extracting(Row::line).containsExactly(2, 4);
    assertThat(sheet.skipped()).containsExactly("Line 3 was skipped: name, price");
  }

  @Test
  void spacesAfterDelimitersGoIfTheHeaderHasThemToo() throws Exception {
    assertThat(cells(read("price, name\n1, a\n2, \" b, c\"\n")))
        .containsExactly(List.of("1", "a"), List.of("2", " b, c"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,1,5", "\"a,1\"", "a;1"})
  void aRowThatDoesNotFitHasAProblem(String line) throws Exception {
    Row row = read("name,price\n" + line).rows().get(0);
    assertThat(row.problem()).contains("do not match the headings");
    assertThat(row.cells()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"b,2\nc,3\n", "\"b,2\n\"c\",3\n"})
  void anUnclosedQuoteNamesItsLine(String rest) {
    assertThatThrownBy(() -> read("name,price\na,1\n" + rest))
        .isInstanceOf(UnreadableFile.class)
        .hasMessageStartingWith("Line 3 has a quote");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n,,\n", "sep=;"})
  void anEmptyFileIsRefused(String text) {
    assertThatThrownBy(() -> read(text)).hasMessageStartingWith("The file is empty.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PK\3\4abc",
        "ÐÏ\21à¡±",
        "%PDF-1.7",
        "<?xml ?>",
        "\n<HTML>",
        "\211PNG\0\0\0\rIHDR"
      })
  void otherFormatsAreRefused(String start) {
    assertThatThrownBy(() -> read(start.getBytes(ISO_8859_1)))
        .hasMessageStartingWith("This is not a CSV file.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void unicodeIsRecognisedWithOrWithoutItsMark(String charset) throws Exception {
    for (String mark : List.of("", "\uFEFF")) {
      Sheet sheet = read((mark + "name\tprice\r\n一é😀\t1\r\n").getBytes(Charset.forName(charset)));
      assertThat(sheet.charset()).isEqualTo(charset);
      assertThat(cells(sheet)).containsExactly(List.of("一é😀", "1"));
      assertThat(questions(sheet)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Müller",
    "windows-1250, Łódź",
    "windows-1251, Москва",
    "x-MacRoman, Müller",
    "IBM850, Müller",
    "Shift_JIS, 東京ポスト",
    "GBK, 北京",
    "Big5, 臺北",
    "EUC-KR, 서울"
  })
  void aCodePageIsAskedForByHowAWordReads(String charset, String word) throws Exception {
    byte[] file = ("name,price\na,1\n" + word + ",2\n").getBytes(Charset.forName(charset));
    Question question = questions(read(file)).get(0);
    assertThat(question.name()).isEqualTo("charset");
    assertThat(question.text()).contains("line 3");
    List<String> answers =
        question.options().entrySet().stream()
            .filter(option -> option.getValue().startsWith(word + " ("))
            .map(Map.Entry::getKey)
            .toList();
    assertThat(answers).hasSize(1);

    Sheet answered =
        Sheet.read(file, new Conventions(answers.get(0), null, null), FIELDS::contains);
    assertThat(questions(answered)).isEmpty();
    assertThat(cells(answered).get(1)).containsExactly(word, "2");
  }

  @Test
  void aLabelShowsTheWordInWhichCodePagesDiffer() throws Exception {
    Sheet sheet = read("name\nMüller\nSeñor\n".getBytes(ISO_8859_1));
    assertThat(questions(sheet).get(0).options())
        .containsEntry("windows-1252", "Müller, Señor (windows-1252)")
        .containsEntry("windows-1250", "Müller, Seńor (windows-1250)");
  }

  @ParameterizedTest
  @CsvSource({"windows-1252, Größe, Müller", "windows-1251, Имя, Москва"})
  void knownHeadingsCanSettleTheCodePage(String charset, String heading, String word)
      throws Exception {
    Sheet sheet = read((heading + ";price\n" + word + ";1\n").getBytes(Charset.forName(charset)));
    assertThat(questions(sheet)).isEmpty();
    assertThat(cells(sheet)).containsExactly(List.of(word, "1"));
  }

  @Test
  void anAnswerThatIsNoCharsetIsAskedAgain() throws Exception {
    byte[] file = "name\nMüller".getBytes(ISO_8859_1);
    Sheet sheet = Sheet.read(file, new Conventions("no such", null, null), FIELDS::contains);
    assertThat(questions(sheet)).extracting(Question::name).containsExactly("charset");
  }

  @Test
  void aBadByteInUtf8NamesItsLine() {
    byte[] file = "name\nМосква\nx".getBytes(UTF_8);
    file[file.length - 1] = (byte) 0xFC;
    assertThatThrownBy(() -> read(file)).hasMessageStartingWith("Line 3 has damaged characters.");
  }

  @Test
  void aStrayNulNamesItsLine() {
    assertThatThrownBy(() -> read("name\na\0b\n")).hasMessageStartingWith("Line 2 has damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Total,3", "SUMME:,3", "\nSource: our shop", ",\nSource: our shop,"})
  void aFooterHasAProblem(String footer) throws Exception {
    List<Row> rows = read("name,price\na,1\nb,2\n" + footer + "\n\n").rows();
    assertThat(rows.get(2).problem()).contains("a total or a note");
  }

  @Test
  void aRowNamedTotalIsDataAboveTheEnd() throws Exception {
    assertThat(read("name,price\na,1\nTotal,2\nb,3").rows()).allMatch(row -> row.problem() == null);
  }

  @Test
  void aMarkdownFenceIsNoRow() throws Exception {
    assertThat(cells(read("```csv\nname,price\na,1\n```\n"))).containsExactly(List.of("a", "1"));
  }

  @Test
  void tooManyColumnsAreRefused() {
    assertThatThrownBy(() -> read("name,price\n" + ",".repeat(20_000)))
        .hasMessageStartingWith("Line 2: too many");
  }

  @Test
  @Timeout(30)
  void shortRowsUnderAWideHeaderStayCheap() throws Exception {
    Sheet sheet = read("name" + ",x".repeat(16_000) + "\n" + "a\n".repeat(100_000));
    assertThat(sheet.rows().get(99_999).cells().get(16_000)).isEmpty();
  }

  @Test
  void anyBytesAreReadOrRefused() {
    var random = new Random(1);
    byte[] alphabet = "name,;\t\"\"\r\n 1.\0\u001aÃ¼ÿþ\201".getBytes(ISO_8859_1);
    for (int i = 0; i < 500; i++) {
      var file = new byte[random.nextInt(30)];
      for (int j = 0; j < file.length; j++) {
        file[j] = alphabet[random.nextInt(alphabet.length)];
      }
      try {
        Sheet sheet = read(file);
        assertThat(cells(sheet)).allMatch(row -> row.size() == sheet.headings().size());
      } catch (UnreadableFile e) {
        assertThat(e).hasMessageEndingWith(".");
      }
    }
  }
}
