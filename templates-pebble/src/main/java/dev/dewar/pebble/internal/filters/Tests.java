package dev.dewar.pebble.internal.filters;

import dev.dewar.pebble.internal.methods.Strings;
import dev.dewar.pebble.internal.values.Arithmetic;
import dev.dewar.pebble.internal.values.Comparisons;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.security.Markup;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** What can follow {@code is}. */
final class Tests {
  private Tests() {}

  static void addTo(FilterTable table) {
    table.plain("defined", value -> !(value instanceof Undefined));
    table.plain("undefined", value -> value instanceof Undefined);
    table.plain("none", Objects::isNull);
    table.plain("null", value -> Undefined.toNull(value) == null);
    table.plain("empty", Tests::isEmpty);
    table.plain("true", value -> Objects.equals(value, true));
    table.plain("false", value -> Objects.equals(value, false));
    table.plain("boolean", value -> value instanceof Boolean);
    table.plain("number", value -> value instanceof Number || value instanceof Boolean);
    table.plain("integer", Arithmetic::isWhole);
    table.plain("float", value -> value instanceof Double || value instanceof Float);
    table.plain("string", value -> value instanceof CharSequence);
    table.plain("escaped", value -> Values.shown(value) instanceof Markup);
    table.plain("mapping map", value -> Values.map(value) != null);
    table.plain("sequence", value -> value != null && Values.hasLength(value));
    table.plain(
        "iterable",
        value ->
            value instanceof BaseStream || (value != null && Values.iteratorOrNull(value) != null));
    table.plain("callable", Invocable::isCallable);
    table.plain("lower", value -> Strings.hasOnlyCase(Values.text(value), false));
    table.plain("upper", value -> Strings.hasOnlyCase(Values.text(value), true));
    table.plain("even", value -> leaves(value, 2, 0));
    table.plain("odd", value -> leaves(value, 2, 1));
    table.add(
        "divisibleby", (value, arguments) -> leaves(value, arguments.get(0, "num"), 0), "num");
    table.exact("sameas", (value, arguments) -> isSame(value, arguments.get(0, "other")), "other");
    table.exact(
        "in",
        (value, arguments) ->
            Comparisons.contains(
                Values.given(arguments, 0, "seq", arguments.get(1, "other")), value),
        "seq",
        "other");
    for (String names :
        List.of("== eq equalto", "!= ne", "< lt lessthan", "<= le", "> gt greaterthan", ">= ge")) {
      String operator = Text.split(names, ' ').get(0);
      table.exact(
          names,
          (value, arguments) -> Comparisons.holds(value, operator, arguments.get(0, "other")),
          "other");
    }
  }

  private static boolean isEmpty(@Nullable Object value) {
    if (value instanceof CharSequence) {
      return value.toString().isBlank();
    }
    return value == null || (Values.hasLength(value) && Values.length(value) == 0);
  }

  /** A number or a text has no identity of its own, but a list or a map has. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(@Nullable Object a, @Nullable Object b) {
    if (Arithmetic.isWhole(a) && Arithmetic.isWhole(b)) {
      return Comparisons.equal(a, b);
    }
    return (a instanceof Collection || a instanceof Map) ? a == b : Objects.equals(a, b);
  }

  private static boolean leaves(@Nullable Object value, @Nullable Object divisor, int remainder) {
    return Comparisons.equal(Arithmetic.apply(Values.number(value), "%", divisor), remainder);
  }
}
