package dev.dewar.openapi;

import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsonFormatVisitors.JsonBooleanFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsonFormatVisitors.JsonIntegerFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonNumberFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonStringFormatVisitor;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.bean.BeanSerializerBase;

/**
 * Asks the app's mapper which serializer and deserializer it takes for a type, and what they do. A
 * place is the property that has the type, whose annotations may change that.
 */
final class Codecs {
  private final SerializationContext writing;
  private final DeserializationContext reading;
  private final Scalars scalars;
  private final Properties properties;

  Codecs(JsonMapper mapper) {
    writing = mapper._serializationContext();
    reading = mapper._deserializationContext();
    scalars = new Scalars(mapper);
    properties = new Properties(writing, reading);
  }

  JavaType typeOf(Type type) {
    return writing.constructType(type);
  }

  /** Returns the property that a whole body of this type is wrapped in; null if there is none. */
  @Nullable String rootName(JavaType type, Direction direction) {
    boolean wraps =
        (direction == Direction.REQUEST ? reading : writing).getConfig().useRootWrapping();
    return wraps ? writing.findRootName(type).getSimpleName() : null;
  }

  Subtypes subtypes() {
    return new Subtypes(writing);
  }

  /** Returns null for a type that is no enum, and none of the JDK's plain values. */
  @Nullable ObjectNode scalar(JavaType type, @Nullable BeanProperty place, Direction direction) {
    if (direction == Direction.RESPONSE) {
      return scalars.describe(type.getRawClass(), writer(type, place));
    }
    // Where only the writing is replaced, the usual form is still what is read.
    return isReplaced(place, direction)
        ? null
        : scalars.describe(type.getRawClass(), writing.findPrimaryPropertySerializer(type, place));
  }

  /** Whether the property names a serializer, a deserializer or a converter of its own. */
  boolean isReplaced(@Nullable BeanProperty place, Direction direction) {
    AnnotatedMember member = place == null ? null : place.getMember();
    if (member == null) {
      return false;
    }
    AnnotationIntrospector annotations = writing.getAnnotationIntrospector();
    return direction == Direction.RESPONSE
        ? annotations.findSerializer(writing.getConfig(), member) != null
            || annotations.findSerializationConverter(writing.getConfig(), member) != null
        : annotations.findDeserializer(reading.getConfig(), member) != null
            || annotations.findDeserializationConverter(reading.getConfig(), member) != null;
  }

  boolean isPlainContainer(JavaType type, @Nullable BeanProperty place, Direction direction) {
    return type.isContainerType() && !isReplaced(place, direction);
  }

  /** Returns the place as its items see it, where the serializer for the content is their own. */
  @Nullable BeanProperty placeOfItems(@Nullable BeanProperty place) {
    AnnotatedMember member = place == null ? null : place.getMember();
    Object own =
        member == null
            ? null
            : writing
                .getAnnotationIntrospector()
                .findContentSerializer(writing.getConfig(), member);
    return place == null || own == null
        ? place
        : new Items(place, writing.serializerInstance(member, own));
  }

  private static final class Items extends BeanProperty.Std {
    private static final long serialVersionUID = 1;
    private final transient ValueSerializer<Object> writer;

    Items(BeanProperty container, ValueSerializer<Object> writer) {
      super(
          container.getFullName(),
          container.getType().getContentType(),
          null,
          null,
          container.getMetadata());
      this.writer = writer;
    }
  }

  /** Returns the type whose JSON a class has for its own, by JsonValue or JsonCreator; or null. */
  @Nullable JavaType standIn(JavaType type, Direction direction) {
    if (direction == Direction.REQUEST && reader(type, null) instanceof BeanDeserializerBase bean) {
      ValueInstantiator creator = bean.getValueInstantiator();
      if (creator.canCreateUsingDelegate()) {
        return creator.getDelegateType(reading.getConfig());
      }
      if (creator.canCreateUsingArrayDelegate()) {
        return creator.getArrayDelegateType(reading.getConfig());
      }
      if (creator.canCreateFromObjectWith() || creator.canCreateUsingDefault()) {
        return null;
      }
      if (creator.canCreateFromString()) {
        return typeOf(String.class);
      }
    }
    AnnotatedMember value = writing.introspectBeanDescription(type).findJsonValueAccessor();
    return value == null ? null : value.getType();
  }

  /** Returns null unless the type is read or written property by property. */
  @Nullable List<Property> properties(
      JavaType type, @Nullable BeanProperty place, Direction direction) {
    if (direction == Direction.REQUEST) {
      return reader(type, place) instanceof BeanDeserializerBase bean && !isArray(bean)
          ? properties.read(type, bean)
          : null;
    }
    ValueSerializer<?> writer = writer(type, place);
    while (writer.getDelegatee() != null
        && writer.handledType() == writer.getDelegatee().handledType()) {
      writer = writer.getDelegatee();
    }
    return writer instanceof BeanSerializerBase bean && !isArray(bean)
        ? properties.written(type, bean)
        : null;
  }

  private static boolean isArray(Object codec) {
    return codec.getClass().getSimpleName().startsWith("BeanAsArray");
  }

  /** Whether an object that was written before is written again as its id alone. */
  boolean hasObjectIds(JavaType type, @Nullable BeanProperty place) {
    return writer(type, place).usesObjectId();
  }

  /**
   * Returns what a serializer of the app's says that it writes. Unless it says, that is anything.
   */
  ObjectNode announced(JavaType type, @Nullable BeanProperty place, Direction direction) {
    ObjectNode schema = Nodes.empty();
    if (direction == Direction.REQUEST && isReplaced(place, direction)) {
      return schema;
    }
    writer(type, place)
        .acceptJsonFormatVisitor(
            new JsonFormatVisitorWrapper.Base(writing) {
              @Override
              public JsonStringFormatVisitor expectStringFormat(JavaType written) {
                schema.put("type", "string");
                return new JsonStringFormatVisitor.Base();
              }

              @Override
              public JsonIntegerFormatVisitor expectIntegerFormat(JavaType written) {
                schema.put("type", "integer");
                return new JsonIntegerFormatVisitor.Base();
              }

              @Override
              public JsonNumberFormatVisitor expectNumberFormat(JavaType written) {
                schema.put("type", "number");
                return new JsonNumberFormatVisitor.Base();
              }

              @Override
              public JsonBooleanFormatVisitor expectBooleanFormat(JavaType written) {
                schema.put("type", "boolean");
                return new JsonBooleanFormatVisitor.Base();
              }
            },
            type);
    return schema;
  }

  private ValueSerializer<Object> writer(JavaType type, @Nullable BeanProperty place) {
    if (place instanceof Items items) {
      return items.writer;
    }
    if (place instanceof BeanPropertyWriter property
        && isReplaced(place, Direction.RESPONSE)
        && property.hasSerializer()) {
      return property.getSerializer();
    }
    return writing.findPrimaryPropertySerializer(type, place);
  }

  /** Null for a type that cannot be read, which only a request would bring out. */
  private @Nullable ValueDeserializer<?> reader(JavaType type, @Nullable BeanProperty place) {
    try {
      return reading.findContextualValueDeserializer(type, place);
    } catch (DatabindException unreadable) {
      return null;
    }
  }
}
