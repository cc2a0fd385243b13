package dev.dewar.pebble.internal.render;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.pebble.internal.values.Escaping;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import org.jspecify.annotations.Nullable;

/**
 * How values are escaped at one place of a template.
 *
 * @param strategy html, or another of Pebble's strategies; null if nothing is escaped
 * @param condition null unless an autoescape tag decides at each render
 */
record Escaper(@Nullable String strategy, @Nullable Slot condition) {
  static Escaper of(boolean escapes) {
    return new Escaper(escapes ? "html" : null, null);
  }

  static Escaper decidedIn(int slot) {
    return new Escaper("html", new Slot(0, slot));
  }

  /**
   * Returns this for a frame inside the present one, from which the decision is one further away.
   */
  Escaper oneFrameIn() {
    return condition == null
        ? this
        : new Escaper(strategy, new Slot(condition.hops() + 1, condition.index()));
  }

  /**
   * Returns this for a block, which may be rendered where the decision is not at hand. It escapes.
   */
  Escaper withoutCondition() {
    return new Escaper(strategy, null);
  }

  boolean isOn(Frame frame) {
    return condition == null ? strategy != null : Values.isTrue(condition.read(frame));
  }

  /** Returns the step that prints a value here. */
  Step print(Term value) {
    if (condition == null && "html".equals(strategy)) {
      return (frame, out) -> {
        Escaping.appendHtml(value.evaluate(frame), out.text);
        return Step.Flow.NEXT;
      };
    }
    var escape = Escaping.strategy(requireNonNullElse(strategy, "html"));
    return (frame, out) -> {
      Object shown = Undefined.printable(value.evaluate(frame));
      out.text.append(isOn(frame) ? escape.apply(shown).toString() : Values.text(shown));
      return Step.Flow.NEXT;
    };
  }
}
