package dev.dewar.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The classes that may stand where one is declared, and how their JSON tells them apart. */
record Subtypes(SerializationContext context) {
  /** The concrete ones, in a fixed order. It is empty for a class that only stands for itself. */
  List<JavaType> of(JavaType base) {
    var found = new LinkedHashSet<Class<?>>();
    if (ids(base) != null) {
      context
          .getConfig()
          .getSubtypeResolver()
          .collectAndResolveSubtypesByClass(
              context.getConfig(), context.introspectClassAnnotations(base))
          .stream()
          .map(NamedType::getType)
          .forEach(found::add);
    }
    addPermitted(base.getRawClass(), found);
    List<JavaType> concrete =
        found.stream()
            .filter(
                type ->
                    base.getRawClass().isAssignableFrom(type)
                        && (type.isEnum() || !Modifier.isAbstract(type.getModifiers())))
            .sorted(Comparator.comparing(Class::getName))
            .map(type -> specialized(base, type))
            .toList();
    return concrete.equals(List.of(base)) ? List.of() : concrete;
  }

  private JavaType specialized(JavaType base, Class<?> subtype) {
    boolean generic = subtype.getTypeParameters().length > 0;
    return generic
        ? context.getTypeFactory().constructSpecializedType(base, subtype, true)
        : context.constructType(subtype);
  }

  private static void addPermitted(Class<?> type, Set<Class<?>> found) {
    if (type.isSealed() && !type.isEnum() && !type.getName().startsWith("java.")) {
      found.add(type);
      for (Class<?> permitted : type.getPermittedSubclasses()) {
        found.add(permitted);
        addPermitted(permitted, found);
      }
    }
  }

  private @Nullable TypeSerializer ids(JavaType type) {
    return context.findTypeSerializer(type);
  }

  /** Returns the property that holds a value's id; null if none does. */
  @Nullable String discriminator(JavaType type) {
    TypeSerializer ids = ids(type);
    boolean inside =
        ids != null
            && (ids.getTypeInclusion() == JsonTypeInfo.As.PROPERTY
                || ids.getTypeInclusion() == JsonTypeInfo.As.EXISTING_PROPERTY);
    return ids != null && inside ? ids.getPropertyName() : null;
  }

  boolean hasIds(JavaType type) {
    TypeSerializer ids = ids(type);
    return ids != null && ids.getTypeIdResolver() != null;
  }

  String id(JavaType type) {
    return requireNonNull(ids(type))
        .getTypeIdResolver()
        .idFromValueAndType(context, null, type.getRawClass());
  }

  /** Returns the schema of a concrete class together with its id, if it has one. */
  ObjectNode identified(JavaType type, ObjectNode schema) {
    if (!hasIds(type)) {
      return schema;
    }
    ObjectNode id = Nodes.typed("string");
    id.putArray("enum").add(id(type));
    String property = discriminator(type);
    if (property != null) {
      schema.withObjectProperty("properties").set(property, id);
      ArrayNode required = schema.withArrayProperty("required");
      if (required.valueStream().noneMatch(name -> name.asString().equals(property))) {
        required.add(property);
      }
      return schema;
    }
    return switch (requireNonNull(ids(type)).getTypeInclusion()) {
      case WRAPPER_OBJECT -> Nodes.wrapped(id(type), schema);
      case WRAPPER_ARRAY -> {
        ObjectNode pair = Nodes.typed("array").put("minItems", 2).put("maxItems", 2);
        pair.putArray("prefixItems").add(id).add(schema);
        yield pair;
      }
      default -> schema;
    };
  }
}
