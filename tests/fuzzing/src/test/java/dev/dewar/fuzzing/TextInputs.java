package dev.dewar.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.internal.TextValues;
import dev.dewar.internal.config.ConfigFiles;
import dev.dewar.internal.config.DotEnv;
import dev.dewar.internal.templates.TemplateEngine;
import dev.dewar.internal.templates.TemplateEnvironment;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.internal.TextFiles;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Files that people type. A mistake in one must be an error that names the file. */
final class TextInputs {
  private static final String FILE = "the-file";
  private static final TemplateEngine ENGINE =
      ServiceLoader.load(TemplateEngine.Provider.class)
          .findFirst()
          .orElseThrow()
          .create(
              new TemplateEnvironment(
                  name -> null,
                  Map.of(),
                  Map.of(),
                  Set.of(),
                  false,
                  new TemplateEnvironment.Syntax(true, false, true, true, false),
                  Json.standard(),
                  null,
                  null,
                  List.of()));

  private TextInputs() {}

  static void settings(byte[] input) {
    List<Function<String, Stream<?>>> readers =
        List.of(
            text -> DotEnv.parse(text, FILE).stream().map(DotEnv.Entry::value),
            text -> ConfigFiles.properties(text, FILE).values().stream(),
            Stream::of);
    for (var reader : readers) {
      try {
        reader
            .apply(TextFiles.decode(input, FILE))
            .map(Object::toString)
            .forEach(TextInputs::amounts);
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageStartingWith(FILE);
      }
    }
  }

  private static void amounts(String value) {
    assertThat(Objects.requireNonNullElse(TextValues.size(value), 0L)).isNotNegative();
    assertThat(Objects.requireNonNullElse(TextValues.duration(value), Duration.ZERO).isNegative())
        .isFalse();
  }

  /** It is only compiled. A template is a program, and may take as long as it likes to run. */
  static void template(byte[] input) {
    try {
      ENGINE.fromString(new String(input, UTF_8));
    } catch (TemplateException e) {
      assertThat(e.line()).as(e.getMessage()).isPositive();
    }
  }
}
