package dev.dewar.internal.views;

import dev.dewar.internal.PageRecords;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.websocket.WebSocketUpgrade;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Knows which types a view may declare as its result. */
public final class ReturnTypes {
  public static final String KINDS =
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

  private ReturnTypes() {}

  /** Whether a view that declares this type answers with JSON. */
  static boolean isJson(Class<?> type) {
    if (type.isArray() || PageRecords.declaredBy(type).findAny().isPresent()) {
      return type.isArray() && type != byte[].class;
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
  static void check(Class<?> type, String view) {
    PageRecords.declaredBy(type).forEach(PageRecords::templateOf);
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
