package dev.dewar.forms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestBuilder;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a form shows of stored values, and what it takes from a browser. */
class EditingTest {
  enum Day {
    MON,
    TUE
  }

  record Owned(@NotNull Long owner) {}

  record Loose(Long owner, @Input(type = Input.Type.RADIO) Long second, List<Long> others) {}

  record Days(@Input(type = Input.Type.CHECKBOX) @NotEmpty List<Day> days) {}

  record Profile(String aboutMe, boolean news, Integer age, LocalDateTime at) {}

  record Twins(String aboutMe, String about_me) {}

  record Wrapped(
      @Size(max = 2) Optional<String> outside,
      Optional<@Size(max = 2) String> inside,
      @Min(5) Optional<Integer> number,
      @Email Optional<String> email) {}

  record Terms(@AssertTrue Optional<Boolean> accepted) {}

  record Contact(
      @Email String email,
      @Input(type = Input.Type.EMAIL) String other,
      @Size(min = 2, max = 2) String name) {}

  private static final Map<Long, String> OWNERS = new TreeMap<>(Map.of(1L, "Ada", 2L, "Bo"));

  @AutoClose private final Dewar app = new Dewar(EditingTest.class);

  @BeforeEach
  void install() {
    app.config().put("CSRF_ENABLED", false);
    app.install(new Forms());
  }

  private Browser show(Supplier<HtmlForm<?>> form) {
    Context context = app.testRequestContext("/");
    try (context) {
      return new Browser(form.get().html().toString());
    }
  }

  /** Returns the value, or else the errors. */
  private Object send(Supplier<HtmlForm<?>> make, Consumer<RequestBuilder> fields) {
    RequestBuilder request = Request.builder("POST", "/");
    fields.accept(request);
    Context context = app.testRequestContext(request.build());
    try (context) {
      HtmlForm<?> form = make.get();
      return form.validateOnSubmit().<Object>map(value -> value).orElseGet(form::errors);
    }
  }

  private Object send(Class<? extends Record> type, String... fields) {
    return send(
        () -> Forms.form(type),
        request ->
            IntStream.range(0, fields.length / 2)
                .forEach(at -> request.form(fields[2 * at], fields[2 * at + 1])));
  }

  @Test
  void aRequiredSelectWhoseValueIsNoChoiceMakesTheUserPick() {
    Supplier<HtmlForm<?>> form =
        () -> Forms.form(Owned.class).fill(new Owned(9L)).choices("owner", OWNERS);
    Browser browser = show(form);
    assertThat(browser.page.select("option").eachAttr("value")).containsExactly("", "1", "2");
    assertThat(send(form, browser::submit))
        .isEqualTo(Map.of("owner", List.of("This field is required.")));
  }

  @Test
  void anOptionalValueThatIsNoChoiceIsNotDroppedInSilence() {
    Supplier<HtmlForm<?>> form =
        () ->
            Forms.form(Loose.class)
                .choices("owner", OWNERS)
                .choices("second", OWNERS)
                .choices("others", OWNERS)
                .fill(new Loose(9L, 9L, List.of(1L, 9L)));
    Browser browser = show(form);
    List<String> refusal = List.of("Choose one of the options.");
    assertThat(send(form, browser::submit))
        .isEqualTo(Map.of("owner", refusal, "second", refusal, "others", refusal));
    browser.page.select("[value=9]").remove();
    assertThat(send(form, browser::submit)).isEqualTo(new Loose(null, null, List.of(1L)));
  }

  @Test
  void aListOfChoicesHasABoxForEach() {
    Document page = show(() -> Forms.form(Days.class).fill(new Days(List.of(Day.TUE)))).page;
    assertThat(page.select("fieldset input[type=checkbox]").eachAttr("value"))
        .containsExactly("MON", "TUE");
    assertThat(page.select("[checked]").eachAttr("value")).containsExactly("TUE");
    assertThat(page.select("[required]")).as("a browser would demand every box").isEmpty();
  }

  @Test
  void aChoiceThatIsSentTwiceCountsOnce() {
    assertThat(send(Days.class, "days", "MON", "days", "MON"))
        .isEqualTo(new Days(List.of(Day.MON)));
    assertThat(send(Days.class, "days", "MON", "days.original", "TU9O.TU9O"))
        .isEqualTo(new Days(List.of(Day.MON)));
  }

