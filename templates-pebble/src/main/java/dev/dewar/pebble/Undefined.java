package dev.dewar.pebble;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What a missing name gives. It is false, empty and prints as nothing; any other use is an error.
 */
record Undefined(String name) {
  static @Nullable Object toNull(@Nullable Object value) {
    return value instanceof Undefined ? null : value;
  }

  static @Nullable Object require(@Nullable Object value) {
    if (value instanceof Undefined missing) {
      throw new IllegalArgumentException(Text.quote(missing.name) + " is undefined.");
    }
    return value;
  }

  /** Java code never meets an undefined value; it gets null. */
  static Arguments toNull(Arguments arguments) {
    var named = new LinkedHashMap<>(arguments.named());
    named.replaceAll((key, value) -> toNull(value));
    return new Arguments(
        arguments.positional().stream().map(value -> toNull(value)).toList(), named);
  }

  /** Inside a list, it must not pass for a record. */
  @JsonValue
  @Nullable Object asJson() {
    return require(this);
  }

  @Override
  public String toString() {
    return "";
  }
}
