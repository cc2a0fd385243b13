package dev.dewar.pebble.internal.values;

import org.jspecify.annotations.Nullable;

/**
 * Flask-Login's names for a user. A visitor is none here, and {@code not none.is_anonymous} would
 * show that visitor what is meant for members.
 */
public final class UserNames {
  private UserNames() {}

  /** Returns what none, or an object with no Java member of the name, has for it. */
  static @Nullable Object attribute(@Nullable Object user, String name) {
    return switch (name) {
      case "is_anonymous", "isAnonymous" ->
          isAuthenticated(user) instanceof Boolean known ? !known : new Undefined(name);
      case "is_authenticated", "isAuthenticated" -> isAuthenticated(user);
      default -> new Undefined(name);
    };
  }

  private static @Nullable Object isAuthenticated(@Nullable Object user) {
    return user == null ? false : JavaMembers.property(user, "is_authenticated");
  }

  /** Returns what {@code get_id()} gives; undefined for another call, or for what is no user. */
  public static @Nullable Object call(@Nullable Object user, String name) {
    if (!name.equals("get_id")) {
      return new Undefined(name);
    }
    if (user == null) {
      return null;
    }
    boolean hasOwn = !(JavaMembers.property(user, name) instanceof Undefined);
    return hasOwn ? new Undefined(name) : JavaMembers.property(user, "loginId");
  }
}
