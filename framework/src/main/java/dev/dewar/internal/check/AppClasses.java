package dev.dewar.internal.check;

import java.security.CodeSource;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds an app's own classes: those that its code mentions, step by step, within its own jar and
 * its own tree of packages. None is initialised.
 */
final class AppClasses {
  private AppClasses() {}

  static Set<Class<?>> reachedFrom(Collection<Class<?>> starts) {
    var found = new LinkedHashSet<Class<?>>();
    var tried = new HashSet<String>();
    for (Class<?> start : starts) {
      var waiting = new ArrayDeque<Class<?>>(found.add(start) ? List.of(start) : List.of());
      String tree = treeOf(start.getPackageName());
      while (!waiting.isEmpty()) {
        ClassFile.of(waiting.remove()).classes().stream()
            .sorted()
            .filter(
                name ->
                    (tree.isEmpty() ? !name.contains(".") : name.startsWith(tree))
                        && tried.add(tree + " " + name))
            .flatMap(name -> load(name, start))
            .filter(type -> homeOf(type).equals(homeOf(start)) && found.add(type))
            .forEach(waiting::add);
      }
    }
    return found;
  }

  /** The app's class may be in {@code com.shop.web}, and its entities in {@code com.shop.model}. */
  private static String treeOf(String name) {
    String parent = name.substring(0, name.lastIndexOf('.') + 1);
    if (name.isEmpty()
        || (!parent.isEmpty() && !parent.matches("(com|org|net|io|dev)\\.|dev\\.dewar\\."))) {
      return parent;
    }
    return name + ".";
  }

  @SuppressWarnings("ReturnValueIgnored")
  private static Stream<Class<?>> load(String name, Class<?> beside) {
    try {
      Class<?> type = Class.forName(name, false, beside.getClassLoader());
      // These fail for a class that is written against an optional library which is absent.
      type.getDeclaredFields();
      type.getDeclaredMethods();
      return Stream.of(type);
    } catch (ClassNotFoundException | LinkageError notThere) {
      return Stream.empty();
    }
  }

  private static String homeOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? "" : String.valueOf(source.getLocation());
  }
}
