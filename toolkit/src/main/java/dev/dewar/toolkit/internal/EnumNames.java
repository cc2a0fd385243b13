package dev.dewar.toolkit.internal;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How an enum's constants are spelled in a URL, a header or a form. What JSON calls a constant is
 * taken there too, so that a client knows each by one name.
 */
final class EnumNames {
  private static final ClassValue<Map<String, Object>> IN_JSON =
      new ClassValue<>() {
        @Override
        protected Map<String, Object> computeValue(Class<?> type) {
          var byName = new LinkedHashMap<String, Object>();
          for (Object constant : type.getEnumConstants()) {
            byName.put(jsonName((Enum<?>) constant), constant);
          }
          return byName;
        }
      };

  private final Class<?> type;

  private EnumNames(Class<?> type) {
    this.type = type;
  }

  static EnumNames of(Class<?> type) {
    return new EnumNames(type);
  }

  /** Throws {@link IllegalArgumentException} if the text names no constant. */
  Object read(String text) {
    Object loose = IN_JSON.get(type).get(text);
    boolean exact = loose != null;
    for (Object constant : type.getEnumConstants()) {
      String name = ((Enum<?>) constant).name();
      if (name.equals(text) || constant.toString().equals(text)) {
        return constant;
      }
      if (!exact && name.equalsIgnoreCase(text.replace('-', '_'))) {
        loose = constant;
      }
    }
    if (loose == null) {
      throw new IllegalArgumentException();
    }
    return loose;
  }

  /** Follows the annotations, which needs no mapper and so no start of Jackson. */
  private static String jsonName(Enum<?> constant) {
    Class<?> type = constant.getDeclaringClass();
    try {
      for (Method method : type.getDeclaredMethods()) {
        if (method.isAnnotationPresent(JsonValue.class) && method.trySetAccessible()) {
          return String.valueOf(method.invoke(constant));
        }
      }
      for (Field field : type.getDeclaredFields()) {
        if (field.isAnnotationPresent(JsonValue.class) && field.trySetAccessible()) {
          return String.valueOf(field.get(constant));
        }
      }
      JsonProperty named = type.getField(constant.name()).getAnnotation(JsonProperty.class);
      return named == null || named.value().isEmpty() ? constant.toString() : named.value();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String toString() {
    return String.join(", ", IN_JSON.get(type).keySet());
  }
}
