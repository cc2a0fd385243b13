package dev.dewar.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.h2.util.ParserUtil;
import org.junit.jupiter.api.Test;

class EntitiesOnH2Test extends EntityContract {
  @Override
  Map<String, String> lasting() {
    return Map.of();
  }

  @Override
  Map<String, Object> temporary() {
    return Map.of("TESTING", true);
  }

  @Test
  void everyKeywordOfH2IsQuoted() {
    assertThat(List.of(ParserUtil.class.getFields()))
        .map(field -> field.getName().toLowerCase(Locale.ROOT))
        .filteredOn(word -> ParserUtil.isKeyword(word, true))
        .hasSizeGreaterThan(80)
        .allMatch(SqlNames::isKeyword);
  }
}
