package dev.dewar.pebble.internal.syntax;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.pebble.internal.syntax.Lexer.Kind;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.internal.Text;
import java.util.LinkedHashMap;
import java.util.Map;

/** Parses one {@code trans} tag into the messages that a catalog has for it. */
final class TransParser {
  private final Tokens tokens;
  private final Map<String, Expr> variables = new LinkedHashMap<>();
  private boolean trimmed;

  TransParser(Tokens tokens) {
    this.tokens = tokens;
  }

  Node parse(int line) {
    String context = tokens.is(Kind.STRING) ? tokens.next().text() : null;
    header();
    String singular = message(line);
    String plural = null;
    String count = null;
    if (tokens.take("pluralize")) {
      count = tokens.is(Kind.NAME) ? tokens.name() : null;
      tokens.end();
      if (count != null && !variables.containsKey(count)) {
        throw tokens.error(
            "pluralize names " + Text.quote(count) + ", which this trans tag does not have.");
      }
      plural = message(line);
      if (variables.isEmpty()) {
        throw tokens.error("pluralize needs a number. Write {% trans count=items|length %}.");
      }
      count = requireNonNullElse(count, variables.keySet().iterator().next());
    }
    if (!tokens.take("endtrans")) {
      throw tokens.error(
          "A trans tag can hold text, {{ names }} and one pluralize, but no other tag.");
    }
    tokens.end();
    return new Node.Trans(line, context, singular, plural, count, variables);
  }

  private void header() {
    while (!tokens.take(":") && !tokens.is(Kind.END)) {
      var name = new Expr.Name(tokens.line(), tokens.name());
      if (name.name().matches("(no)?trimmed") && !tokens.is("=")) {
        trimmed = name.name().equals("trimmed");
      } else if (variables.put(
              name.name(), tokens.take("=") ? new ExpressionParser(tokens).expression() : name)
          != null) {
        throw tokens.error("The trans tag has " + Text.quote(name.name()) + " twice.");
      }
      tokens.take(",");
    }
    tokens.end();
  }

  /** Reads up to the name of the next tag. */
  private String message(int first) {
    var text = new StringBuilder();
    for (Lexer.Word word = tokens.next(); word.kind() != Kind.TAG; word = tokens.next()) {
      if (word.kind() == Kind.EOF) {
        throw new TemplateException(
            "{% trans %} is never closed with {% endtrans %}.", tokens.template, first, null);
      }
      text.append(word.kind() == Kind.TEXT ? word.text().replace("%", "%%") : place());
    }
    return trimmed ? text.toString().strip().replaceAll("[^\\S\n]*+\n\\s*+", " ") : text.toString();
  }

  private String place() {
    var name = new Expr.Name(tokens.line(), tokens.name());
    if (!tokens.is(Kind.END)) {
      throw tokens.error(
          "A trans tag can print only a name. Give the value one: {% trans who=user.name %}{{ who"
              + " }}.");
    }
    tokens.end();
    variables.putIfAbsent(name.name(), name);
    return "%(" + name.name() + ")s";
  }
}
