package dev.dewar.toolkit.json;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A JSON property that may be left out, which is not the same as null. It suits an update, in which
 * a null erases a value and an omitted property leaves it alone. Immutable.
 *
 * <pre>{@code
 * record Change(Omittable<@NotBlank String> email, Omittable<@Nullable String> bio) {}
 *
 * change.bio().ifGiven(user::setBio);
 * }</pre>
 *
 * <p>In a record it is never null itself. In a class, start the field as {@link #omitted()}.
 */
public final class Omittable<T extends @Nullable Object> {
  private final List<T> given;

  private Omittable(List<T> given) {
    this.given = given;
  }

  /** Returns a property that was left out. It is also left out when it is written. */
  public static <T extends @Nullable Object> Omittable<T> omitted() {
    return new Omittable<>(Collections.emptyList());
  }

  /** Returns a property that was given, perhaps as null. */
  public static <T extends @Nullable Object> Omittable<T> of(@Nullable T value) {
    return new Omittable<>(Collections.singletonList(value));
  }

  /** Says whether the JSON had the property, with any value or with null. */
  public boolean isGiven() {
    return !given.isEmpty();
  }

  /** Passes the value on if it was given. The value is null if the JSON said so. */
  public void ifGiven(Consumer<? super T> action) {
    given.forEach(action);
  }

  /** Returns the value if it was given, even as null; or else the current one. */
  public T orElse(T current) {
    return isGiven() ? given.get(0) : current;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Omittable<?> that && given.equals(that.given);
  }

  @Override
  public int hashCode() {
    return given.hashCode();
  }

  @Override
  public String toString() {
    return isGiven() ? "Omittable" + given : "Omittable.omitted";
  }
}
