package dev.dewar.auth;

import java.util.Set;

/**
 * What {@link Auth} needs to know of the app's user class. It is asked on the thread of the request
 * that loaded it.
 */
public interface Account {
  /**
   * Returns what the user loader is given to find this user again. It never changes, and is never
   * used for another.
   */
  String loginId();

  /**
   * Returns the hash that {@code Passwords} made. When it changes, the user's sessions, cookies and
   * tokens all stop working. If it is empty or null, no password fits, and {@link Auth#loginUser}
   * still works.
   */
  String passwordHash();

  /** Returns the roles that {@link RolesRequired} looks at. By default none. */
  default Set<String> roles() {
    return Set.of();
  }

  /**
   * Says whether the account may be used. A user who is not active counts as logged out, and cannot
   * log in.
   */
  default boolean isActive() {
    return true;
  }

  /**
   * Returns what else must be unchanged for a timed token to work. Return the email address if a
   * token confirms it.
   */
  default String tokenBinding() {
    return "";
  }

  /**
   * Gives templates {@code current_user.is_authenticated}, which is false when there is no user.
   */
  default boolean isAuthenticated() {
    return true;
  }
}
