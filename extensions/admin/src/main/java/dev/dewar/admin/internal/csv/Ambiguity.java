package dev.dewar.admin.internal.csv;

import static dev.dewar.admin.internal.csv.Texts.excerpt;
import static dev.dewar.admin.internal.csv.Texts.gettext;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Two ways to write a value, such as the two decimal marks, and which of them a file uses. A cell
 * that can be read in only one way is evidence for that way.
 *
 * <p>If there is evidence for both, nothing is settled: the rarer way is refused, and so is every
 * cell that could be read in either.
 */
final class Ambiguity {
  /** What a cell means in the first way and in the second; null where it means nothing. */
  record Readings<T>(@Nullable T first, @Nullable T second) {
    boolean isEmpty() {
      return first == null && second == null;
    }

    boolean agree() {
      return Objects.equals(first, second);
    }
  }

  /** A cell, and its place. */
  record Example(int line, String cell) {}

  private static final class Way {
    final String answer;
    int votes;
    @Nullable Example evidence;

    Way(String answer) {
      this.answer = answer;
    }
  }

  private final Way first;
  private final Way second;
  private @Nullable Way chosen;
  private @Nullable Example ambiguous;

  Ambiguity(String firstAnswer, String secondAnswer) {
    first = new Way(firstAnswer);
    second = new Way(secondAnswer);
  }

  static Question question(String name, int line, String value, Map<String, String> options) {
    String text =
        gettext(
            "How is “%(value)s” on line %(line)d meant?", "value", excerpt(value), "line", line);
    return new Question(name, text, options);
  }

  void observe(Readings<?> readings, int line, String cell) {
    if (readings.agree()) {
      return;
    }
    if (readings.first() != null && readings.second() != null) {
      if (ambiguous == null) {
        ambiguous = new Example(line, cell);
      }
      return;
    }
    Way way = readings.first() != null ? first : second;
    if (way.votes++ == 0) {
      way.evidence = new Example(line, cell);
    }
  }

  /** Takes an answer over the evidence, if it is one of the two. */
  void choose(@Nullable String answer) {
    if (first.answer.equals(answer)) {
      chosen = first;
    } else if (second.answer.equals(answer)) {
      chosen = second;
    }
  }

  /** Returns whether it matters to any cell. */
  boolean matters() {
    return ambiguous != null || first.votes + second.votes > 0;
  }

  /** Returns the cell to ask about, if there is neither an answer nor evidence. */
  @Nullable Example doubt() {
    return leading() == null ? ambiguous : null;
  }

  @Nullable String settled() {
    Way way = leading();
    return way == null || isContested() ? null : way.answer;
  }

  /** Returns the reading that holds, of a cell that has at least one. */
  <T> T pick(Readings<T> readings, String cell) throws BadCell {
    if (readings.agree()) {
      return Objects.requireNonNull(readings.first());
    }
    Way way = leading();
    boolean eitherWay = readings.first() != null && readings.second() != null;
    if (way == null || (eitherWay && isContested())) {
      throw new BadCell(
          gettext(
              "“%(value)s” can be read in two ways. Write all such cells in one way.",
              "value", excerpt(cell)));
    }
    T value = way.equals(first) ? readings.first() : readings.second();
    if (value != null) {
      return value;
    }
    Example model = way.evidence != null ? way.evidence : ambiguous;
    if (model == null) {
      // Only the answer speaks against this cell, and no cell depends on the answer.
      return Objects.requireNonNull(way.equals(first) ? readings.second() : readings.first());
    }
    throw new BadCell(
        gettext(
            "“%(value)s” is not written like “%(other)s” on line %(line)d. Write both in one way.",
            "value", excerpt(cell), "other", excerpt(model.cell()), "line", model.line()));
  }

  private boolean isContested() {
    return chosen == null && first.votes > 0 && second.votes > 0;
  }

  private @Nullable Way leading() {
    if (chosen != null || first.votes + second.votes == 0) {
      return chosen;
    }
    return first.votes >= second.votes ? first : second;
  }
}
