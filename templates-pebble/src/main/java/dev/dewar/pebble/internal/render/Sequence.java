package dev.dewar.pebble.internal.render;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.pebble.internal.render.Step.Flow;
import dev.dewar.pebble.internal.values.Failures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps in a row. It gives the template's line to whatever fails in one of them. */
final class Sequence implements Step {
  private final String template;

  /**
   * The text that is written before each step, and one more for the end. It saves a call for each.
   */
  private final char[] @Nullable [] texts;

  private final Step[] steps;
  private final int[] lines;

  private Sequence(Builder built) {
    template = built.template;
    texts =
        built.texts.stream()
            .map(text -> text == null ? null : text.toCharArray())
            .toArray(char[][]::new);
    steps = built.steps.toArray(Step[]::new);
    lines = built.lines.stream().mapToInt(line -> line).toArray();
  }

  @Override
  public Flow run(Frame frame, Output out) {
    int at = 0;
    try {
      for (; at < steps.length; at++) {
        if (texts[at] != null) {
          out.text.append(texts[at]);
        }
        Flow flow = steps[at].run(frame, out);
        if (flow != Flow.NEXT) {
          return flow;
        }
      }
    } catch (RuntimeException e) {
      throw Failures.located(e, template, lines[at]);
    }
    if (texts[at] != null) {
      out.text.append(texts[at]);
    }
    return Flow.NEXT;
  }

  static final class Builder {
    private final String template;
    private final List<@Nullable String> texts = new ArrayList<>(Collections.singletonList(null));
    private final List<Step> steps = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();

    Builder(String template) {
      this.template = template;
    }

    void add(String text) {
      texts.set(steps.size(), requireNonNullElse(texts.get(steps.size()), "") + text);
    }

    void add(Step step, int line) {
      steps.add(step);
      lines.add(line);
      texts.add(null);
    }

    Sequence build() {
      return new Sequence(this);
    }
  }
}
