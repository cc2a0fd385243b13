package dev.dewar.pebble.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.toolkit.security.Markup;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CharsTest {
  @Test
  void itWritesWhatMarkupAndAStringBuilderWould() {
    var random = new Random(1);
    for (int round = 0; round < 300; round++) {
      String alphabet = round % 3 == 0 ? "&'" : "<>&'\"a@|\0é日\ud83d\ude00";
      var chars = new Chars(random.nextInt(3));
      var right = new StringBuilder();
      for (int piece = 0; piece < 4; piece++) {
        String text =
            random
                .ints(random.nextInt(700), 0, alphabet.length())
                .mapToObj(at -> alphabet.substring(at, at + 1))
                .collect(Collectors.joining());
        int number = random.nextInt() >> random.nextInt(32);
        chars.appendEscaped(text);
        chars.append(number);
        chars.append(text);
        right.append(Markup.escape(text)).append(number).append(text);
      }
      assertThat(chars).hasToString(right.toString());
    }
  }
}
