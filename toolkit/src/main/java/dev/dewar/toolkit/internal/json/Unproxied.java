package dev.dewar.toolkit.internal.json;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.std.StdSerializer;
import tools.jackson.databind.util.NameTransformer;

/**
 * Writes the entity behind one of Hibernate's lazy references, whose own fields are empty. It knows
 * Hibernate by name, so that it works with whatever JSON settings an app has.
 */
final class Unproxied extends StdSerializer<Object> {
  private final Method unproxy;

  /** The property that holds the reference, whose annotations may hide parts of the entity. */
  private final @Nullable BeanProperty place;

  private Unproxied(Class<?> proxy, Method unproxy, @Nullable BeanProperty place) {
    super(proxy);
    this.place = place;
    this.unproxy = unproxy;
  }

  /** Null unless the class is a proxy's. */
  static @Nullable Unproxied of(Class<?> type) {
    for (Class<?> face : type.getInterfaces()) {
      if (face.getName().equals("org.hibernate.proxy.HibernateProxy")) {
        try {
          Class<?> hibernate =
              Class.forName("org.hibernate.Hibernate", false, face.getClassLoader());
          return new Unproxied(type, hibernate.getMethod("unproxy", Object.class), null);
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException("This version of Hibernate is not supported.", e);
        }
      }
    }
    return null;
  }

  @Override
  public ValueSerializer<?> createContextual(
      SerializationContext context, @Nullable BeanProperty property) {
    return new Unproxied(handledType(), unproxy, property);
  }

  @Override
  public void serialize(Object proxy, JsonGenerator out, SerializationContext context) {
    Object entity = entity(proxy);
    context.findContentValueSerializer(entity.getClass(), place).serialize(entity, out, context);
  }

  @Override
  public void serializeWithType(
      Object proxy, JsonGenerator out, SerializationContext context, TypeSerializer ids) {
    Object entity = entity(proxy);
    context
        .findContentValueSerializer(entity.getClass(), place)
        .serializeWithType(entity, out, context, ids);
  }

  @Override
  public ValueSerializer<Object> unwrappingSerializer(NameTransformer names) {
    return new ValueSerializer<>() {
      @Override
      public void serialize(Object proxy, JsonGenerator out, SerializationContext context) {
        Object entity = entity(proxy);
        context
            .findContentValueSerializer(entity.getClass(), place)
            .unwrappingSerializer(names)
            .serialize(entity, out, context);
      }

      @Override
      public boolean isUnwrappingSerializer() {
        return true;
      }
    };
  }

  private Object entity(Object proxy) {
    try {
      return unproxy.invoke(null, proxy);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
