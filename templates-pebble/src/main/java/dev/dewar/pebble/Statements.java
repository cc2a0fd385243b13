package dev.dewar.pebble;

import static java.util.Objects.requireNonNull;

import dev.dewar.pebble.JinjaLexer.Kind;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.internal.Text;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses a template's text and its tags for control flow and variables. */
final class Statements {
  /** Where a loop or a {@code set} puts a value. */
  interface Assignment {
    void assign(@Nullable Object value, Frames frames);
  }

  private static final Map<String, String> ADVICE =
      Map.of(
          "break", "Filter the loop instead: {% for x in xs if condition %}, or slice it: xs[:3].",
          "continue", "Filter the loop instead: {% for x in xs if condition %}.",
          "trans", "Call a function that you add with templateGlobal, such as {{ _('text') }}.",
          "debug", "Print the values that you want to see, such as {{ value|tojson }}.",
          "load", "Filters come from templateFilter; nothing needs loading.",
          "print", "Write {{ value }}.");

  final Tokens tokens;
  final Expressions expressions;
  final Expressions.Syntax syntax = new Expressions.Syntax();
  private final Composition composition;
  private final Macros macros;
  // Outside blocks and macros, a template that extends another writes nothing.
  private boolean outermost = true;
  private int openTags;

  Statements(PebbleTemplates engine, Tokens tokens, boolean escapes) {
    this.tokens = tokens;
    this.expressions = new Expressions(tokens, engine.library, syntax);
    this.composition = new Composition(engine, this);
    this.macros = new Macros(engine, this);
    syntax.escape = escapes ? Escaping::html : null;
  }

  PebbleTemplateImpl template() {
    return composition.template(body(""), macros.outermost);
  }

  /** Reads up to one of the closing tags, and stops at its name. */
  private Step body(String opener, String... closers) {
    int first = tokens.line();
    var steps = new ArrayList<Step>();
    while (!tokens.is(Kind.EOF)) {
      JinjaLexer.Word word = tokens.next();
      if (word.kind() == Kind.TEXT) {
        steps.add(output((self, out, context) -> out.write(word.text())));
      } else if (word.kind() == Kind.TAG && Stream.of(closers).anyMatch(tokens::is)) {
        return sequence(steps);
      } else {
        steps.add(
            located(
                word.kind() == Kind.PRINT
                    ? print(ended(expressions.tuple(true)))
                    : tag(tokens.name(), closers),
                word.line()));
      }
    }
    if (closers.length > 0) {
      throw new TemplateException(
          "{% " + opener + " %} is never closed with {% end" + opener + " %}.",
          tokens.template,
          first,
          null);
    }
    return sequence(steps);
  }

  /** Reads the end of the opening tag, the body, and the closing tag with its optional name. */
  Step rest(String opener) {
    tokens.end();
    Step body = body(opener, "end" + opener);
    tokens.next();
    if (opener.equals("block") && tokens.is(Kind.NAME) && !tokens.name().equals(syntax.block)) {
      throw tokens.error("This endblock has another name than its block, '" + syntax.block + "'.");
    }
    return ended(body);
  }

  /** Like {@link #rest}, for a body that is rendered apart from the template's own output. */
  Step restApart(String opener) {
    boolean was = outermost;
    outermost = false;
    Step body = rest(opener);
    outermost = was;
    return body;
  }

  boolean isOutermost() {
    return outermost;
  }

  <T> T ended(T parsed) {
    tokens.end();
    return parsed;
  }

  private static Step sequence(List<Step> list) {
    Step[] steps = list.toArray(Step[]::new);
    return (self, out, context) -> {
      for (Step step : steps) {
        step.render(self, out, context);
      }
    };
  }

  private Step located(Step step, int line) {
    String template = tokens.template;
    return (self, out, context) -> {
      try {
        step.render(self, out, context);
      } catch (RuntimeException e) {
        throw Failures.located(e, template, line);
      }
    };
  }

  Step output(Step step) {
    return !outermost
        ? step
        : (self, out, context) -> {
          if (context.getHierarchy().getParent() == null) {
            step.render(self, out, context);
          }
        };
  }

  Step print(Term term) {
    var escape = syntax.escape;
    return output(
        (self, out, context) -> {
          Object value = term.evaluate(self, context);
          out.write(escape == null ? Values.text(value) : escape.apply(value).toString());
        });
  }

  /** Whether the tag being read stands inside no other. */
  boolean isUnconditional() {
    return openTags == 1;
  }

  private Step tag(String name, String... closers) {
    openTags++;
    Step step = tagNamed(name, closers);
    openTags--;
    return step;
  }

