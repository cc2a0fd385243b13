package dev.dewar.pebble.internal.syntax;

import dev.dewar.pebble.internal.syntax.Expr.Argument;
import dev.dewar.pebble.internal.syntax.Lexer.Kind;
import dev.dewar.toolkit.internal.Text;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Parses expressions, with Jinja's precedence. Pebble's {@code ?:}, {@code equals}, {@code
 * contains} and {@code ..} also work.
 */
record ExpressionParser(Tokens tokens) {
  private static final List<String> COMPARISONS =
      List.of("==", "!=", "<", "<=", ">", ">=", "in", "equals", "contains");
  private static final Set<String> NOT_AN_ARGUMENT =
      Set.of("and", "or", "else", "if", "is", "in", "not", "recursive");
  private static final int MAX_DIGITS = 4300;

  /** An expression, or several with commas, which make a tuple. */
  Expr tuple() {
    return tuple(this::expression);
  }

  /** In a for tag, an {@code if} after the items is the loop's own. */
  Expr loopItems() {
    return tuple(this::or);
  }

  private Expr tuple(Supplier<Expr> item) {
    Expr first = item.get();
    if (!tokens.is(",")) {
      return first;
    }
    var items = new ArrayList<>(List.of(first));
    while (tokens.take(",") && !tokens.is(Kind.END) && !tokens.is(")") && !tokens.is("]")) {
      items.add(item.get());
    }
    return new Expr.TupleOf(first.line(), items);
  }

  Expr expression() {
    return tokens.nested(this::conditional);
  }

  private Expr conditional() {
    Expr value = or();
    if (tokens.take("?")) {
      Expr yes = expression();
      tokens.expect(":");
      return new Expr.Conditional(value.line(), value, yes, expression());
    }
    while (tokens.take("if")) {
      value =
          new Expr.Conditional(
              value.line(), or(), value, tokens.take("else") ? expression() : null);
    }
    return value;
  }

  private Expr or() {
    return binary(() -> binary(this::not, "and"), "or");
  }

  private Expr not() {
    return tokens.take("not")
        ? new Expr.Unary(tokens.line(), "not", tokens.nested(this::not))
        : comparison();
  }

  private Expr comparison() {
    var operands = new ArrayList<>(List.of(sum()));
    var operators = new ArrayList<String>();
    while (tokens.is("not", "in") || COMPARISONS.stream().anyMatch(tokens::is)) {
      operators.add(tokens.take("not", "in") ? "not in" : tokens.next().text());
      operands.add(sum());
    }
    return operators.isEmpty()
        ? operands.get(0)
        : new Expr.Compare(operands.get(0).line(), operands, operators);
  }

  private Expr sum() {
    return binary(this::concatenation, "+", "-", "..");
  }

  private Expr concatenation() {
    var parts = new ArrayList<>(List.of(product()));
    while (tokens.take("~")) {
      parts.add(product());
    }
    return parts.size() == 1 ? parts.get(0) : new Expr.Concat(parts.get(0).line(), parts);
  }

  private Expr product() {
    return binary(() -> binary(() -> filtered(signed()), "**"), "*", "/", "//", "%");
  }

  private Expr binary(Supplier<Expr> operand, String... operators) {
    Expr value = operand.get();
    while (Stream.of(operators).anyMatch(tokens::is)) {
      value = new Expr.Binary(value.line(), value, tokens.next().text(), operand.get());
    }
    return value;
  }

  private Expr signed() {
    return tokens.is("-") || tokens.is("+")
        ? new Expr.Unary(tokens.line(), tokens.next().text(), tokens.nested(this::signed))
        : operand();
  }

  private Expr filtered(Expr operand) {
    Expr value = operand;
    while (true) {
      if (tokens.take("|")) {
        value = filter(value);
      } else if (tokens.take("is")) {
        value = test(value);
      } else if (tokens.take("(")) {
        value = new Expr.Call(value.line(), value, arguments());
      } else {
        return value;
      }
    }
  }

  /** Reads from after the bar. */
  Expr.Filter filter(Expr value) {
    return new Expr.Filter(
        tokens.line(), value, dottedName(), tokens.take("(") ? arguments() : List.of());
  }

  private String dottedName() {
    var name = new StringBuilder(tokens.name());
    while (tokens.take(".")) {
      name.append('.').append(tokens.name());
    }
    return name.toString();
  }

  private Expr test(Expr value) {
    boolean negated = tokens.take("not");
    var test = new Expr.Test(tokens.line(), value, dottedName(), testArguments());
    return negated ? new Expr.Unary(test.line(), "not", test) : test;
  }

  private List<Argument> testArguments() {
    if (tokens.take("(")) {
      return arguments();
    }
    boolean hasOne =
        tokens.is(Kind.STRING)
            || tokens.is(Kind.NUMBER)
            || tokens.is("[")
            || tokens.is("{")
            || (tokens.is(Kind.NAME) && !NOT_AN_ARGUMENT.contains(tokens.peek(0).text()));
    return hasOne ? List.of(new Argument("", operand())) : List.of();
  }

