package dev.dewar.pebble.internal.render;

import static java.util.Objects.requireNonNull;

import dev.dewar.pebble.internal.filters.Gettext;
import dev.dewar.pebble.internal.render.Step.Flow;
import dev.dewar.pebble.internal.syntax.Expr;
import dev.dewar.pebble.internal.syntax.Node;
import dev.dewar.pebble.internal.syntax.Trees;
import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Failures;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.TemplateException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles the syntax tree of one template. */
public final class Compiler {
  private final Engine engine;
  private final String name;
  private final Map<String, Inheritance.Block> blocks = new HashMap<>();

  /** The macros that were compiled ahead of their place. */
  private final IdentityHashMap<Node, Term> early = new IdentityHashMap<>();

  private Compiler(Engine engine, String name) {
    this.engine = engine;
    this.name = name;
  }

  /**
   * Returns the template, ready to be rendered.
   *
   * @throws TemplateException for an unknown filter or test, or a tag where it cannot stand
   */
  public static Program compile(Engine engine, String name, List<Node> tree, boolean escapes) {
    return new Compiler(engine, name).program(tree, Escaper.of(escapes));
  }

  private Program program(List<Node> tree, Escaper escaper) {
    List<Node> definitions = Trees.definitions(tree);
    return new Program(
        name,
        outermost(tree, escaper),
        () -> new Compiler(engine, name).outermost(definitions, escaper),
        blocks);
  }

  private Program.Body outermost(List<Node> tree, Escaper escaper) {
    var scope = new Scope(engine, name, escaper);
    scope.outermost = true;
    scope.yieldsToParent = !Trees.find(tree, Node.Extends.class).isEmpty();
    var steps = new Sequence.Builder(name);
    // As in Pebble, a macro can be called above its definition.
    for (Node node : tree) {
      if (node instanceof Node.Assign assign && assign.value() instanceof Expr.Macro macro) {
        Term value = terms(scope).of(macro);
        var undefined = new Undefined(macro.name());
        early.put(assign, value);
        steps.add(
            step(
                frame -> {
                  if (frame.variables.get(macro.name(), undefined) instanceof Undefined) {
                    frame.variables.own.put(macro.name(), value.evaluate(frame));
                  }
                }),
            node.line());
      }
    }
    steps.add(body(tree, scope), 1);
    return new Program.Body(steps.build(), scope.routine.size);
  }

  private Terms terms(Scope scope) {
    return new Terms(scope, this::body);
  }

  private static Step step(Consumer<Frame> effect) {
    return (frame, out) -> {
      effect.accept(frame);
      return Flow.NEXT;
    };
  }

  private Step body(List<Node> nodes, Scope scope) {
    var steps = new Sequence.Builder(name);
    for (Node node : nodes) {
      if (node instanceof Node.Data data && !scope.yieldsToParent) {
        steps.add(data.text());
      } else {
        Step output = output(node, scope);
        Step step = output == null ? control(node, scope) : unlessExtended(output, scope);
        steps.add(
            scope.inLoop && mayLeaveItsText(node) ? Step.Exit.caughtAround(step) : step,
            node.line());
      }
    }
    return steps.build();
  }

  private static boolean mayLeaveItsText(Node node) {
    return (node instanceof Node.Assign || node instanceof Node.Print || node instanceof Node.Cache)
        && !Trees.find(node, Node.Keyword.class).isEmpty();
  }

  /** Outside blocks and macros, a template that extends another writes nothing. */
  private static Step unlessExtended(Step step, Scope scope) {
    return scope.yieldsToParent
        ? (frame, out) ->
            frame.variables.inheritance.parent == null ? step.run(frame, out) : Flow.NEXT
        : step;
  }

  /** Null for a statement that writes nothing itself. */
  private @Nullable Step output(Node node, Scope scope) {
    Terms terms = terms(scope);
    if (node instanceof Node.Data data) {
      return Escaper.of(false).print(frame -> data.text());
    } else if (node instanceof Node.Print print) {
      return scope.escaper.print(terms.used(print.value()));
    } else if (node instanceof Node.Trans text) {
      return scope.escaper.print(translation(text, scope));
    } else if (node instanceof Node.Block block) {
      define(block, scope);
      return new Composition(scope, terms).place(block);
    } else if (node instanceof Node.Include include) {
      return new Composition(scope, terms).include(include);
    } else if (node instanceof Node.Embed embed) {
      Program child =
          new Compiler(engine, name).program(embed.body(), scope.escaper.withoutCondition());
      return new Composition(scope, terms).renderApart(frame -> child, true, embed.values());
    }
    return node instanceof Node.Cache cache ? CacheTag.compile(cache, scope, terms(scope)) : null;
  }

  private Step control(Node node, Scope scope) {
    Terms terms = terms(scope);
    if (node instanceof Node.If choice) {
      return condition(choice, scope);
    } else if (node instanceof Node.For loop) {
      return Loops.compile(loop, scope, this::body);
    } else if (node instanceof Node.Assign assign) {
      Term value = early.containsKey(assign) ? early.get(assign) : terms.of(assign.value());
      Names.Assignment target = Names.assignment(assign.target(), scope);
      return step(frame -> target.assign(frame, value.evaluate(frame)));
    } else if (node instanceof Node.With with) {
      return with(with, scope);
    } else if (node instanceof Node.Autoescape escaping) {
      return autoescape(escaping, scope);
    } else if (node instanceof Node.Do effect) {
      return step(terms.of(effect.value())::evaluate);
    } else if (node instanceof Node.Extends parent) {
      return new Composition(scope, terms).extend(parent);
    } else if (node instanceof Node.Import module) {
      return new Composition(scope, terms).importModule(module);
    } else if (node instanceof Node.FromImport names) {
      return new Composition(scope, terms).importNames(names);
    }
    return keyword((Node.Keyword) node, scope);
  }

