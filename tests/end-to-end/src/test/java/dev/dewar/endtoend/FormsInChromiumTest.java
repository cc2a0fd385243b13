package dev.dewar.endtoend;

import static dev.dewar.forms.Input.Type.CHECKBOX;
import static dev.dewar.forms.Input.Type.HIDDEN;
import static dev.dewar.forms.Input.Type.RADIO;
import static dev.dewar.forms.Input.Type.TEXT;
import static dev.dewar.forms.Input.Type.TEXTAREA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.forms.Forms;
import dev.dewar.forms.Input;
import dev.dewar.toolkit.security.Markup;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The law of forms in a real browser: what is sent untouched is what the form was filled with. */
@Timeout(200)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FormsInChromiumTest {
  enum Day {
    MON,
    TUE,
    WED
  }

  record All(
      String line,
      @Input(type = TEXTAREA) Optional<String> lines,
      @Input(type = HIDDEN) String hidden,
      @Email String email,
      @Input(type = TEXT) List<String> tags,
      long count,
      BigDecimal price,
      double ratio,
      LocalDate day,
      Optional<LocalTime> time,
      LocalDateTime moment,
      boolean box,
      Optional<Boolean> maybe,
      @Input(type = RADIO) Day radio,
      List<Day> multiple,
      @Input(type = CHECKBOX) List<Day> boxes,
      @NotNull Long owner) {}

  private static final List<All> STORED =
      List.of(
          new All(
              "Zoë <b>",
              Optional.of("a\nb"),
              "x",
              "a@b.test",
              List.of("a", "a"),
              1000,
              new BigDecimal("1.50"),
              0.1,
              LocalDate.of(2026, 1, 31),
              Optional.of(LocalTime.of(5, 6, 7, 891_000_000)),
              LocalDateTime.parse("2026-03-04T05:06:07.891"),
              true,
              Optional.of(true),
              Day.TUE,
              List.of(Day.MON),
              List.of(Day.MON, Day.WED),
              2L),
          new All(
              "two\r\nlines",
              Optional.of("\n a\r\nb\r"),
              "a\nb",
              "a@bücher.test",
              List.of(" ", "😀"),
              Long.MAX_VALUE,
              new BigDecimal("12345678901234567890.123456789"),
              1e300,
              LocalDate.of(12_345, 1, 1),
              Optional.of(LocalTime.MAX),
              LocalDateTime.parse("0987-03-04T05:06:00.000001"),
              false,
              Optional.of(false),
              Day.MON,
              List.of(Day.WED, Day.MON),
              List.of(Day.WED, Day.TUE),
              1L),
          new All(
              " ",
              Optional.empty(),
              "",
              "",
              List.of(),
              Long.MIN_VALUE,
              null,
              -0.0,
              LocalDate.of(-44, 3, 15),
              Optional.empty(),
              null,
              false,
              Optional.empty(),
              null,
              List.of(),
              List.of(),
              1L),
          new All(
              "",
              Optional.of(""),
              "",
              "",
              List.of(),
              0,
              null,
              0,
              null,
              Optional.empty(),
              null,
              false,
              Optional.empty(),
              null,
              List.of(),
              List.of(),
              9L));

  /** Shows a stored value, and answers with what came back. */
  public static final class Editor {
    public static void main(String[] args) {
      var app = new Dewar(Editor.class);
      app.config().put("SECRET_KEY", "k");
      app.install(new Forms());
      app.route(
              "/",
              request -> {
                All stored = STORED.get(request.args().require("n", Integer.class));
                var form =
                    Forms.form(All.class)
                        .fill(stored)
                        .choices("owner", new TreeMap<>(Map.of(1L, "Ada", 2L, "Bo")));
                return form.validateOnSubmit()
                    .<Object>map(
                        sent ->
                            Markup.format(
                                "<output>%s</output>", sent.equals(stored) ? "same" : sent))
                    .orElseGet(
                        () ->
                            Markup.format(
                                "<form method=post>%s<button>Save</button></form>", form.html()));
              })
          .methods("GET", "POST");
      app.run(args);
    }
  }

  @AutoClose private AppProcess app;
  @AutoClose private Visitor visitor;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    app = AppProcess.onClassPath(folder, Editor.class);
    visitor = new Visitor(app.url);
  }

  private String save() {
    assertThat(
            visitor.page.evaluate(
                "[...document.querySelectorAll('form :invalid')].map(control =>"
                    + " control.name).join()"))
        .isEqualTo("");
    visitor.page.click("button");
    return visitor.page.innerText("output, .errors");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aFormThatIsSentUntouchedChangesNothing(int stored) {
    visitor.page.navigate(app.url + "/?n=" + stored);
    assertThat(save()).isEqualTo("same");
  }

  @Test
  void whatTheControlsAllowTheServerTakes() {
    visitor.page.navigate(app.url + "/?n=0");
    Map.of("#count", "2.0", "#price", "1e-2", "#time", "10:00", "#moment", "2026-03-04T10:00")
        .forEach(visitor.page::fill);
    visitor.page.check("[name=boxes][value=TUE]");
    visitor.page.uncheck("#maybe");
    assertThat(save())
        .contains(
            "count=2,",
            "price=0.01",
            "time=Optional[10:00]",
            "moment=2026-03-04T10:00,",
            "boxes=[MON, TUE, WED]",
            "maybe=Optional[false]");
  }

  @Test
  void aRequiredValueThatIsNoChoiceMustBePicked() {
    visitor.page.navigate(app.url + "/?n=3");
    assertThat(visitor.page.evaluate("document.querySelector('form :invalid').name"))
        .isEqualTo("owner");
  }
}