  /** A literal or a name, with the attributes, indexes and calls that follow it. */
  private Expr operand() {
    Expr value = primary();
    while (true) {
      int line = tokens.line();
      if (tokens.take(".")) {
        value =
            tokens.is(Kind.NUMBER)
                ? new Expr.Item(line, value, primary())
                : new Expr.Attribute(line, value, tokens.name());
      } else if (tokens.take("[")) {
        value = subscript(line, value);
      } else if (tokens.take("(")) {
        value = new Expr.Call(line, value, arguments());
      } else {
        return value;
      }
    }
  }

  private Expr subscript(int line, Expr target) {
    if (tokens.take("]")) {
      return new Expr.Item(line, target, new Expr.TupleOf(line, List.of()));
    }
    var parts = new ArrayList<Expr>();
    do {
      parts.add(tokens.is(":") || tokens.is("]") ? new Expr.Literal(line, null) : tuple());
    } while (parts.size() < 3 && tokens.take(":"));
    tokens.expect("]");
    return parts.size() == 1
        ? new Expr.Item(line, target, parts.get(0))
        : new Expr.Slice(line, target, parts);
  }

  /** Reads from after the opening bracket. */
  private List<Argument> arguments() {
    var arguments = new ArrayList<Argument>();
    tokens.items(
        ")",
        () -> {
          String name = "";
          if (tokens.is("*") || tokens.is("**")) {
            name = tokens.next().text();
          } else if (tokens.is(Kind.NAME) && tokens.isAhead(1, "=")) {
            name = tokens.name();
            tokens.expect("=");
          }
          arguments.add(new Argument(name, expression()));
        });
    return arguments;
  }

  private Expr primary() {
    int line = tokens.line();
    if (tokens.is(Kind.NAME)) {
      return name(line, tokens.name());
    }
    if (tokens.is(Kind.NUMBER)) {
      return new Expr.Literal(
          line, number(Text.lower(tokens.next().text()).replaceAll("[_l]", "")));
    }
    if (tokens.is(Kind.STRING)) {
      var text = new StringBuilder();
      while (tokens.is(Kind.STRING)) {
        text.append(tokens.next().text());
      }
      return new Expr.Literal(line, text.toString());
    }
    if (tokens.take("(")) {
      Expr inner = tokens.is(")") ? new Expr.TupleOf(line, List.of()) : tuple();
      tokens.expect(")");
      return inner;
    }
    return collection(line);
  }

  private Expr collection(int line) {
    var items = new ArrayList<Expr>();
    if (tokens.take("[")) {
      tokens.items("]", () -> items.add(expression()));
      return new Expr.ListOf(line, items);
    }
    if (!tokens.take("{")) {
      throw tokens.expected("a value");
    }
    tokens.items(
        "}",
        () -> {
          items.add(expression());
          tokens.expect(":");
          items.add(expression());
        });
    return new Expr.MapOf(line, items);
  }

  private static Expr name(int line, String name) {
    return switch (name) {
      case "true", "True", "TRUE" -> new Expr.Literal(line, true);
      case "false", "False", "FALSE" -> new Expr.Literal(line, false);
      case "none", "None", "null" -> new Expr.Literal(line, null);
      default -> new Expr.Name(line, name);
    };
  }

  private Number number(String digits) {
    if (digits.length() > MAX_DIGITS) {
      throw tokens.error("A number can have at most " + MAX_DIGITS + " digits.");
    }
    int base =
        Map.of("0x", 16, "0o", 8, "0b", 2)
            .getOrDefault(digits.substring(0, Math.min(2, digits.length())), 10);
    if (base == 10 && !digits.matches("\\d+")) {
      return Double.valueOf(digits);
    }
    var whole = new BigInteger(base == 10 ? digits : digits.substring(2), base);
    return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
  }

  /** What a {@code for}, {@code set} or {@code with} assigns to. */
  Expr target() {
    Expr first = oneTarget();
    if (!tokens.is(",")) {
      return first;
    }
    var targets = new ArrayList<>(List.of(first));
    while (tokens.take(",") && !tokens.is("in") && !tokens.is("=") && !tokens.is(")")) {
      targets.add(oneTarget());
    }
    return new Expr.TupleOf(first.line(), targets);
  }

  private Expr oneTarget() {
    if (tokens.take("(")) {
      Expr inner = tokens.nested(this::target);
      tokens.expect(")");
      return inner;
    }
    var name = new Expr.Name(tokens.line(), tokens.name());
    return tokens.take(".") ? new Expr.Attribute(name.line(), name, tokens.name()) : name;
  }

  /** Reads a macro's parameters, from after the opening bracket. */
  List<Expr.Parameter> parameters() {
    var parameters = new ArrayList<Expr.Parameter>();
    tokens.items(
        ")",
        () -> {
          if (!tokens.is(Kind.NAME)) {
            throw tokens.error(
                "Expected the name of a parameter. Extra arguments need none: the macro finds them"
                    + " in varargs and kwargs.");
          }
          parameters.add(new Expr.Parameter(tokens.name(), tokens.take("=") ? expression() : null));
        });
    return parameters;
  }
}
