package dev.dewar.pebble.internal.check;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.dewar.pebble.internal.syntax.Expr;
import dev.dewar.pebble.internal.syntax.Node;
import dev.dewar.pebble.internal.syntax.Trees;
import dev.dewar.pebble.internal.values.Loop;
import dev.dewar.toolkit.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes through the statements at one place, in the order in which rendering would. */
record Statements(TypeCheck check, Place place) {
  void walk(Node node) {
    // Outside blocks and macros, a template that extends another writes nothing.
    boolean writes = !place.family.extended;
    if (node instanceof Node.Print print && writes) {
      shapeOf(print.value());
    } else if (node instanceof Node.Do effect) {
      shapeOf(effect.value());
    } else if (node instanceof Node.Trans text) {
      text.variables().values().forEach(this::shapeOf);
    } else if (node instanceof Node.Assign assign) {
      assign(assign.target(), shapeOf(assign.value()), place);
      check.guards.add(assign.value() instanceof Expr.Macro ? null : assign.value());
    } else if (node instanceof Node.If choice) {
      condition(choice);
    } else if (node instanceof Node.For loop) {
      check.guards.during(() -> loop(loop));
    } else if (node instanceof Node.With with) {
      Place inner = place.inner();
      with.assignments().forEach(assign -> assign(assign.target(), shapeOf(assign.value()), inner));
      check.walk(with.body(), inner);
    } else if (node instanceof Node.Autoescape escaping) {
      shapeOf(escaping.mode());
      check.walk(escaping.body(), place);
    } else if (node instanceof Node.Cache cache) {
      Stream.of(cache.seconds(), cache.key()).filter(Objects::nonNull).forEach(this::shapeOf);
      check.walk(cache.body(), place.inner());
    } else if (node instanceof Node.Block block && writes) {
      check.enter(block.name(), 0, block.scoped() ? place : place.top());
    } else {
      composition(node);
    }
  }

  private Shape shapeOf(Expr expression) {
    return new Expressions(check, place).of(expression);
  }

  private void assign(Expr target, Shape value, Place home) {
    if (target instanceof Expr.Name name) {
      home.names.put(name.name(), value);
    } else if (target instanceof Expr.TupleOf tuple) {
      IntStream.range(0, tuple.items().size())
          .forEach(i -> assign(tuple.items().get(i), value.part(i), home));
    } else if (target instanceof Expr.Attribute ofNamespace) {
      shapeOf(ofNamespace.target());
    }
  }

  /** After it, a variable has what holds for it at the end of every branch that may be taken. */
  private void condition(Node.If choice) {
    var before = new LinkedHashMap<>(place.names);
    List<Map<String, Shape>> ends = check.guards.during(() -> branches(choice, before));
    for (String name : ends.stream().flatMap(end -> end.keySet().stream()).distinct().toList()) {
      Shape unset = requireNonNullElse(place.find(name), new Shape.Constant(null));
      place.names.put(
          name,
          ends.stream().map(end -> end.getOrDefault(name, unset)).reduce(Shape::or).orElseThrow());
    }
    // What follows a break or a continue is guarded as an else would be.
    choice.branches().stream()
        .filter(branch -> branch.body().stream().anyMatch(Node.Keyword.class::isInstance))
        .forEach(branch -> check.guards.add(branch.test()));
  }

  private List<Map<String, Shape>> branches(Node.If choice, Map<String, Shape> before) {
    var ends = new ArrayList<Map<String, Shape>>();
    for (Node.Branch branch : choice.branches()) {
      Boolean holds = shapeOf(branch.test()).truth();
      check.guards.add(branch.test());
      if (!Objects.equals(holds, false)) {
        ends.add(branch(branch.body(), before));
      }
      if (Objects.equals(holds, true)) {
        return ends;
      }
    }
    ends.add(branch(choice.otherwise(), before));
    return ends;
  }

  private Map<String, Shape> branch(List<Node> body, Map<String, Shape> before) {
    check.walk(body, place);
    var after = new LinkedHashMap<>(place.names);
    place.names.clear();
    place.names.putAll(before);
    return after;
  }

  private Place loop(Node.For loop) {
    Shape item = shapeOf(loop.items()).item();
    Place turn = place.inner();
    assign(loop.target(), item, turn);
    if (loop.condition() != null) {
      new Expressions(check, turn).of(loop.condition());
      check.guards.add(loop.condition());
    }
    turn.names.put(
        "loop",
        new Shape.Fixed(
            "loop",
            Loop.NAMES.stream()
                .collect(
                    toMap(name -> name, name -> name.endsWith("item") ? item : Shapes.UNKNOWN))));
    check.walk(loop.body(), turn);
    check.walk(loop.otherwise(), place.inner());
    return turn;
  }

  private void composition(Node node) {
    if (node instanceof Node.Extends parent) {
      place.family.parent = nameOf(parent.template());
      place.family.extended = true;
    } else if (node instanceof Node.Include include && !place.family.extended) {
      String name = nameOf(include.template());
      if (name != null) {
        check.render(name, withValues(include.values(), include.withContext() ? place : null));
      }
    } else if (node instanceof Node.Embed embed) {
      check.render(place.template, embed.body(), withValues(embed.values(), place));
    } else if (node instanceof Node.Import tag) {
      Shape module = module(tag.template(), tag.withContext());
      if (tag.alias() != null) {
        place.names.put(tag.alias(), module);
      } else if (module instanceof Shape.Fixed known) {
        place.top().names.putAll(known.attributes());
      } else {
        place.top().open = true;
      }
    } else if (node instanceof Node.FromImport tag) {
      Shape module = module(tag.template(), tag.withContext());
      var members = new Members(check.page, problem -> check.report(place, tag.line(), problem));
      tag.namesByAlias()
          .forEach((alias, name) -> place.names.put(alias, members.attribute(module, name)));
    }
  }

  /** Returns the first of the templates that exists; null if that is not known. */
  private @Nullable String nameOf(Expr expression) {
    String one = shapeOf(expression).text();
    List<String> names =
        one != null ? List.of(one) : requireNonNullElse(Trees.textsOf(expression), List.of());
    return names.stream()
        .map(name -> check.engine.resolve(name, place.template))
        .filter(check::exists)
        .findFirst()
        .orElse(null);
  }

  private Place withValues(@Nullable Expr values, @Nullable Place shared) {
    var given = new Place(place.template, shared);
    List<Expr> items = values instanceof Expr.MapOf map ? map.items() : List.of();
    for (int i = 0; i < items.size(); i += 2) {
      String name = shapeOf(items.get(i)).text();
      given.open |= name == null;
      given.names.put(String.valueOf(name), shapeOf(items.get(i + 1)));
    }
    given.open |= values != null && !(values instanceof Expr.MapOf);
    return given;
  }

  private Shape module(Expr template, boolean withContext) {
    String name = nameOf(template);
    Place after = name == null ? null : check.render(name, withContext ? place : null);
    return after == null || after.open
        ? Shapes.UNKNOWN
        : new Shape.Fixed(Text.quote(name), after.names);
  }
}
