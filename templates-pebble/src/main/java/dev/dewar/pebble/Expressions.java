package dev.dewar.pebble;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.JinjaLexer.Kind;
import dev.dewar.templating.Arguments;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.toolkit.security.Markup;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parses operators, with Jinja's precedence. Pebble's {@code ?:}, {@code equals}, {@code contains}
 * and {@code ..} also work.
 */
final class Expressions {
  private static final List<String> COMPARISONS =
      List.of("==", "!=", "<", "<=", ">", ">=", "in", "equals", "contains");
  private static final Set<String> NOT_AN_ARGUMENT =
      Set.of("and", "or", "else", "if", "is", "in", "not", "recursive");

  /** A filter with its arguments, or several in a row. */
  interface Filtering {
    @Nullable Object apply(
        @Nullable Object value, PebbleTemplateImpl self, EvaluationContextImpl context);
  }

  final Operands operands;
  private final Tokens tokens;
  private final Library library;
  private final Syntax syntax;

  /** What the statements around an expression decide about it. */
  static final class Syntax {
    /** Null where nothing is escaped. */
    @Nullable Function<@Nullable Object, Markup> escape;

    @Nullable String block;

    /** The names that have been read so far. */
    Set<String> names = new HashSet<>();
  }

  Expressions(Tokens tokens, Library library, Syntax syntax) {
    this.tokens = tokens;
    this.library = library;
    this.syntax = syntax;
    this.operands = new Operands(tokens, this, library, syntax);
  }

  /** An expression, or several with commas, which make a tuple. */
  Term tuple(boolean conditional) {
    Term first = conditional ? expression() : or();
    if (!tokens.is(",")) {
      return first;
    }
    var items = new ArrayList<>(List.of(first));
    while (tokens.take(",") && !tokens.is(Kind.END) && !tokens.is(")")) {
      items.add(conditional ? expression() : or());
    }
    return (self, context) -> new Tuple(Operands.evaluate(items, self, context));
  }

  Term expression() {
    Term value = or();
    if (tokens.take("?")) {
      Term yes = expression();
      tokens.expect(":");
      return choice(value, yes, expression());
    }
    while (tokens.take("if")) {
      value =
          choice(
              or(),
              value,
              tokens.take("else")
                  ? expression()
                  : (self, context) -> new Undefined("the else of this if"));
    }
    return value;
  }

  private static Term choice(Term condition, Term yes, Term no) {
    return (self, context) ->
        (Values.isTrue(condition.evaluate(self, context)) ? yes : no).evaluate(self, context);
  }

  private Term or() {
    Term value = and();
    while (tokens.take("or")) {
      value = shortCircuit(value, true, and());
    }
    return value;
  }

  private Term and() {
    Term value = not();
    while (tokens.take("and")) {
      value = shortCircuit(value, false, not());
    }
    return value;
  }

  private static Term shortCircuit(Term left, boolean stopsAt, Term right) {
    return (self, context) -> {
      Object value = left.evaluate(self, context);
      return Values.isTrue(value) == stopsAt ? value : right.evaluate(self, context);
    };
  }

  private Term not() {
    if (!tokens.take("not")) {
      return comparison();
    }
    Term value = not();
    return (self, context) -> !Values.isTrue(value.evaluate(self, context));
  }

  private Term comparison() {
    Term first = sum();
    var operators = new ArrayList<String>();
    var others = new ArrayList<Term>();
    while (tokens.is("not", "in") || COMPARISONS.stream().anyMatch(tokens::is)) {
      operators.add(tokens.take("not", "in") ? "not in" : tokens.next().text());
      others.add(sum());
    }
    return operators.isEmpty()
        ? first
        : (self, context) -> {
          Object left = first.evaluate(self, context);
          for (int i = 0; i < operators.size(); i++) {
            Object right = others.get(i).evaluate(self, context);
            if (!Comparisons.holds(left, operators.get(i), right)) {
              return false;
            }
            left = right;
          }
          return true;
        };
  }

  private Term sum() {
    return binary(this::concatenation, "+", "-", "..");
  }

