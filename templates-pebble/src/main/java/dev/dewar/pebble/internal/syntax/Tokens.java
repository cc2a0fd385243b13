package dev.dewar.pebble.internal.syntax;

import dev.dewar.pebble.internal.syntax.Lexer.Kind;
import dev.dewar.pebble.internal.syntax.Lexer.Word;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.internal.Text;
import java.util.List;
import java.util.function.Supplier;

/** The place that the parsers have reached in a template. */
final class Tokens {
  private static final int MAX_DEPTH = 250;

  final String template;
  private final List<Word> words;
  private int at;
  private int depth;

  Tokens(String template, List<Word> words) {
    this.template = template;
    this.words = words;
  }

  Word peek(int ahead) {
    return words.get(Math.min(at + ahead, words.size() - 1));
  }

  Word next() {
    Word word = peek(0);
    at++;
    return word;
  }

  int line() {
    return peek(0).line();
  }

  boolean is(Kind kind) {
    return peek(0).kind() == kind;
  }

  /** Whether these names or symbols come next. */
  boolean is(String... texts) {
    for (int i = 0; i < texts.length; i++) {
      if (!isAhead(i, texts[i])) {
        return false;
      }
    }
    return true;
  }

  boolean isAhead(int ahead, String text) {
    Word word = peek(ahead);
    return (word.kind() == Kind.NAME || word.kind() == Kind.SYMBOL) && word.text().equals(text);
  }

  boolean take(String... texts) {
    boolean there = is(texts);
    at += there ? texts.length : 0;
    return there;
  }

  void expect(String text) {
    if (!take(text)) {
      throw expected("'" + text + "'");
    }
  }

  String name() {
    if (!is(Kind.NAME)) {
      throw expected("a name");
    }
    return next().text();
  }

  void end() {
    if (!is(Kind.END)) {
      throw expected("the end of the tag");
    }
    at++;
  }

  /** Reads items with commas between them, up to and including the closing symbol. */
  void items(String closing, Runnable item) {
    while (!take(closing)) {
      item.run();
      if (!take(",") && !is(closing)) {
        throw expected("',' or '" + closing + "'");
      }
    }
  }

  /** Reads something that may hold its own kind. */
  <T> T nested(Supplier<T> part) {
    if (++depth > MAX_DEPTH) {
      throw error("The template is nested too deeply.");
    }
    T read = part.get();
    depth--;
    return read;
  }

  /** Reads the end of the tag that this was read from. */
  <T> T ended(T read) {
    end();
    return read;
  }

  TemplateException expected(String what) {
    String advice =
        is("for")
            ? " There are no comprehensions: use the filters map and select, or a for loop."
            : "";
    return error(
        "Expected "
            + what
            + ", but found "
            + (is(Kind.END) ? "the end of the tag" : Text.quote(peek(0).text()))
            + "."
            + advice);
  }

  TemplateException error(String problem) {
    return new TemplateException(problem, template, line(), null);
  }
}
