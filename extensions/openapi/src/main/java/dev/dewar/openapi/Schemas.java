package dev.dewar.openapi;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.dewar.openapi.Definitions.Subject;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.NameTransformer;

/** The JSON schemas of Java types in one direction, as the app's mapper reads or writes them. */
final class Schemas {
  private final Direction direction;
  private final Codecs codecs;
  private final Definitions definitions;
  private final Subtypes subtypes;

  /** Those that are being written out in place, which must not contain themselves. */
  private final Set<JavaType> inlined = new HashSet<>();

  Schemas(Direction direction, Codecs codecs, Definitions definitions) {
    this.direction = direction;
    this.codecs = codecs;
    this.definitions = definitions;
    subtypes = codecs.subtypes();
  }

  /** Returns the schema of a whole body. */
  ObjectNode of(Type type, Marks marks) {
    ObjectNode schema = of(codecs.typeOf(type), marks, null);
    String root = codecs.rootName(codecs.typeOf(type), direction);
    return root == null ? schema : Nodes.wrapped(root, schema);
  }

  private ObjectNode of(JavaType type, Marks marks, @Nullable BeanProperty place) {
    if (marks.has(JsonRawValue.class.getSimpleName()) && direction == Direction.RESPONSE) {
      return Nodes.empty();
    }
    if (type.isReferenceType() && !codecs.isReplaced(place, direction)) {
      return of(type.getContentType(), marks.unwrapped(), place);
    }
    return Bounds.apply(unbounded(type, marks, place), marks);
  }

  private ObjectNode unbounded(JavaType type, Marks marks, @Nullable BeanProperty place) {
    ObjectNode scalar = codecs.scalar(type, place, direction);
    if (scalar != null) {
      boolean named =
          type.isEnumType()
              && !type.getRawClass().getName().startsWith("java.")
              && scalar.equals(codecs.scalar(type, null, direction));
      return named
          ? definitions.reference(new Subject(type, direction, false), () -> scalar)
          : scalar;
    }
    if (codecs.isPlainContainer(type, place, direction)) {
      ObjectNode item = item(type.getContentType(), marks.content(), codecs.placeOfItems(place));
      return type.isMapLikeType()
          ? Nodes.typed("object").set("additionalProperties", item)
          : Nodes.arrayOf(item);
    }
    if (codecs.isReplaced(place, direction)) {
      return codecs.announced(type, place, direction);
    }
    List<JavaType> alternatives = subtypes.of(type);
    return alternatives.isEmpty()
        ? concrete(type, place, false)
        : definitions.reference(
            new Subject(type, direction, false), () -> union(type, alternatives));
  }

  private ObjectNode item(JavaType type, Marks marks, @Nullable BeanProperty place) {
    ObjectNode schema = of(type, marks, place);
    return marks.has("Nullable") || type.isReferenceType() ? Nodes.orNull(schema) : schema;
  }

  private ObjectNode concrete(JavaType type, @Nullable BeanProperty place, boolean itself) {
    JavaType standIn = codecs.standIn(type, direction);
    if (standIn != null) {
      return inPlace(type, () -> of(standIn, Marks.NONE, null));
    }
    List<Property> properties = codecs.properties(type, null, direction);
    if (properties == null) {
      return codecs.announced(type, place, direction);
    }
    // A property may ignore some of its value's properties, as entities do to break a cycle.
    List<Property> here = requireNonNullElse(codecs.properties(type, place, direction), properties);
    ObjectNode schema =
        here.size() == properties.size()
            ? definitions.reference(
                new Subject(type, direction, itself), () -> object(type, properties))
            : inPlace(type, () -> object(type, here));
    if (!codecs.hasObjectIds(type, place)) {
      return schema;
    }
    ObjectNode either = Nodes.empty();
    either.putArray("anyOf").add(schema).add(Nodes.typed("integer")).add(Nodes.typed("string"));
    return either;
  }

  private ObjectNode inPlace(JavaType type, Supplier<ObjectNode> describe) {
    if (!inlined.add(type)) {
      return Nodes.empty();
    }
    ObjectNode schema = describe.get();
    inlined.remove(type);
    return schema;
  }

  private ObjectNode object(JavaType type, List<Property> properties) {
    ObjectNode schema = Nodes.typed("object");
    JsonClassDescription description = type.getRawClass().getAnnotation(JsonClassDescription.class);
    if (description != null) {
      schema.put("description", description.value());
    }
    addProperties(schema, properties, NameTransformer.NOP, true);
    return subtypes.identified(type, schema);
  }

  private void addProperties(
      ObjectNode schema, List<Property> properties, NameTransformer names, boolean present) {
    for (Property property : properties) {
      NameTransformer unwrapped = property.unwrapped();
      List<Property> inner =
          unwrapped == null ? null : codecs.properties(property.type(), null, direction);
      if (unwrapped != null && inner != null) {
        boolean there = present && property.required() && !property.nullable();
        addProperties(schema, inner, NameTransformer.chainedTransformer(names, unwrapped), there);
        continue;
      }
      String name = names.transform(property.name());
      schema.withObjectProperty("properties").set(name, valueOf(property));
      if (present && property.required()) {
        schema.withArrayProperty("required").add(name);
      }
    }
  }

  private ObjectNode valueOf(Property property) {
    ObjectNode plain = of(property.type(), property.marks(), property.source());
    ObjectNode schema = property.nullable() ? Nodes.orNull(plain) : plain;
    property
        .marks()
        .all()
        .filter(JsonPropertyDescription.class::isInstance)
        .forEach(text -> schema.put("description", ((JsonPropertyDescription) text).value()));
    return schema;
  }

  private ObjectNode union(JavaType base, List<JavaType> alternatives) {
    Function<JavaType, Subject> subject =
        type -> new Subject(type, direction, !subtypes.of(type).isEmpty());
    List<ObjectNode> schemas =
        alternatives.stream().map(type -> alternative(type, subject.apply(type).itself())).toList();
    boolean allNamed = schemas.stream().allMatch(schema -> schema.has("$ref"));
    boolean exclusive =
        subtypes.hasIds(base)
            || (allNamed
                && areExclusive(
                    alternatives.stream().map(subject).map(definitions::schemaOf).toList()));
    ObjectNode union = Nodes.empty();
    union.putArray(exclusive ? "oneOf" : "anyOf").addAll(schemas);
    String property = subtypes.discriminator(base);
    if (property != null && allNamed) {
      ObjectNode mapping =
          union.putObject("discriminator").put("propertyName", property).putObject("mapping");
      alternatives.forEach(
          type -> definitions.link(mapping, subtypes.id(type), subject.apply(type)));
    }
    return union;
  }

  private ObjectNode alternative(JavaType type, boolean itself) {
    return type.isEnumType() ? of(type, Marks.NONE, null) : concrete(type, null, itself);
  }

  /** Whether each demands a property that no other has. */
  private static boolean areExclusive(List<ObjectNode> objects) {
    for (int one = 0; one < objects.size(); one++) {
      for (int other = 0; other < objects.size(); other++) {
        JsonNode has = objects.get(other).path("properties");
        if (one != other
            && objects
                .get(one)
                .path("required")
                .valueStream()
                .allMatch(name -> has.has(name.asString()))) {
          return false;
        }
      }
    }
    return true;
  }
}