  private Step tagNamed(String name, String... closers) {
    return switch (name) {
      case "if" -> condition();
      case "for" -> loop();
      case "set" -> set();
      case "with" -> with();
      case "filter" -> filter();
      case "autoescape" -> autoescape();
      case "do" -> discard(ended(expressions.tuple(true)));
      case "flush" -> ended((self, out, context) -> out.flush());
      case "parallel" -> rest(name);
      case "macro" -> macros.definition();
      case "call" -> macros.callBlock();
      case "block" -> composition.block();
      case "extends" -> composition.extend();
      case "include" -> composition.include();
      case "import" -> composition.importModule();
      case "from" -> composition.importNames();
      case "embed" -> composition.embed();
      case "cache" -> composition.cache();
      default ->
          throw tokens.error(
              name.startsWith("end") || name.startsWith("el")
                  ? "Unexpected {% "
                      + name
                      + " %}."
                      + (closers.length == 0
                          ? " No tag is open."
                          : " Expected {% " + closers[closers.length - 1] + " %}.")
                  : "There is no tag "
                      + Text.quote(name)
                      + ". "
                      + ADVICE.getOrDefault(
                          name,
                          "The tags are if, for, set, with, filter, autoescape, raw, macro, call,"
                              + " block, extends, include, import, from, do, embed, cache and"
                              + " flush."));
    };
  }

  private static Step discard(Term term) {
    return (self, out, context) -> term.evaluate(self, context);
  }

  private Step condition() {
    Term test = ended(expressions.tuple(true));
    Step yes = body("if", "elif", "elseif", "else", "endif");
    String closer = tokens.name();
    int line = tokens.line();
    Step no =
        closer.equals("endif")
            ? ended(Step.NOTHING)
            : closer.equals("else") ? rest("if") : located(condition(), line);
    return (self, out, context) ->
        (Values.isTrue(test.evaluate(self, context)) ? yes : no).render(self, out, context);
  }

  private Step loop() {
    Assignment target = assignment();
    tokens.expect("in");
    Term items = expressions.tuple(false);
    Term condition = tokens.take("if") ? expressions.expression() : null;
    boolean recursive = tokens.take("recursive");
    tokens.end();
    Step body = body("for", "else", "endfor");
    Step otherwise = tokens.name().equals("else") ? rest("for") : ended(Step.NOTHING);
    var loop = new ForLoop(target, condition, body, otherwise, recursive, syntax.escape != null);
    return (self, out, context) ->
        loop.over(items.evaluate(self, context), 0).render(self, out, context);
  }

  private Assignment assignment() {
    Assignment first = place();
    if (!tokens.is(",")) {
      return first;
    }
    var places = new ArrayList<>(List.of(first));
    while (tokens.take(",")) {
      places.add(place());
    }
    return (value, frames) -> {
      List<?> values = Values.list(value);
      if (values.size() != places.size()) {
        throw new IllegalArgumentException(
            "Cannot unpack "
                + values.size()
                + " values into "
                + places.size()
                + " names. To go through a map, write {% for key, value in map.items() %}.");
      }
      for (int i = 0; i < places.size(); i++) {
        places.get(i).assign(values.get(i), frames);
      }
    };
  }

  private Assignment place() {
    if (tokens.take("(")) {
      Assignment inner = assignment();
      tokens.expect(")");
      return inner;
    }
    String name = tokens.name();
    if (!tokens.take(".")) {
      return (value, frames) -> frames.put(name, value);
    }
    String attribute = tokens.name();
    return (value, frames) -> {
      if (!(frames.get(name) instanceof Namespace namespace)) {
        throw new IllegalArgumentException(
            "Only the attributes of a namespace can be set. Write {% set "
                + name
                + " = namespace() %} first.");
      }
      namespace.values().put(attribute, value);
    };
  }

  private Step set() {
    Assignment target = assignment();
    Term value =
        tokens.take("=")
            ? ended(expressions.tuple(true))
            : captured(tokens.take("|") ? expressions.filters() : null, "set");
    return (self, out, context) -> target.assign(value.evaluate(self, context), Frames.of(context));
  }

  private Step filter() {
    return print(captured(expressions.filters(), "filter"));
  }

  private Term captured(Expressions.@Nullable Filtering filters, String tag) {
    boolean escaped = syntax.escape != null;
    Step body = restApart(tag);
    return (self, context) ->
        filters == null
            ? body.capture(self, context, escaped)
            : filters.apply(body.capture(self, context, escaped), self, context);
  }

  private Step with() {
    var targets = new ArrayList<Assignment>();
    var terms = new ArrayList<Term>();
    while (!tokens.is(Kind.END)) {
      targets.add(place());
      tokens.expect("=");
      terms.add(expressions.expression());
      tokens.take(",");
    }
    Step body = rest("with");
    return (self, out, context) -> {
      List<?> values = terms.stream().map(term -> term.evaluate(self, context)).toList();
      Frames frames = Frames.of(context);
      frames.pushScope();
      for (int i = 0; i < targets.size(); i++) {
        targets.get(i).assign(values.get(i), frames);
      }
      body.render(self, out, context);
      frames.popScope();
    };
  }

  private Step autoescape() {
    var outer = syntax.escape;
    if (tokens.is(Kind.STRING)) {
      try {
        syntax.escape = Escaping.strategy(tokens.next().text());
      } catch (IllegalArgumentException e) {
        throw tokens.error(requireNonNull(e.getMessage()));
      }
    } else if (tokens.take("false") || tokens.take("False")) {
      syntax.escape = null;
    } else if (tokens.take("true") || tokens.take("True") || tokens.is(Kind.END)) {
      syntax.escape = Escaping::html;
    } else {
      throw tokens.expected("true, false or the name of a strategy in quotes");
    }
    Step body = rest("autoescape");
    syntax.escape = outer;
    return body;
  }
}
