package dev.dewar.pebble.internal.render;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.pebble.internal.syntax.Expr;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Namespace;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles the reading and the assigning of variables. */
final class Names {
  /** A compiled target. */
  interface Assignment {
    void assign(Frame frame, @Nullable Object value);
  }

  /** The slot in which a block keeps its level. No variable can have this name. */
  static final String LEVEL = "block level";

  private Names() {}

  /** With {@code called}, Pebble's own functions are found too. */
  static Term read(String name, Scope scope, boolean called) {
    Term term = byName(name, scope, called);
    List<Slot> slots = scope.find(name);
    for (int i = slots.size() - 1; i >= 0; i--) {
      term = inSlot(slots.get(i), term);
    }
    return term;
  }

  private static Term inSlot(Slot slot, Term otherwise) {
    int index = slot.index();
    if (slot.hops() == 0) {
      return frame -> {
        Object value = frame.slots[index];
        return value == null ? otherwise.evaluate(frame) : Frame.opened(value);
      };
    }
    return frame -> {
      Object value = slot.read(frame);
      return value == null ? otherwise.evaluate(frame) : Frame.opened(value);
    };
  }

  private static Term byName(String name, Scope scope, boolean called) {
    var undefined = new Undefined(name);
    Term ofBlocks = ofBlocks(name, scope, called);
    if (ofBlocks != null) {
      return name.equals("super")
          ? ofBlocks
          : frame -> {
            Object value = frame.variables.get(name, undefined);
            return value instanceof Undefined
                    || (called && name.equals("parent") && !Invocable.isCallable(value))
                ? ofBlocks.evaluate(frame)
                : value;
          };
    }
    Object fallback = requireNonNullElse(scope.engine.library().global(name, called), undefined);
    return frame -> frame.variables.get(name, fallback);
  }

  /** Null unless the name is one of those that lead to blocks. */
  private static @Nullable Term ofBlocks(String name, Scope scope, boolean called) {
    Escaper escaper = scope.escaper;
    if (name.equals("self") || (called && name.equals("block"))) {
      return frame -> new BlockValue.Self(frame.variables, escaper.isOn(frame));
    }
    String block = scope.block;
    if (block == null || !(name.equals("super") || (called && name.equals("parent")))) {
      return null;
    }
    Slot level = scope.find(LEVEL).get(0);
    return frame ->
        BlockValue.of(
            frame.variables,
            block,
            (Integer) requireNonNull(level.read(frame)) + 1,
            escaper.isOn(frame));
  }

  static Assignment assignment(Expr target, Scope scope) {
    if (target instanceof Expr.TupleOf tuple) {
      return unpacking(tuple.items().stream().map(item -> assignment(item, scope)).toList());
    }
    if (target instanceof Expr.Attribute attribute) {
      String owner = ((Expr.Name) attribute.target()).name();
      Term found = read(owner, scope, false);
      return (frame, value) -> {
        if (!(found.evaluate(frame) instanceof Namespace namespace)) {
          throw new IllegalArgumentException(
              "Only the attributes of a namespace can be set. Write {% set "
                  + owner
                  + " = namespace() %} first.");
        }
        namespace.values().put(attribute.name(), value);
      };
    }
    return assignment(((Expr.Name) target).name(), scope);
  }

  static Assignment assignment(String name, Scope scope) {
    Integer slot = scope.slotOf(name);
    if (slot == null) {
      return (frame, value) -> frame.variables.own.put(name, value);
    }
    int index = slot;
    return (frame, value) -> frame.set(index, value);
  }

  private static Assignment unpacking(List<Assignment> targets) {
    return (frame, value) -> {
      List<?> values = value instanceof List<?> list ? list : Values.list(value);
      if (values.size() != targets.size()) {
        throw new IllegalArgumentException(
            "Cannot unpack "
                + values.size()
                + " values into "
                + targets.size()
                + " names. To go through a map, write {% for key, value in map.items() %}.");
      }
      for (int i = 0; i < targets.size(); i++) {
        targets.get(i).assign(frame, values.get(i));
      }
    };
  }
}
