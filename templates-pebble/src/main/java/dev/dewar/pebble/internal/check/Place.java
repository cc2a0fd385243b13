package dev.dewar.pebble.internal.check;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.pebble.internal.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variables that the check knows at one place of a template. */
final class Place {
  /** A block, and the template that has it. */
  record Block(String template, Node.Block code) {}

  /** What a template shares with those that it extends. */
  static final class Family {
    /** The innermost child's come first. */
    final List<Block> blocks = new ArrayList<>();

    /** The next template to go through; null unless the present one has extended a known one. */
    @Nullable String parent;

    /** Whether the present template has extended another, known or not. */
    boolean extended;

    @Nullable Block find(String name, int level) {
      return blocks.stream()
          .filter(block -> block.code.name().equals(name))
          .skip(level)
          .findFirst()
          .orElse(null);
    }
  }

  final String template;
  final Family family;
  final Map<String, Shape> names = new LinkedHashMap<>();

  /** The block that this lies in, and how many templates override it. */
  @Nullable String block;

  int level;

  /** Whether there may be variables here whose names cannot be known. */
  boolean open;

  private final @Nullable Place outer;

  /** The place of the family's variables, which its blocks see. */
  private final @Nullable Place top;

  /** Makes the outermost place of a template, which may see the variables of another. */
  Place(String template, @Nullable Place outer) {
    this(template, new Family(), outer, null);
  }

  private Place(String template, Family family, @Nullable Place outer, @Nullable Place top) {
    this.template = template;
    this.family = family;
    this.outer = outer;
    this.top = top;
  }

  Place inner() {
    var inner = new Place(template, family, this, top());
    inner.block = block;
    inner.level = level;
    return inner;
  }

  Place top() {
    return top == null ? this : top;
  }

  /** Returns the outermost place of the template that this one extends. */
  Place ofParent(String parent) {
    return new Place(parent, family, this, null);
  }

  Place ofBlock(Block entered, int atLevel) {
    var inside = new Place(entered.template, family, this, top());
    inside.block = entered.code.name();
    inside.level = atLevel;
    return inside;
  }

  /** Returns null if nothing has set the name. */
  @Nullable Shape find(String name) {
    Shape shape = names.get(name);
    if (shape != null || open) {
      return requireNonNullElse(shape, Shapes.UNKNOWN);
    }
    return outer == null ? null : outer.find(name);
  }

  Stream<String> allNames() {
    return Stream.concat(
        names.keySet().stream(), outer == null ? Stream.empty() : outer.allNames());
  }
}
