package dev.dewar.forms;

import static dev.dewar.forms.Input.Type.CHECKBOX;
import static dev.dewar.forms.Input.Type.HIDDEN;
import static dev.dewar.forms.Input.Type.RADIO;
import static dev.dewar.forms.Input.Type.SELECT;
import static dev.dewar.forms.Input.Type.TEXT;
import static dev.dewar.forms.Input.Type.TEXTAREA;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestBuilder;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The law of forms: one that is filled, rendered and sent untouched gives the same value. */
class UntouchedTest {
  enum Size {
    SMALL,
    VERY_BIG {
      @Override
      public String toString() {
        return "<XL>";
      }
    },
    OTHER
  }

  record Texts(
      String line,
      Optional<String> maybeLine,
      @Input(type = TEXTAREA) String lines,
      @Input(type = TEXTAREA) Optional<String> maybeLines,
      @Input(type = HIDDEN) String hidden,
      @Input(type = HIDDEN) List<String> hiddenList,
      @Input(type = TEXT) List<String> freeList,
      UUID key,
      Optional<UUID> maybeKey) {}

  record Numbers(
      short small,
      int count,
      Integer boxed,
      Optional<Long> maybeLong,
      BigInteger huge,
      BigDecimal price,
      Optional<BigDecimal> maybePrice,
      double ratio,
      Float single,
      @Input(type = Input.Type.NUMBER) List<Integer> counts,
      @Input(type = HIDDEN) long version) {}

  record Times(
      LocalDate day,
      Optional<LocalDate> maybeDay,
      LocalTime time,
      Optional<LocalTime> maybeTime,
      LocalDateTime moment,
      Optional<LocalDateTime> maybeMoment,
      @Input(type = Input.Type.DATE) List<LocalDate> days,
      @Input(type = HIDDEN) LocalDateTime seen) {}

  record Choices(
      boolean box,
      Optional<Boolean> maybeBox,
      @Input(type = RADIO) Boolean yesOrNo,
      @Input(type = SELECT) Optional<Boolean> maybeYes,
      @Input(type = HIDDEN) boolean hiddenBox,
      Size select,
      Optional<Size> maybeSelect,
      @Input(type = RADIO) Size radio,
      @Input(type = CHECKBOX) Size oneBox,
      List<Size> multiple,
      @Input(type = CHECKBOX) List<Size> boxes,
      @Input(type = RADIO) List<Size> radios) {}

  private static final List<String> PIECES =
      List.of(
          "a",
          "Zoë",
          " ",
          "\n",
          "\r\n",
          "\r",
          "\t",
          "\"",
          "'",
          "<b>",
          "&amp;",
          "</textarea>",
          "😀",
          "\u00A0",
          "+",
          "%41",
          ".",
          "true");

  @AutoClose private final Dewar app = new Dewar(UntouchedTest.class);
  private final Random random = new Random(15);

  @BeforeEach
  void install() {
    app.config().put("CSRF_ENABLED", false);
    app.install(new Forms());
  }

  @ParameterizedTest
  @ValueSource(classes = {Texts.class, Numbers.class, Times.class, Choices.class})
  <T extends Record> void aFormThatIsSentUntouchedChangesNothing(Class<T> type) {
    for (int round = 0; round < 300; round++) {
      T value =
          Members.construct(
              type,
              Stream.of(type.getRecordComponents())
                  .map(part -> any(part.getGenericType()))
                  .toList());
      String first =
          in(Request.builder("GET", "/"), () -> Forms.form(type).fill(value).html().toString());
      String again =
          in(
              sent(first),
              () -> {
                var form = Forms.form(type);
                assertThat(form.validateOnSubmit())
                    .as("%s in %s", form.errors(), first)
                    .hasValue(value);
                return form.html().toString();
              });
      // As after an error that the view added.
      assertThat(in(sent(again), () -> Forms.form(type).validateOnSubmit()))
          .as(again)
          .hasValue(value);
    }
  }

  private static RequestBuilder sent(String html) {
    RequestBuilder request = Request.builder("POST", "/");
    new Browser(html).submit(request);
    return request;
  }

  private <R> R in(RequestBuilder request, Supplier<R> code) {
    Context context = app.testRequestContext(request.build());
    try (context) {
      return code.get();
    }
  }

  private Object any(Type type) {
    if (type instanceof ParameterizedType wrapper) {
      var item = (Class<?>) wrapper.getActualTypeArguments()[0];
      if (wrapper.getRawType() == Optional.class) {
        return random.nextInt(3) == 0 ? Optional.empty() : Optional.of(one(item));
      }
      List<Object> items = Stream.generate(() -> one(item)).limit(random.nextInt(4)).toList();
      return item.isEnum() ? items.stream().distinct().toList() : items;
    }
    var plain = (Class<?>) type;
    return !plain.isPrimitive() && plain != String.class && random.nextInt(4) == 0
        ? null
        : one(plain);
  }

  private Object one(Class<?> type) {
    return switch (type.getSimpleName()) {
      case "String" ->
          Stream.generate(() -> pick(PIECES)).limit(random.nextInt(5)).collect(joining());
      case "UUID" -> new UUID(random.nextLong(), random.nextLong());
      case "short" -> (short) random.nextInt();
      case "int", "Integer" -> pick(List.of(0, 1000, Integer.MIN_VALUE, random.nextInt()));
      case "long", "Long" -> random.nextLong();
      case "BigInteger" -> new BigInteger(random.nextInt(1100), random);
      case "BigDecimal" ->
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(30));
      case "double" -> pick(List.of(-0.0, 1e300, Double.MIN_VALUE, random.nextGaussian()));
      case "Float" -> pick(List.of(0.1f, Float.MAX_VALUE, random.nextFloat()));
      case "boolean", "Boolean" -> random.nextBoolean();
      case "Size" -> pick(List.of(Size.values()));
      case "LocalDate" -> day();
      case "LocalTime" -> time();
      default -> day().atTime(time());
    };
  }

  private LocalDate day() {
    return LocalDate.of(pick(List.of(2026, 2026, 987, 1, 0, -44, 12_345, 999_999_999)), 1, 1)
        .plusDays(random.nextInt(365));
  }

  private LocalTime time() {
    long unit = pick(List.of(1L, 1000L, 1_000_000L, 1_000_000_000L, 60_000_000_000L));
    return LocalTime.ofNanoOfDay(random.nextLong(86_400_000_000_000L) / unit * unit);
  }

  private <V> V pick(List<V> values) {
    return values.get(random.nextInt(values.size()));
  }
}
