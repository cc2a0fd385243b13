package dev.dewar.pebble.internal.render;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A variable's place.
 *
 * @param hops how many frames further out it is
 */
record Slot(int hops, int index) {
  @Nullable Object read(Frame frame) {
    Frame home = frame;
    for (int i = 0; i < hops; i++) {
      home = requireNonNull(home.outer);
    }
    return home.slots[index];
  }
}
