package dev.dewar.forms;

import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The two ways to spell a field's name: {@code aboutMe} as in Java, and {@code about_me}. */
final class Spellings {
  private static final Pattern AFTER_UNDERSCORE = Pattern.compile("_(\\w)");

  private static final Pattern BETWEEN_WORDS = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])");

  private Spellings() {}

  static String snake(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.equals(name)
        ? name
        : BETWEEN_WORDS.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
  }

  static String camel(String name) {
    if (name.indexOf('_') < 0) {
      return name;
    }
    return AFTER_UNDERSCORE
        .matcher(name)
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }

  static String other(String name) {
    String snake = snake(name);
    return name.equals(snake) ? camel(name) : snake;
  }

  /** Returns a name, and its other spelling unless that is the name of a neighbour. */
  static List<String> of(String name, Collection<String> neighbours) {
    String other = other(name);
    return neighbours.contains(other) ? List.of(name) : List.of(name, other);
  }

  /** Returns the name that shares most of its pairs of letters with a wrong one, if any does. */
  static Optional<String> nearest(String wrong, Collection<String> names) {
    return names.stream()
        .filter(name -> likeness(wrong, name) > 0.25)
        .max(Comparator.comparingDouble(name -> likeness(wrong, name)));
  }

  private static double likeness(String one, String other) {
    Set<String> first = pairsOf(one);
    Set<String> second = pairsOf(other);
    return 2.0 * first.stream().filter(second::contains).count() / (first.size() + second.size());
  }

  private static Set<String> pairsOf(String name) {
    String padded = " " + name.toLowerCase(Locale.ROOT).replace("_", "").replace('.', ' ') + " ";
    return IntStream.range(1, padded.length())
        .mapToObj(end -> padded.substring(end - 1, end + 1))
        .collect(toSet());
  }
}
