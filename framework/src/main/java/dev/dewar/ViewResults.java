package dev.dewar;

import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.ReceiverScope;
import dev.dewar.toolkit.internal.ValueType;
import dev.dewar.toolkit.websocket.WebSocketUpgrade;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Response} from what a view, a hook or an error handler returned. */
final class ViewResults {
  private static final String KINDS =
      "a String or Markup (HTML), a byte[], a Stream, a Response; or for JSON a map, a list, a"
          + " record, or a class that the view's method declares. For any other JSON, return"
          + " jsonify(value).";
  private static final List<Class<?>> TYPES =
      List.of(
          Response.class,
          CharSequence.class,
          byte[].class,
          Map.class,
          Collection.class,
          Record.class,
          Stream.class,
          WebSocketUpgrade.class,
          HttpException.class);

  private ViewResults() {}

  /** {@code who} starts the message of an error, and is asked for only then. */
  static Response toResponse(@Nullable Object result, Context context, Supplier<String> who) {
    if (result instanceof CharSequence html) {
      return Response.html(html);
    }
    if (result instanceof Response response) {
      // It may be a constant, which must not pick up one visitor's cookie for the next.
      return response.status() == 412
          ? Exchange.orRefusal(response.copy(), context.request())
          : response.copy();
    }
    if (result instanceof Map || result instanceof Collection || result instanceof Record) {
      return json(result, context.runtime.json);
    }
    if (result instanceof byte[] bytes) {
      return Response.bytes(bytes, "text/html");
    }
    if (result instanceof Stream<?> chunks) {
      return Response.stream(chunks);
    }
    if (result instanceof WebSocketUpgrade upgrade) {
      Dewar app = context.app();
      ReceiverScope scope = receiver -> app.runInContext(receiver::call);
      return upgrade.toResponse(context.request().toBuilder().attach(scope).build());
    }
    if (result instanceof HttpException error) {
      return error.toResponse(context.request());
    }
    RouteInfo route = context.route();
    Type declared = route == null ? null : route.jsonResult();
    if (declared != null && ValueType.raw(declared).isInstance(result)) {
      return json(result, context.runtime.json);
    }
    throw new IllegalStateException(
        who.get()
            + " returned "
            + (result == null ? "null" : "a " + result.getClass().getName())
            + ". It must return "
            + KINDS);
  }

  static Response json(@Nullable Object value, Json json) {
    return Response.bytes(json.write(value), "application/json");
  }

  /** Whether a view that declares this type answers with JSON. */
  static boolean isJson(Class<?> type) {
    if (type.isArray()) {
      return type != byte[].class;
    }
    if (Stream.of(Map.class, Collection.class, Record.class)
        .anyMatch(json -> json.isAssignableFrom(type))) {
      return true;
    }
    // What the JDK's own classes would become, such as a File or an Optional, is rarely meant.
    return !type.isPrimitive()
        && !type.isEnum()
        && !type.getName().matches("(java|javax|kotlin)\\..*")
        && Stream.of(Future.class, Throwable.class, AutoCloseable.class)
            .noneMatch(other -> other.isAssignableFrom(type))
        && TYPES.stream().noneMatch(other -> other.isAssignableFrom(type));
  }

  /** Refuses a declared type that no good result can have. */
  static void checkReturnType(Class<?> type, String view) {
    boolean open =
        !type.isArray()
            && !type.isEnum()
            && (type.isInterface()
                || Modifier.isAbstract(type.getModifiers())
                || type == Object.class)
            && !type.isPrimitive()
            && !Future.class.isAssignableFrom(type);
    if (type != void.class
        && !open
        && TYPES.stream().noneMatch(good -> good.isAssignableFrom(type))
        && !isJson(type)) {
      throw new IllegalArgumentException(
          view + " returns " + type.getSimpleName() + ". It must return " + KINDS);
    }
  }
}
