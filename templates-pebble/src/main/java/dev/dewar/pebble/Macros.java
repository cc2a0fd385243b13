package dev.dewar.pebble;

import dev.dewar.internal.Tuple;
import dev.dewar.pebble.JinjaLexer.Kind;
import dev.dewar.templating.Arguments;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses macros and call blocks. A macro sees the variables of the place where it was defined. */
final class Macros {
  /** A macro, ready to be called. Unlike Java code, it is given undefined values as they are. */
  interface Macro {
    @Nullable Object call(Arguments arguments);
  }

  private record Signature(String name, Map<String, Term> parameters, Set<String> reads) {
    void bind(Arguments arguments, PebbleTemplateImpl self, EvaluationContextImpl context) {
      Frames frames = Frames.of(context);
      var named = new LinkedHashMap<>(arguments.named());
      Iterator<@Nullable Object> positional = arguments.positional().iterator();
      parameters.forEach(
          (parameter, fallback) ->
              frames.put(
                  parameter,
                  positional.hasNext()
                      ? positional.next()
                      : named.containsKey(parameter)
                          ? named.remove(parameter)
                          : fallback.evaluate(self, context)));
      if (reads.contains("caller") && !parameters.containsKey("caller")) {
        frames.put(
            "caller",
            named.containsKey("caller") ? named.remove("caller") : new Undefined("caller"));
      }
      if (reads.contains("varargs")) {
        frames.put("varargs", new Tuple(Values.list(positional)));
      } else if (positional.hasNext()) {
        throw new IllegalArgumentException(
            "The macro " + name + " takes at most " + parameters.size() + " arguments.");
      }
      if (reads.contains("kwargs")) {
        frames.put("kwargs", named);
      } else if (!named.isEmpty()) {
        throw new IllegalArgumentException(
            "The macro "
                + name
                + " takes "
                + parameters.keySet()
                + ", each at most once, and not "
                + named.keySet()
                + ".");
      }
    }
  }

  /** The definitions that stand outside every other tag. */
  final List<Step> outermost = new ArrayList<>();

  private final PebbleTemplates engine;
  private final Statements statements;
  private final Tokens tokens;

  Macros(PebbleTemplates engine, Statements statements) {
    this.engine = engine;
    this.statements = statements;
    this.tokens = statements.tokens;
  }

  Step definition() {
    String name = tokens.name();
    tokens.expect("(");
    Term macro = closure(name, parameters(), "macro");
    Step define =
        (self, out, context) -> Frames.of(context).put(name, macro.evaluate(self, context));
    if (statements.isUnconditional()) {
      outermost.add(
          (self, out, context) -> {
            if (!Frames.of(context).containsKey(name)) {
              define.render(self, out, context);
            }
          });
    }
    return define;
  }

  Step callBlock() {
    Map<String, Term> parameters = tokens.take("(") ? parameters() : Map.of();
    // The body comes after the call in the text, but is one of its arguments.
    var body = new ArrayList<Term>();
    Term call =
        statements.expressions.operands.operand(
            arguments -> {
              body.add(closure("caller", parameters, "call"));
              return (self, context) -> {
                Arguments given = arguments.arguments(self, context);
                var named = new LinkedHashMap<>(given.named());
                named.put("caller", body.get(0).evaluate(self, context));
                return new Arguments(given.positional(), named);
              };
            });
    if (body.isEmpty()) {
      throw tokens.error("Write it as {% call macro(arguments) %}.");
    }
    return statements.print(call);
  }

  private Map<String, Term> parameters() {
    var parameters = new LinkedHashMap<String, Term>();
    tokens.items(
        ")",
        () -> {
          if (!tokens.is(Kind.NAME)) {
            throw tokens.error(
                "Expected the name of a parameter. Extra arguments need none: the macro finds them"
                    + " in varargs and kwargs.");
          }
          String name = tokens.name();
          parameters.put(
              name,
              tokens.take("=")
                  ? statements.expressions.expression()
                  : (self, context) -> new Undefined(name));
        });
    return parameters;
  }

  private Term closure(String name, Map<String, Term> parameters, String tag) {
    Set<String> outer = statements.syntax.names;
    var signature = new Signature(name, parameters, new HashSet<>());
    statements.syntax.names = signature.reads;
    Step body = statements.restApart(tag);
    outer.addAll(signature.reads);
    statements.syntax.names = outer;
    boolean escaped = statements.syntax.escape != null;
    return (self, context) -> {
      Frames.Frame home = Frames.of(context).current;
      return (Macro)
          arguments -> {
            EvaluationContextImpl inner =
                engine.context(self, Frames.of(context).branch(home), context.getHierarchy());
            signature.bind(arguments, self, inner);
            return body.capture(self, inner, escaped);
          };
    };
  }
}
