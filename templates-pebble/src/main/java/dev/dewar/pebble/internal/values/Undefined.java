package dev.dewar.pebble.internal.values;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.dewar.internal.Tuple;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a missing name gives. It is false, empty and prints as nothing; any other use is an error.
 *
 * @param owner the class that lacks this attribute; null for a variable or a key
 */
public record Undefined(String name, @Nullable Class<?> owner, Manner manner) {
  /** How readily it is an error. */
  public enum Manner {
    PLAIN,
    /** It is none even in strict mode, as for an {@code if} with no {@code else}. */
    HARMLESS,
    /** It was written into a list or a map, and is null in JSON. */
    LISTED,
    /** It can be tested, but printing it is always one. */
    LOUD
  }

  public Undefined(String name) {
    this(name, null, Manner.PLAIN);
  }

  public static Undefined harmless(String name) {
    return new Undefined(name, null, Manner.HARMLESS);
  }

  /** Returns a value as an item of a literal. */
  public static @Nullable Object listed(@Nullable Object value) {
    return value instanceof Undefined missing
        ? new Undefined(missing.name, missing.owner, Manner.LISTED)
        : value;
  }

  public static @Nullable Object toNull(@Nullable Object value) {
    return value instanceof Undefined ? null : value;
  }

  public static Arguments toNull(Arguments arguments) {
    return changed(arguments, Undefined::toNull);
  }

  public static @Nullable Object require(@Nullable Object value) {
    if (value instanceof Undefined missing) {
      throw missing.error();
    }
    return value;
  }

  public static @Nullable Object requireStrictly(@Nullable Object value) {
    return value instanceof Undefined missing && missing.manner == Manner.HARMLESS
        ? value
        : require(value);
  }

  public static @Nullable Object printable(@Nullable Object value) {
    return value instanceof Undefined missing && missing.manner == Manner.LOUD
        ? require(value)
        : value;
  }

  private IllegalArgumentException error() {
    String subject = Text.quote(name) + " is undefined";
    if (owner == null || owner == Void.class) {
      return new IllegalArgumentException(
          subject + (owner == null ? "." : ", since what stands before its dot is none."));
    }
    String kind = List.class.isAssignableFrom(owner) ? "a list" : owner.getSimpleName();
    return new IllegalArgumentException(
        subject
            + ": "
            + kind
            + " has no attribute "
            + Text.quote(name)
            + "."
            + JavaMembers.nearest(owner, name));
  }

  /** Returns a value that is an error to print, if it is undefined. */
  public static @Nullable Object loud(@Nullable Object value) {
    return value instanceof Undefined missing
        ? new Undefined(missing.name, missing.owner, Manner.LOUD)
        : value;
  }

  /**
   * Returns a value for Java code, which gets null for what is undefined, also in a list or a map.
   */
  public static @Nullable Object forJava(@Nullable Object value) {
    if (value instanceof TimeOfDay time) {
      return time.time();
    }
    if (!holdsAny(value)) {
      return value;
    }
    if (value instanceof Map<?, ?> map) {
      var copy = new LinkedHashMap<@Nullable Object, @Nullable Object>();
      map.forEach((key, item) -> copy.put(key, forJava(item)));
      return copy;
    }
    return value instanceof List<?> list
        ? Values.list(list.stream().map(Undefined::forJava))
        : null;
  }

  public static Arguments forJava(Arguments arguments) {
    return changed(arguments, Undefined::forJava);
  }

  /** Looks only into the classes that templates make, since another collection may be lazy. */
  private static boolean holdsAny(@Nullable Object value) {
    if (value instanceof ArrayList<?> list) {
      for (Object item : list) {
        if (item instanceof Undefined || (item instanceof Tuple && holdsAny(item))) {
          return true;
        }
      }
    }
    return value instanceof Undefined
        || (value instanceof LinkedHashMap<?, ?> map && holdsAny(new ArrayList<>(map.values())));
  }

  private static Arguments changed(Arguments arguments, UnaryOperator<@Nullable Object> change) {
    if (arguments.positional().isEmpty() && arguments.named().isEmpty()) {
      return arguments;
    }
    var positional = new ArrayList<>(arguments.positional());
    positional.replaceAll(change);
    var named = new LinkedHashMap<>(arguments.named());
    named.replaceAll((key, value) -> change.apply(value));
    return new Arguments(positional, named);
  }

  /** Inside a list, it must not pass for a record. */
  @JsonValue
  @Nullable Object asJson() {
    return manner == Manner.LISTED ? null : require(this);
  }

  @Override
  public String toString() {
    return "";
  }
}
