package dev.dewar.toolkit.internal.json;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.std.DelegatingSerializer;

/**
 * Writes the property that says which subtype a value is. Jackson leaves it out where erasure has
 * hidden the declared type: in a list that a view returns, in a map, or in a generic record.
 */
final class WithTypeId extends DelegatingSerializer {
  /** Null where Jackson sees to the id itself, or where a property asks for none. */
  private final @Nullable TypeSerializer ids;

  WithTypeId(ValueSerializer<?> writer, @Nullable TypeSerializer ids) {
    super(writer);
    this.ids = ids;
  }

  @Override
  protected ValueSerializer<Object> newDelegatingInstance(ValueSerializer<?> writer) {
    return new WithTypeId(writer, ids);
  }

  @Override
  public ValueSerializer<?> createContextual(
      SerializationContext context, @Nullable BeanProperty property) {
    ValueSerializer<?> writer = context.handleSecondaryContextualization(_delegatee, property);
    boolean declared =
        property != null && context.findTypeSerializer(innermost(property.getType())) != null;
    return declared
        ? writer
        : new WithTypeId(writer, context.findTypeSerializer(context.constructType(handledType())));
  }

  private static JavaType innermost(JavaType type) {
    return type.getContentType() == null ? type : innermost(type.getContentType());
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    if (ids == null || isUnwrappingSerializer()) {
      _delegatee.serialize(value, out, context);
    } else {
      _delegatee.serializeWithType(value, out, context, ids);
    }
  }
}
