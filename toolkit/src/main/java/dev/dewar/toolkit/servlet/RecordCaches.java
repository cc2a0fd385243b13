package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.internal.logging.Logs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * Java 17 remembers the last record whose equals, hashCode or toString it has made, and so keeps
 * that record's class loader. Later versions let go when memory is short.
 */
final class RecordCaches {
  private RecordCaches() {}

  /** Has it make them for one of its own classes, so that it forgets a WAR that is going. */
  static void clear() {
    try {
      for (String method : List.of("equals", "hashCode", "toString")) {
        ObjectMethods.bootstrap(
            MethodHandles.lookup(),
            method,
            MethodHandle.class,
            String.class,
            "text",
            MethodHandles.identity(String.class));
      }
    } catch (Throwable e) {
      Logs.of(DewarServlet.class).debug("Java may keep the classes of this WAR", e);
    }
  }
}