  private Step keyword(Node.Keyword keyword, Scope scope) {
    if (keyword.word().equals("flush")) {
      return (frame, out) -> {
        out.drain(true);
        return Flow.NEXT;
      };
    }
    if (keyword.word().equals("debug")) {
      Function<Frame, Map<String, @Nullable Object>> locals = scope.locals();
      return scope.escaper.print(
          frame -> {
            Map<String, @Nullable Object> seen = frame.variables.all();
            seen.putAll(locals.apply(frame));
            return engine.library().describe(seen);
          });
    }
    if (!scope.inLoop) {
      throw scope.error(
          keyword.line(), "{% " + keyword.word() + " %} works only in the body of a for loop.");
    }
    Flow flow = keyword.word().equals("break") ? Flow.BREAK : Flow.CONTINUE;
    return (frame, out) -> flow;
  }

  private Step condition(Node.If choice, Scope scope) {
    Term[] tests =
        choice.branches().stream()
            .map(branch -> terms(scope).used(branch.test()))
            .toArray(Term[]::new);
    Step[] bodies =
        choice.branches().stream().map(branch -> body(branch.body(), scope)).toArray(Step[]::new);
    Step otherwise = body(choice.otherwise(), scope);
    return (frame, out) -> {
      for (int i = 0; i < tests.length; i++) {
        boolean holds;
        try {
          holds = Values.isTrue(tests[i].evaluate(frame));
        } catch (RuntimeException e) {
          throw Failures.located(e, name, choice.branches().get(i).line());
        }
        if (holds) {
          return bodies[i].run(frame, out);
        }
      }
      return otherwise.run(frame, out);
    };
  }

  private Step with(Node.With with, Scope scope) {
    Scope inner = scope.inner(Trees.assignedIn(with.body()));
    with.assignments().forEach(assign -> Trees.namesOf(assign.target()).forEach(inner::declare));
    List<Term> values =
        with.assignments().stream().map(assign -> terms(scope).of(assign.value())).toList();
    List<Names.Assignment> targets =
        with.assignments().stream()
            .map(assign -> Names.assignment(assign.target(), inner))
            .toList();
    Step body = body(with.body(), inner);
    int[] own = inner.ownSlots();
    return (frame, out) -> {
      frame.clear(own);
      for (int i = 0; i < targets.size(); i++) {
        targets.get(i).assign(frame, values.get(i).evaluate(frame));
      }
      return body.run(frame, out);
    };
  }

  /** It is no scope: what is set inside it stays set. */
  private Step autoescape(Node.Autoescape tag, Scope scope) {
    Escaper outer = scope.escaper;
    Term decision = null;
    int slot = scope.routine.size++;
    if (tag.mode() instanceof Expr.Literal literal) {
      scope.escaper =
          literal.value() instanceof String strategy
              ? named(strategy, tag.line())
              : Escaper.of(Values.isTrue(literal.value()));
    } else {
      decision = terms(scope).used(tag.mode());
      scope.escaper = Escaper.decidedIn(slot);
    }
    Step body = body(tag.body(), scope);
    scope.escaper = outer;
    Term mode = decision;
    return (frame, out) -> {
      frame.slots[slot] = mode == null || Values.isTrue(mode.evaluate(frame));
      return body.run(frame, out);
    };
  }

  private Escaper named(String strategy, int line) {
    try {
      requireNonNull(Escaping.strategy(strategy));
      return new Escaper(strategy, null);
    } catch (IllegalArgumentException e) {
      throw new TemplateException(requireNonNull(e.getMessage()), name, line, null);
    }
  }

  private void define(Node.Block block, Scope around) {
    var scope = new Scope(engine, name, around.escaper.withoutCondition());
    scope.block = block.name();
    int levelSlot = scope.declare(Names.LEVEL);
    Trees.assignedIn(block.body()).forEach(scope::declare);
    Step body = body(block.body(), scope);
    Inheritance.Block compiled =
        (variables, level, out) -> {
          if (block.required() && level == 0) {
            throw new IllegalArgumentException(
                "The block '"
                    + block.name()
                    + "' is required, and no template that extends this one has it.");
          }
          var frame = new Frame(scope.routine.size, variables, null);
          frame.slots[levelSlot] = level;
          body.run(frame, out);
        };
    if (blocks.put(block.name(), compiled) != null) {
      throw around.error(
          block.line(),
          "The block '"
              + block.name()
              + "' is defined twice. To show it again, write {{ self."
              + block.name()
              + "() }}.");
    }
  }

  private Term translation(Node.Trans text, Scope scope) {
    var terms = new LinkedHashMap<String, Term>();
    text.variables().forEach((variable, value) -> terms.put(variable, terms(scope).used(value)));
    Escaper escaper = scope.escaper;
    return frame -> {
      var values = new HashMap<String, @Nullable Object>();
      terms.forEach((variable, term) -> values.put(variable, term.evaluate(frame)));
      var message =
          new Gettext.Message(
              text.context(),
              text.singular(),
              text.plural(),
              text.count() == null ? null : values.get(text.count()));
      return message.fill(
          frame.variables.render.translator(engine.library().translator()),
          values,
          escaper.isOn(frame));
    };
  }
}
