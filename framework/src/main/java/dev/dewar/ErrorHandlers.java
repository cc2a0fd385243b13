package dev.dewar;

import dev.dewar.toolkit.http.HttpException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The error handlers of one app or blueprint, and the order in which those of several are searched.
 */
final class ErrorHandlers {
  /** A handler, and the scope that registered it. */
  record Found(Mount owner, ErrorHandler<Throwable> handler) {}

  private record Slot(int code, Class<?> type) {}

  private static final int ANY_CODE = 0;

  private final Map<Slot, ErrorHandler<Throwable>> handlers = new HashMap<>();

  void add(int code, ErrorHandler<HttpException> handler) {
    handlers.put(
        new Slot(HttpException.of(code).code(), HttpException.class),
        error -> handler.handle((HttpException) error));
  }

  <E extends Throwable> void add(Class<E> type, ErrorHandler<? super E> handler) {
    handlers.put(new Slot(codeOf(type), type), error -> handler.handle(type.cast(error)));
  }

  /** A handler for NotFound, or for a subclass of it, ranks with those for 404. */
  private static int codeOf(Class<?> type) {
    if (type == HttpException.class || !HttpException.class.isAssignableFrom(type)) {
      return ANY_CODE;
    }
    return IntStream.range(400, 600)
        .mapToObj(HttpException::of)
        .filter(
            known ->
                known.getClass() != HttpException.class && known.getClass().isAssignableFrom(type))
        .mapToInt(HttpException::code)
        .findFirst()
        .orElse(ANY_CODE);
  }

  /**
   * Flask's order: by code in every scope, then by class in every scope. Scopes come innermost
   * first.
   */
  static @Nullable Found find(Throwable error, List<Mount> scopes) {
    for (int code :
        error instanceof HttpException http ? List.of(http.code(), ANY_CODE) : List.of(ANY_CODE)) {
      for (Mount scope : scopes) {
        for (Class<?> type = error.getClass(); type != null; type = type.getSuperclass()) {
          var handler = scope.scaffold.errorHandlers.handlers.get(new Slot(code, type));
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
        .map(type -> new Slot(ANY_CODE, type))
        .anyMatch(
            slot ->
                scopes.stream()
                    .anyMatch(scope -> scope.scaffold.errorHandlers.handlers.containsKey(slot)));
  }
}
