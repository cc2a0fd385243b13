package dev.dewar.internal;

import java.util.ArrayList;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A list that a session stores as a Python tuple, so that Flask gets back what it put in. */
public final class Tuple extends ArrayList<@Nullable Object> {
  private static final long serialVersionUID = 1;

  public Tuple(Collection<?> items) {
    super(items);
  }
}
