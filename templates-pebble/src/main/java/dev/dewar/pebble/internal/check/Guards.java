package dev.dewar.pebble.internal.check;

import dev.dewar.pebble.internal.syntax.Expr;
import dev.dewar.pebble.internal.syntax.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names and paths that a template has asked about, and that it may therefore use unchecked. */
final class Guards {
  private static final Set<String> OF_PRESENCE = Set.of("defined", "undefined", "null");
  private static final Pattern OF_VALUE =
      Pattern.compile(
          "none|empty|odd|even|divisibleby|lower|upper|in|sameas|eq|equalto|ne|[lg][te]|lessthan|greaterthan");

  /**
   * With {@code ofKind}, a test such as {@code is string} decides, and so the type says nothing.
   */
  private record Guard(String path, boolean ofKind) {}

  private final List<Guard> guards = new ArrayList<>();

  /** Adds those of the tests in a condition. */
  void add(@Nullable Expr condition) {
    for (Expr.Test test :
        condition == null ? List.<Expr.Test>of() : Trees.find(condition, Expr.Test.class)) {
      String path = pathOf(test.value());
      if (path != null && !OF_VALUE.matcher(test.name()).matches()) {
        guards.add(new Guard(path, !OF_PRESENCE.contains(test.name())));
      }
    }
  }

  void addDefault(Expr value) {
    if (value instanceof Expr.Conditional choice) {
      Stream.of(choice.yes(), choice.no()).filter(Objects::nonNull).forEach(this::addDefault);
    }
    Stream.ofNullable(pathOf(value)).forEach(path -> guards.add(new Guard(path, false)));
  }

  static boolean asksForPresence(@Nullable String test) {
    return test != null && OF_PRESENCE.contains(test);
  }

  boolean mayBeMissing(Expr value) {
    return has(value, false);
  }

  boolean hasAnyKind(Expr value) {
    return has(value, true);
  }

  private boolean has(Expr value, boolean ofKind) {
    String path = guards.isEmpty() ? null : pathOf(value);
    return path != null && guards.contains(new Guard(path, ofKind));
  }

  /** Runs a part of the check, and then drops the guards that it added. */
  <T> T during(Supplier<T> part) {
    int before = guards.size();
    T result = part.get();
    guards.subList(before, guards.size()).clear();
    return result;
  }

  /**
   * Returns null for what is no name or attribute. Whatever else lies on the way counts as alike.
   */
  private static @Nullable String pathOf(Expr value) {
    if (value instanceof Expr.Attribute attribute) {
      return pathOf(attribute.target()) + "." + attribute.name();
    } else if (value instanceof Expr.Item item) {
      return pathOf(item.target()) + "." + Trees.textOf(item.key());
    }
    return value instanceof Expr.Name name ? name.name() : null;
  }
}
