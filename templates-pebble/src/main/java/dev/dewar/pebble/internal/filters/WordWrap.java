package dev.dewar.pebble.internal.filters;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.pebble.internal.methods.Strings;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code wordwrap} filter. Each line of the text is wrapped by itself. */
record WordWrap(int width, boolean breaksWords, boolean breaksAtHyphens) {
  private static final String AROUND_SPACE = "(?<=\\s)(?=\\S)|(?<=\\S)(?=\\s)";
  private static final Pattern SPACES = Pattern.compile(AROUND_SPACE);
  private static final Pattern SPACES_AND_HYPHENS =
      Pattern.compile(
          AROUND_SPACE
              + "|(?<=\\p{L}\\p{L}-|\\p{L}-\\p{L}-)(?=\\p{L}-?\\p{L})"
              + "|(?<=[\\p{L}\\d!\"'&.,?])(?=--+[\\p{L}\\d])|(?<=[\\p{L}\\d!\"'&.,?]-{2,9})(?=[\\p{L}\\d])");

  static CharSequence apply(@Nullable Object value, Arguments arguments) {
    var wrap =
        new WordWrap(
            Values.integer(arguments.get(0, "width"), 79),
            Values.isTrue(Values.given(arguments, 1, "break_long_words", true)),
            Values.isTrue(Values.given(arguments, 3, "break_on_hyphens", true)));
    if (wrap.width < 1) {
      throw new IllegalArgumentException("wordwrap needs a width of at least 1.");
    }
    Object between = requireNonNullElse(arguments.get(2, "wrapstring"), "\n");
    List<String> lines =
        Strings.lines(Values.text(value), false).stream()
            .flatMap(line -> wrap.lines(line).stream())
            .toList();
    return Values.join(lines, Values.like(between, Values.text(between)));
  }

  private List<String> lines(String text) {
    var pieces =
        new ArrayDeque<>(List.of((breaksAtHyphens ? SPACES_AND_HYPHENS : SPACES).split(text, -1)));
    var lines = new ArrayList<String>();
    while (!pieces.isEmpty()) {
      if (!lines.isEmpty() && pieces.element().isBlank()) {
        pieces.remove();
      }
      List<String> line = fill(pieces);
      if (!line.isEmpty() && line.get(line.size() - 1).isBlank()) {
        line.remove(line.size() - 1);
      }
      if (!line.isEmpty()) {
        lines.add(String.join("", line));
      }
    }
    return lines.isEmpty() ? List.of("") : lines;
  }

  /** Takes the pieces of one line. */
  private List<String> fill(Deque<String> pieces) {
    var line = new ArrayList<String>();
    int room = width;
    while (!pieces.isEmpty() && Values.length(pieces.element()) <= room) {
      room -= Values.length(pieces.element());
      line.add(pieces.remove());
    }
    if (pieces.isEmpty() || Values.length(pieces.element()) <= width) {
      return line;
    }
    if (breaksWords) {
      String word = pieces.remove();
      int end = word.offsetByCodePoints(0, room);
      int hyphen = word.lastIndexOf('-', end - 1);
      int cut =
          breaksAtHyphens && hyphen > 0 && !word.substring(0, hyphen).matches("-+")
              ? hyphen + 1
              : end;
      line.add(word.substring(0, cut));
      pieces.push(word.substring(cut));
    } else if (line.isEmpty()) {
      line.add(pieces.remove());
    }
    return line;
  }
}
