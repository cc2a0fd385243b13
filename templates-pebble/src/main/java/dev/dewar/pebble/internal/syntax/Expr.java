package dev.dewar.pebble.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression of the syntax tree. Immutable. */
public sealed interface Expr {
  int line();

  /**
   * One argument of a call, a filter or a test.
   *
   * @param name empty for one by position; {@code *} or {@code **} for one that is spread
   */
  record Argument(String name, Expr value) {}

  record Literal(int line, @Nullable Object value) implements Expr {}

  record Name(int line, String name) implements Expr {}

  record Attribute(int line, Expr target, String name) implements Expr {}

  record Item(int line, Expr target, Expr key) implements Expr {}

  /** A bound that is left out is a literal null. */
  record Slice(int line, Expr target, List<Expr> bounds) implements Expr {}

  record Call(int line, Expr callee, List<Argument> arguments) implements Expr {}

  record Filter(int line, Expr value, String name, List<Argument> arguments) implements Expr {}

  record Test(int line, Expr value, String name, List<Argument> arguments) implements Expr {}

  /** Its operator is {@code not}, {@code -} or {@code +}. */
  record Unary(int line, String operator, Expr value) implements Expr {}

  /** Its operator is {@code and}, {@code or}, or one of arithmetic. */
  record Binary(int line, Expr left, String operator, Expr right) implements Expr {}

  record Concat(int line, List<Expr> parts) implements Expr {}

  /** It has one operand more than operators, as in {@code 1 < n <= 5}. */
  record Compare(int line, List<Expr> operands, List<String> operators) implements Expr {}

  record Conditional(int line, Expr test, Expr yes, @Nullable Expr no) implements Expr {}

  record ListOf(int line, List<Expr> items) implements Expr {}

  record TupleOf(int line, List<Expr> items) implements Expr {}

  /** Its items are keys and values in turn. */
  record MapOf(int line, List<Expr> items) implements Expr {}

  /** What the body of a {@code set} or {@code filter} tag writes. */
  record Captured(int line, List<Node> body) implements Expr {}

  /** A macro as a value: that of a {@code macro} tag, or the body of a {@code call} tag. */
  record Macro(int line, String name, List<Parameter> parameters, List<Node> body)
      implements Expr {}

  record Parameter(String name, @Nullable Expr fallback) {}
}
