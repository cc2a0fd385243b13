package dev.dewar.pebble.internal.render;

import org.jspecify.annotations.Nullable;

/**
 * The local variables of one run of a template, a block or a macro. The compiler has given each a
 * slot, in which null stands for a variable that is not set.
 */
final class Frame {
  /** What a slot holds for a variable that is set to none. */
  private static final Object NONE = new Object();

  final @Nullable Object[] slots;
  final Variables variables;

  /** That in which a macro was defined. */
  final @Nullable Frame outer;

  Frame(int size, Variables variables, @Nullable Frame outer) {
    this.slots = new Object[size];
    this.variables = variables;
    this.outer = outer;
  }

  @SuppressWarnings("ReferenceEquality") // A value's own equals must not be asked.
  static @Nullable Object opened(Object slot) {
    return slot == NONE ? null : slot;
  }

  void clear(int[] some) {
    for (int slot : some) {
      slots[slot] = null;
    }
  }

  void set(int slot, @Nullable Object value) {
    slots[slot] = value == null ? NONE : value;
  }
}
