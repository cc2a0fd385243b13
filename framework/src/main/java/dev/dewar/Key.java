package dev.dewar;

/**
 * A typed key for {@link Globals}. Two keys are never equal, so keep each in a constant. Immutable.
 */
@SuppressWarnings("UnusedTypeParameter") // It ties a key to the type of its value in Globals.
public final class Key<T> {
  private final String name;

  private Key(String name) {
    this.name = name;
  }

  /** Makes a key. Templates read its value as {@code g.name}. */
  public static <T> Key<T> named(String name) {
    return new Key<>(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