  @Test
  void aTimeThatWasChangedLosesTheDigitsThatWereHidden() {
    var stored = new Profile("", false, null, LocalDateTime.parse("2026-03-04T05:06:07.891234"));
    Browser browser = show(() -> Forms.form(Profile.class).fill(stored));
    assertThat(browser.page.select("#at").attr("step")).isEqualTo("any");
    browser.page.select("#at").attr("value", "2026-03-04T10:00");
    assertThat(send(() -> Forms.form(Profile.class), browser::submit))
        .isEqualTo(new Profile("", false, null, LocalDateTime.parse("2026-03-04T10:00")));
  }

  @Test
  void aFieldIsReadUnderEitherSpelling() {
    assertThat(send(Profile.class, "about_me", "second"))
        .isEqualTo(new Profile("second", false, null, null));
    assertThat(send(Twins.class, "about_me", "snake")).isEqualTo(new Twins("", "snake"));
    assertThat(
            show(() -> Forms.form(Profile.class).fill(Map.of("about_me", "stored")))
                .page
                .select("#aboutMe")
                .val())
        .isEqualTo("stored");
  }

  @ParameterizedTest
  @CsvSource({"0, on", "false, true", "'', 1", "yes, no"})
  void aHiddenInputBesideATickedBoxDoesNotUntickIt(String first, String second) {
    assertThat(send(Profile.class, "news", first, "news", second))
        .isEqualTo(new Profile("", true, null, null));
  }

  @ParameterizedTest
  @CsvSource({"2.0, 2", "2e1, 20", "-0, 0", "002, 2", "1.5E1, 15"})
  void whatANumberControlTakesForWholeIsWhole(String typed, int number) {
    assertThat(send(Profile.class, "age", typed)).isEqualTo(new Profile("", false, number, null));
  }

  @ParameterizedTest
  @CsvSource({"outside, abc", "inside, abc", "number, 4", "email, nobody"})
  void aConstraintHoldsInAnOptional(String field, String typed) {
    assertThat(send(Wrapped.class, field, typed))
        .asInstanceOf(InstanceOfAssertFactories.MAP)
        .containsOnlyKeys(field);
    assertThat(send(Wrapped.class, field, "")).isInstanceOf(Wrapped.class);
  }

  @Test
  void anOptionalBoxThatMustBeTickedMustBe() {
    assertThat(send(Terms.class, "other", ""))
        .isEqualTo(Map.of("accepted", List.of("Must be true.")));
    assertThat(send(Terms.class, "accepted", "on")).isEqualTo(new Terms(Optional.of(true)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zoë@a.test",
        "\"a b\"@a.test",
        "a@[127.0.0.1]",
        "a@my_host.test",
        "a..b@a.test",
        "a@a.test.",
        "a@-a.test",
        "a@b@c.test",
        "a@straße.test",
        "a@"
      })
  void anAddressThatMailCannotGoToIsRefused(String address) {
    assertThat(send(Contact.class, "email", address, "other", address))
        .asInstanceOf(InstanceOfAssertFactories.MAP)
        .containsOnlyKeys("email", "other");
  }

  @ParameterizedTest
  @ValueSource(strings = {"o'neil+x@a.test", "a@bücher.test", "A.B@localhost"})
  void anUnusualAddressIsTakenAsTyped(String address) {
    assertThat(send(Contact.class, "email", address)).isEqualTo(new Contact(address, "", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"😀😀", "e\u0301e\u0301", "🇫🇷🇩🇪", "👨‍👩‍👧‍👦!", "日本"})
  void aLengthCountsCharactersAsAUserDoes(String two) {
    assertThat(send(Contact.class, "name", two)).isEqualTo(new Contact("", "", two));
    assertThat(send(Contact.class, "name", two + "x")).isInstanceOf(Map.class);
  }

  @Test
  void aLetterWithEndlessAccentsIsNotShort() {
    assertThat(send(Contact.class, "name", "xe" + "\u0301".repeat(1000))).isInstanceOf(Map.class);
  }

  record Price(@Digits(integer = 2, fraction = 2) BigDecimal price) {}

  @ParameterizedTest
  @CsvSource({"9.5000, true", "0.000, true", "99.99, true", "9.501, false", "100, false"})
  void theZerosThatAColumnAddsAreNoDigits(String typed, boolean taken) {
    assertThat(send(Price.class, "price", typed) instanceof Price).isEqualTo(taken);
  }
}