  private Term concatenation() {
    var parts = new ArrayList<>(List.of(product()));
    while (tokens.take("~")) {
      parts.add(product());
    }
    boolean escapes = syntax.escape != null;
    return parts.size() == 1
        ? parts.get(0)
        : (self, context) -> {
          List<@Nullable Object> values = Operands.evaluate(parts, self, context);
          return escapes
              ? Values.join(values, "")
              : values.stream().map(Values::text).collect(joining());
        };
  }

  private Term product() {
    return binary(() -> binary(() -> filtered(signed()), "**"), "*", "/", "//", "%");
  }

  private Term binary(Supplier<Term> operand, String... operators) {
    Term value = operand.get();
    while (Stream.of(operators).anyMatch(tokens::is)) {
      String operator = tokens.next().text();
      Term left = value;
      Term right = operand.get();
      value =
          (self, context) ->
              Arithmetic.apply(
                  left.evaluate(self, context), operator, right.evaluate(self, context));
    }
    return value;
  }

  private Term signed() {
    if (!tokens.is("-") && !tokens.is("+")) {
      return operands.operand();
    }
    long sign = tokens.next().text().equals("-") ? -1 : 1;
    Term value = signed();
    return (self, context) ->
        Arithmetic.apply(Values.number(value.evaluate(self, context)), "*", sign);
  }

  private Term filtered(Term operand) {
    Term value = operand;
    while (tokens.is("|") || tokens.is("is")) {
      Term input = value;
      Filtering filter = tokens.next().text().equals("|") ? filter() : test();
      value = (self, context) -> filter.apply(input.evaluate(self, context), self, context);
    }
    return value;
  }

  /** One or more filters, starting at a name. */
  Filtering filters() {
    Filtering first = filter();
    if (!tokens.take("|")) {
      return first;
    }
    Filtering rest = filters();
    return (value, self, context) -> rest.apply(first.apply(value, self, context), self, context);
  }

  private Filtering filter() {
    boolean joinsText = syntax.escape == null && (tokens.is("join") || tokens.is("replace"));
    TemplateFilter filter = known(library::filter);
    return applying(
        joinsText ? withoutMarkup(filter) : filter,
        tokens.take("(") ? operands.arguments() : (self, context) -> Arguments.NONE);
  }

  /** Where nothing is escaped, one piece of markup must not get the pieces beside it escaped. */
  private static TemplateFilter withoutMarkup(TemplateFilter filter) {
    return (value, arguments) ->
        filter.apply(
            plain(value),
            new Arguments(
                arguments.positional().stream().map(Expressions::plain).toList(),
                arguments.named()));
  }

  private static @Nullable Object plain(@Nullable Object value) {
    return value instanceof Markup
        ? value.toString()
        : value instanceof Collection<?> items
            ? items.stream().map(Expressions::plain).toList()
            : value;
  }

  private Filtering test() {
    boolean negated = tokens.take("not");
    TemplateFilter test = known(library::test);
    Operands.Call call = (self, context) -> Arguments.NONE;
    if (tokens.take("(")) {
      call = operands.arguments();
    } else if (tokens.is(Kind.STRING)
        || tokens.is(Kind.NUMBER)
        || tokens.is("[")
        || tokens.is("{")
        || (tokens.is(Kind.NAME) && !NOT_AN_ARGUMENT.contains(tokens.peek(0).text()))) {
      Term argument = operands.operand();
      call =
          (self, context) ->
              new Arguments(Collections.singletonList(argument.evaluate(self, context)), Map.of());
    }
    Filtering result = applying(test, call);
    return (value, self, context) -> Values.isTrue(result.apply(value, self, context)) != negated;
  }

  private TemplateFilter known(Function<String, TemplateFilter> lookUp) {
    try {
      return lookUp.apply(tokens.name());
    } catch (IllegalArgumentException e) {
      throw tokens.error(requireNonNull(e.getMessage()));
    }
  }

  private static Filtering applying(TemplateFilter filter, Operands.Call call) {
    return (value, self, context) -> Library.apply(filter, value, call.arguments(self, context));
  }
}
