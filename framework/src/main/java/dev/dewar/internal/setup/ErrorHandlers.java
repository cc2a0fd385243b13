package dev.dewar.internal.setup;

import dev.dewar.ErrorHandler;
import dev.dewar.toolkit.http.HttpException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The error handlers of one app or blueprint. */
public final class ErrorHandlers {
  private record Slot(int code, Class<?> type) {}

  public static final int ANY_CODE = 0;

  private final Map<Slot, ErrorHandler<Throwable>> handlers = new HashMap<>();

  public void add(int code, ErrorHandler<HttpException> handler) {
    handlers.put(
        new Slot(HttpException.of(code).code(), HttpException.class),
        error -> handler.handle((HttpException) error));
  }

  public <E extends Throwable> void add(Class<E> type, ErrorHandler<? super E> handler) {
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

  public @Nullable ErrorHandler<Throwable> get(int code, Class<?> type) {
    return handlers.get(new Slot(code, type));
  }
}
