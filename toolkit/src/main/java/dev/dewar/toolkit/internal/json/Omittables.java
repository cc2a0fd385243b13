package dev.dewar.toolkit.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dewar.toolkit.json.Omittable;
import java.lang.reflect.Type;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.std.ReferenceTypeSerializer;
import tools.jackson.databind.type.ReferenceType;
import tools.jackson.databind.type.TypeBindings;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.type.TypeModifier;
import tools.jackson.databind.util.NameTransformer;

/** Reads and writes {@link Omittable} as Jackson does {@code Optional}, but for null. */
final class Omittables extends SimpleModule {
  private static final long serialVersionUID = 1;

  Omittables() {
    super("dewar-omittable");
  }

  @Override
  public void setupModule(SetupContext context) {
    context.addTypeModifier(new AsReference());
    context.addDeserializers(new Readers());
    context.addSerializers(new Writers());
    context
        .configOverride(Omittable.class)
        .setIncludeAsProperty(
            JsonInclude.Value.construct(
                JsonInclude.Include.NON_ABSENT, JsonInclude.Include.ALWAYS));
  }

  private static @Nullable Object valueOf(Omittable<?> property) {
    var value = new AtomicReference<@Nullable Object>();
    property.ifGiven(value::set);
    return value.get();
  }

  private static final class AsReference extends TypeModifier {
    @Override
    public JavaType modifyType(
        JavaType type, Type declared, TypeBindings bindings, TypeFactory types) {
      return type.hasRawClass(Omittable.class) && !type.isReferenceType()
          ? ReferenceType.upgradeFrom(type, type.containedTypeOrUnknown(0))
          : type;
    }
  }

  private static final class Readers extends Deserializers.Base {
    @Override
    public @Nullable ValueDeserializer<?> findReferenceDeserializer(
        ReferenceType type,
        DeserializationConfig config,
        BeanDescription.Supplier bean,
        TypeDeserializer subtypes,
        ValueDeserializer<?> content) {
      return type.hasRawClass(Omittable.class) ? new Reading(type, subtypes, content) : null;
    }

    @Override
    public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
      return type == Omittable.class;
    }
  }

  private static final class Reading extends ReferenceTypeDeserializer<Omittable<?>> {
    Reading(JavaType type, TypeDeserializer subtypes, ValueDeserializer<?> content) {
      super(type, null, subtypes, content);
    }

    @Override
    protected Reading withResolved(TypeDeserializer subtypes, ValueDeserializer<?> content) {
      return new Reading(_fullType, subtypes, content);
    }

    @Override
    public Omittable<?> getNullValue(DeserializationContext context) {
      return Omittable.of(_valueDeserializer.getNullValue(context));
    }

    @Override
    public Object getAbsentValue(DeserializationContext context) {
      return Omittable.omitted();
    }

    @Override
    public Omittable<?> referenceValue(Object value) {
      return Omittable.of(value);
    }

    @Override
    public Omittable<?> updateReference(Omittable<?> old, Object value) {
      return Omittable.of(value);
    }

    @Override
    public @Nullable Object getReferenced(Omittable<?> property) {
      return valueOf(property);
    }
  }

  private static final class Writers extends Serializers.Base {
    @Override
    public @Nullable ValueSerializer<?> findReferenceSerializer(
        SerializationConfig config,
        ReferenceType type,
        BeanDescription.Supplier bean,
        JsonFormat.Value format,
        TypeSerializer subtypes,
        ValueSerializer<Object> content) {
      return type.hasRawClass(Omittable.class) ? new Writing(type, subtypes, content) : null;
    }
  }

  private static final class Writing extends ReferenceTypeSerializer<Omittable<?>> {
    Writing(ReferenceType type, TypeSerializer subtypes, ValueSerializer<Object> content) {
      super(type, false, subtypes, content);
    }

    Writing(
        Writing base,
        BeanProperty property,
        TypeSerializer subtypes,
        ValueSerializer<?> content,
        NameTransformer unwrapper) {
      super(base, property, subtypes, content, unwrapper, null, false);
    }

    @Override
    protected Writing withResolved(
        BeanProperty property,
        TypeSerializer subtypes,
        ValueSerializer<?> content,
        NameTransformer unwrapper) {
      return new Writing(this, property, subtypes, content, unwrapper);
    }

    /** A null that was given is written, whatever the app does with other nulls. */
    @Override
    public Writing withContentInclusion(Object suppressed, boolean suppressesNulls) {
      return this;
    }

    @Override
    protected boolean _isValuePresent(Omittable<?> property) {
      return property.isGiven();
    }

    @Override
    protected @Nullable Object _getReferenced(Omittable<?> property) {
      return valueOf(property);
    }

    @Override
    protected @Nullable Object _getReferencedIfPresent(Omittable<?> property) {
      return valueOf(property);
    }
  }
}
