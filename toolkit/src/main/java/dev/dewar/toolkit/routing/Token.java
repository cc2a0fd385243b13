package dev.dewar.toolkit.routing;

/** A piece of a rule as it is written. */
sealed interface Token {
  Literal SLASH = new Literal("/");

  /** A slash, or text that holds none. */
  record Literal(String text) implements Token {}

  record Variable(String name, String converter, ConverterArguments arguments) implements Token {}
}
