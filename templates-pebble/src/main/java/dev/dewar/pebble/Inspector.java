package dev.dewar.pebble;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.templates.TemplateEngine.Inspection;
import dev.dewar.internal.templates.TemplateEngine.Link;
import dev.dewar.pebble.JinjaLexer.Kind;
import dev.dewar.templating.TemplateException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the filters, templates and endpoints that a template names literally. It reads words, so it
 * serves both dialects.
 */
final class Inspector {
  private static final Set<String> COMPOSING =
      Set.of("extends", "include", "import", "from", "embed");

  private final PebbleTemplates engine;
  private final String name;
  private final Tokens tokens;
  private final List<TemplateException> errors = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  Inspector(PebbleTemplates engine, String name, String source) {
    this.engine = engine;
    this.name = name;
    this.tokens = new Tokens(name, new JinjaLexer(name, source).tokens());
  }

  Inspection inspect() {
    try {
      engine.lookUp(name);
    } catch (TemplateException e) {
      errors.add(e);
    }
    while (!tokens.is(Kind.EOF)) {
      if (tokens.is("|") || (tokens.is(Kind.TAG) && tokens.isAhead(1, "filter"))) {
        filter(tokens.peek(tokens.is("|") ? 1 : 2));
      } else if (tokens.is(Kind.TAG) && COMPOSING.contains(tokens.peek(1).text())) {
        target();
      } else if (tokens.is("url_for", "(") && isLiteral(2)) {
        link();
      }
      tokens.next();
    }
    return new Inspection(errors, links);
  }

  private void filter(JinjaLexer.Word word) {
    try {
      if (word.kind() == Kind.NAME) {
        engine.requireFilter(word.text());
      }
    } catch (IllegalArgumentException e) {
      errors.add(new TemplateException(requireNonNull(e.getMessage()), name, word.line(), null));
    }
  }

  /** Whether a string that is a whole value stands this far ahead. */
  private boolean isLiteral(int at) {
    JinjaLexer.Word next = tokens.peek(at + 1);
    return tokens.peek(at).kind() == Kind.STRING
        && !tokens.peek(at).text().contains("#{")
        && (next.kind() == Kind.END
            || Stream.of(",", ")", "]", "as", "import", "with", "without")
                .anyMatch(word -> tokens.isAhead(at + 1, word)));
  }

  private void target() {
    var names = new ArrayList<String>();
    boolean list = tokens.isAhead(2, "[");
    int at = list ? 3 : 2;
    for (; isLiteral(at) && (list || names.isEmpty()); at += 2) {
      names.add(engine.pebble.getLoader().resolveRelativePath(tokens.peek(at).text(), name));
    }
    boolean whole = !list || (tokens.isAhead(at - 1, "]") && !tokens.isAhead(at, "ignore"));
    if (whole && !names.isEmpty() && names.stream().noneMatch(engine::exists)) {
      errors.add(engine.notFound(names, name, tokens.line()));
    }
  }

  private void link() {
    var values = new HashMap<String, @Nullable String>();
    boolean complete = true;
    int depth = 1;
    for (int at = 3;
        depth > 0 && tokens.peek(at).kind() != Kind.END && tokens.peek(at).kind() != Kind.EOF;
        at++) {
      JinjaLexer.Word word = tokens.peek(at);
      if (word.kind() == Kind.SYMBOL) {
        depth += "([{".contains(word.text()) ? 1 : ")]}".contains(word.text()) ? -1 : 0;
      }
      if (depth == 1 && tokens.isAhead(at, ",") && !tokens.isAhead(at + 1, ")")) {
        if (tokens.isAhead(at + 2, "=")) {
          values.put(
              tokens.peek(at + 1).text(), isLiteral(at + 3) ? tokens.peek(at + 3).text() : null);
        } else {
          complete = false;
        }
      }
    }
    links.add(new Link(tokens.line(), tokens.peek(2).text(), values, complete));
  }
}
