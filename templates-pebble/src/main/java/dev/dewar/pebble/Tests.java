package dev.dewar.pebble;

import dev.dewar.templating.TemplateFunction;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.security.Markup;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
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
    table.plain(
        "empty",
        value ->
            value == null
                || (value instanceof CharSequence
                    ? value.toString().isBlank()
                    : Values.hasLength(value) && Values.length(value) == 0));
    table.plain("true", value -> Objects.equals(value, true));
    table.plain("false", value -> Objects.equals(value, false));
    table.plain("boolean", value -> value instanceof Boolean);
    table.plain("number", value -> value instanceof Number || value instanceof Boolean);
    table.plain("integer", Arithmetic::isWhole);
    table.plain("float", value -> value instanceof Double || value instanceof Float);
    table.plain("string", value -> value instanceof CharSequence);
    table.plain("escaped", value -> value instanceof Markup);
    table.plain("mapping map", value -> Values.map(value) != null);
    table.plain("sequence", value -> value != null && Values.hasLength(value));
    table.plain(
        "iterable",
        value ->
            value instanceof BaseStream || (value != null && Values.iteratorOrNull(value) != null));
    table.plain(
        "callable", value -> value instanceof Macros.Macro || value instanceof TemplateFunction);
    table.plain("lower", value -> hasOnlyCase(Values.text(value), Text::lower, Text::upper));
    table.plain("upper", value -> hasOnlyCase(Values.text(value), Text::upper, Text::lower));
    table.plain("even", value -> leaves(value, 2, 0));
    table.plain("odd", value -> leaves(value, 2, 1));
    table.add(
        "divisibleby", (value, arguments) -> leaves(value, arguments.get(0, "num"), 0), "num");
    table.add(
        "sameas", (value, arguments) -> Objects.equals(value, arguments.get(0, "other")), "other");
    for (String names :
        List.of(
            "== eq equalto",
            "!= ne",
            "< lt lessthan",
            "<= le",
            "> gt greaterthan",
            ">= ge",
            "in")) {
      table.add(
          names,
          (value, arguments) ->
              Comparisons.holds(value, Text.split(names, ' ').get(0), arguments.get(0, "other")),
          "other");
    }
  }

  private static boolean hasOnlyCase(
      String text, UnaryOperator<String> same, UnaryOperator<String> other) {
    return same.apply(text).equals(text) && !other.apply(text).equals(text);
  }

  private static boolean leaves(@Nullable Object value, @Nullable Object divisor, int remainder) {
    return Comparisons.equal(Arithmetic.apply(Values.number(value), "%", divisor), remainder);
  }
}
