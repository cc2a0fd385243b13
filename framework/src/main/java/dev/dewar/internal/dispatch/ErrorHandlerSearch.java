package dev.dewar.internal.dispatch;

import static dev.dewar.internal.setup.ErrorHandlers.ANY_CODE;

import dev.dewar.ErrorHandler;
import dev.dewar.internal.setup.Mount;
import dev.dewar.toolkit.http.HttpException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the handler of an error among several scopes, which come innermost first. */
final class ErrorHandlerSearch {
  /** A handler, and the scope that registered it. */
  record Found(Mount owner, ErrorHandler<Throwable> handler) {}

  private ErrorHandlerSearch() {}

  /** Flask's order: by code in every scope, then by class in every scope. */
  static @Nullable Found find(Throwable error, List<Mount> scopes) {
    for (int code :
        error instanceof HttpException http ? List.of(http.code(), ANY_CODE) : List.of(ANY_CODE)) {
      for (Mount scope : scopes) {
        for (Class<?> type = error.getClass(); type != null; type = type.getSuperclass()) {
          var handler = scope.setup.errorHandlers.get(code, type);
          if (handler != null) {
            return new Found(scope, handler);
          }
        }
      }
    }
    return null;
  }

  /** Whether the app handles this kind of error by name, and not only among all exceptions. */
  static boolean isExpected(Throwable error, List<Mount> scopes) {
    return Stream.<Class<?>>iterate(
            error.getClass(),
            type -> !type.isAssignableFrom(RuntimeException.class),
            Class::getSuperclass)
        .anyMatch(
            type ->
                scopes.stream()
                    .anyMatch(scope -> scope.setup.errorHandlers.get(ANY_CODE, type) != null));
  }
}
