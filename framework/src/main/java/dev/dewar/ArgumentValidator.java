package dev.dewar;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Checks the arguments of an annotated view against their Jakarta constraints. It is called from
 * several threads at once.
 */
@FunctionalInterface
public interface ArgumentValidator {
  /**
   * Refuses arguments by throwing. It is called before the view, on the request's thread, and only
   * for a method with a constraint on a parameter or in a record of values.
   *
   * @param views the object whose method it is
   */
  void validate(Object views, Method method, @Nullable Object[] arguments);
}
