package dev.dewar.pebble.internal.render;

import static java.util.Objects.requireNonNull;

import dev.dewar.pebble.internal.syntax.Node;
import dev.dewar.pebble.internal.syntax.Trees;
import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Invocable;
import dev.dewar.pebble.internal.values.Loop;
import dev.dewar.pebble.internal.values.Values;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a {@code for} tag. It takes items only as it needs them, so a stream is rendered while
 * it is made.
 */
final class Loops {
  private final Names.Assignment target;
  private final @Nullable Predicate<Frame> condition;
  private final Names.@Nullable Assignment candidate;
  private final Step body;
  private final Step otherwise;
  private final int[] perTurn;
  private final int[] ofElse;
  private final int loopSlot;
  private final boolean recursive;
  private final Scope home;

  private Loops(Node.For loop, Scope home, Bodies bodies) {
    this.home = home;
    recursive = loop.recursive();
    // The condition looks ahead, so it has slots of its own for the item.
    Scope ahead = home.inner(Trees.namesOf(loop.target()));
    Term test = loop.condition() == null ? null : new Terms(ahead, bodies).used(loop.condition());
    condition = test == null ? null : frame -> Values.isTrue(test.evaluate(frame));
    candidate = test == null ? null : Names.assignment(loop.target(), ahead);
    Scope turn = home.inner(Trees.assignedIn(loop.body()));
    perTurn = turn.ownSlots();
    loopSlot = turn.declare("loop");
    Trees.namesOf(loop.target()).forEach(turn::declare);
    turn.inLoop = true;
    target = Names.assignment(loop.target(), turn);
    body = bodies.compile(loop.body(), turn);
    Scope empty = home.inner(Trees.assignedIn(loop.otherwise()));
    ofElse = empty.ownSlots();
    otherwise = bodies.compile(loop.otherwise(), empty);
  }

  static Step compile(Node.For tag, Scope scope, Bodies bodies) {
    Term items = new Terms(scope, bodies).used(tag.items());
    if (!tag.recursive()) {
      var loop = new Loops(tag, scope, bodies);
      return (frame, out) -> loop.run(items.evaluate(frame), 0, frame, out);
    }
    // Each depth needs its own variables.
    Scope home = scope.closure(List.of());
    home.yieldsToParent = scope.yieldsToParent;
    var loop = new Loops(tag, home, bodies);
    return (frame, out) -> loop.run(items.evaluate(frame), 0, loop.frameIn(frame), out);
  }

  private Frame frameIn(Frame outer) {
    return new Frame(home.routine.size, outer.variables, outer);
  }

  private Step.Flow run(@Nullable Object items, int depth, Frame frame, Output out) {
    var loop = new Loop(items, filter(frame), depth, recursive ? recursion(depth, frame) : null);
    try {
      while (loop.advance()) {
        frame.clear(perTurn);
        frame.slots[loopSlot] = loop;
        target.assign(frame, loop.item());
        if (body.run(frame, out) == Step.Flow.BREAK) {
          break;
        }
        out.drainIfFull();
      }
      if (!loop.isEmpty()) {
        return Step.Flow.NEXT;
      }
      frame.clear(ofElse);
      return otherwise.run(frame, out);
    } finally {
      if (items instanceof BaseStream<?, ?> stream) {
        stream.close();
      }
    }
  }

  private @Nullable Predicate<@Nullable Object> filter(Frame frame) {
    if (condition == null || candidate == null) {
      return null;
    }
    return item -> {
      candidate.assign(frame, item);
      return condition.test(frame);
    };
  }

  private Invocable recursion(int depth, Frame frame) {
    return arguments -> {
      Frame deeper = frameIn(requireNonNull(frame.outer));
      Output out = Output.inMemory();
      run(arguments.allowOnly("iterable").get(0, "iterable"), depth + 1, deeper, out);
      return Escaping.written(out.text.toString(), home.escaper.isOn(deeper));
    };
  }
}
