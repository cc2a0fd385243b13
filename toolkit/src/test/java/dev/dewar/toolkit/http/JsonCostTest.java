package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonCostTest {
  private static long costOf(String json) {
    return JsonCost.of(new ByteArrayInputStream(json.getBytes(UTF_8)), 1_000_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"€", "\\u20ac"})
  void oneCharacterBeyondLatin1MakesAStringCostMore(String character) {
    String text = "x".repeat(100_000);

    assertThat(costOf('"' + text + character + '"'))
        .isGreaterThan(costOf('"' + text + "é\"") * 3 / 2);
  }

  @Test
  void bracketsInsideAStringAreNoTokens() {
    assertThat(costOf("\"\\\"" + "[]".repeat(500) + '"'))
        .isEqualTo(costOf('"' + "x".repeat(1002) + '"'));
  }

  @Test
  void emptyObjectsCostAboutTheMostThatAByteCan() {
    String json = "[" + "{},".repeat(10_000) + "{}]";

    assertThat(costOf(json) / json.length())
        .isBetween(JsonCost.MOST_PER_BYTE - 1L, JsonCost.MOST_PER_BYTE + 1L);
  }
}
