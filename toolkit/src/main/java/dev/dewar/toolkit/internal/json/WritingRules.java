package dev.dewar.toolkit.internal.json;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.stream.Stream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.impl.UnknownSerializer;
import tools.jackson.databind.ser.std.StdSerializer;

/** Amends how Jackson writes each class. */
final class WritingRules extends ValueSerializerModifier {
  private static final long serialVersionUID = 1;

  @Override
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> writer) {
    Unproxied entity = Unproxied.of(bean.getBeanClass());
    if (entity != null) {
      return entity;
    }
    if (writer instanceof UnknownSerializer && hasOnlyHiddenFields(bean.getBeanClass())) {
      return new Refusal(bean.getBeanClass());
    }
    boolean polymorphic =
        config.getAnnotationIntrospector().findPolymorphicTypeInfo(config, bean.getClassInfo())
            != null;
    return polymorphic && writer instanceof BeanSerializerBase
        ? new WithTypeId(writer, null)
        : writer;
  }

  private static boolean hasOnlyHiddenFields(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .filter(owner -> !owner.getName().startsWith("java."))
        .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
        .filter(field -> !field.isSynthetic() && !field.isAnnotationPresent(JsonIgnore.class))
        .anyMatch(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0);
  }

  /** Fails only when a value is written, since a class may be named and never sent. */
  private static final class Refusal extends StdSerializer<Object> {
    Refusal(Class<?> type) {
      super(type);
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      context.reportBadDefinition(
          handledType(),
          handledType().getName()
              + " would be written as {}, since it has no public getter and no public field. Add"
              + " them, or make it a record.");
    }
  }
}
