package dev.dewar.pebble.internal.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A statement of the syntax tree. The target of an assignment is a name, an attribute of a
 * namespace, or a tuple of targets. Immutable.
 */
public sealed interface Node {
  int line();

  record Data(int line, String text) implements Node {}

  record Print(int line, Expr value) implements Node {}

  record Branch(int line, Expr test, List<Node> body) {}

  record If(int line, List<Branch> branches, List<Node> otherwise) implements Node {}

  record For(
      int line,
      Expr target,
      Expr items,
      @Nullable Expr condition,
      boolean recursive,
      List<Node> body,
      List<Node> otherwise)
      implements Node {}

  /** A {@code set} tag, or the definition of a macro. */
  record Assign(int line, Expr target, Expr value) implements Node {}

  record With(int line, List<Assign> assignments, List<Node> body) implements Node {}

  /** Its mode is true, false, the name of one of Pebble's strategies, or an expression. */
  record Autoescape(int line, Expr mode, List<Node> body) implements Node {}

  record Do(int line, Expr value) implements Node {}

  /** One of the tags that are a word alone: break, continue, flush and debug. */
  record Keyword(int line, String word) implements Node {}

  record Block(int line, String name, boolean scoped, boolean required, List<Node> body)
      implements Node {}

  record Extends(int line, Expr template) implements Node {}

  record Include(
      int line, Expr template, boolean optional, boolean withContext, @Nullable Expr values)
      implements Node {}

  /** Pebble's form has no alias, and takes in every name. */
  record Import(int line, Expr template, @Nullable String alias, boolean withContext)
      implements Node {}

  record FromImport(int line, Expr template, Map<String, String> namesByAlias, boolean withContext)
      implements Node {}

  /** Its body is a template of its own, which extends the embedded one. */
  record Embed(int line, @Nullable Expr values, List<Node> body) implements Node {}

  /** Pebble's form has only a key. Flask-Caching's has the seconds, then the parts of a key. */
  record Cache(int line, @Nullable Expr seconds, Expr key, List<Node> body) implements Node {}

  /**
   * A text to translate, with places such as {@code %(name)s}.
   *
   * @param count the variable that chooses between the two forms; null unless there is a plural
   */
  record Trans(
      int line,
      @Nullable String context,
      String singular,
      @Nullable String plural,
      @Nullable String count,
      Map<String, Expr> variables)
      implements Node {}
}
