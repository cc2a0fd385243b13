package dev.dewar.pebble.internal.values;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One result of {@code groupby}. It is also a pair. */
public final class Group extends AbstractList<@Nullable Object> {
  private final @Nullable Object grouper;
  private final List<@Nullable Object> list = new ArrayList<>();

  public Group(@Nullable Object grouper) {
    this.grouper = grouper;
  }

  public @Nullable Object grouper() {
    return grouper;
  }

  public List<@Nullable Object> list() {
    return list;
  }

  @Override
  public @Nullable Object get(int index) {
    return Objects.checkIndex(index, 2) == 0 ? grouper : list;
  }

  @Override
  public int size() {
    return 2;
  }
}
