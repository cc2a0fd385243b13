package dev.dewar.rest;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The JSON Schemas of one entity, made from the same shapes that its rows are written by. */
record RowSchemas(Resource<?> resource, Components components) {
  static ObjectNode typed(String type) {
    return JsonNodeFactory.instance.objectNode().put("type", type);
  }

  ObjectNode row() {
    return oneOf(List.copyOf(resource.types.values()), "", this::rowOf);
  }

  ObjectNode page() {
    ObjectNode page = typed("object");
    ObjectNode properties = page.putObject("properties");
    properties.set(resource.itemsName, typed("array").set("items", row()));
    properties.set(resource.pageName, typed("integer").put("format", "int32"));
    properties.set(resource.perPageName, typed("integer").put("format", "int32"));
    properties.set(resource.hasNextName, typed("boolean"));
    properties.propertyNames().forEach(page.putArray("required")::add);
    return components.define(resource.model.name() + "Page", page);
  }

  ObjectNode body(Action action) {
    return switch (action) {
      case CREATE -> oneOf(List.copyOf(resource.creatableTypes()), "Create", this::newRowOf);
      case REPLACE -> changeOfAnyType(action, "Replace");
      default -> changeOfAnyType(action, "Patch");
    };
  }

  /** A change need not name the class, so it may fit the schemas of several. */
  private ObjectNode changeOfAnyType(Action action, String suffix) {
    return choice(
        "anyOf", List.copyOf(resource.types.values()), suffix, type -> changeOf(type, action));
  }

  private ObjectNode oneOf(
      List<EntityModel<?>> types, String suffix, Function<EntityModel<?>, ObjectNode> schemaOf) {
    return choice("oneOf", types, suffix, schemaOf);
  }

  private ObjectNode choice(
      String keyword,
      List<EntityModel<?>> types,
      String suffix,
      Function<EntityModel<?>, ObjectNode> schemaOf) {
    List<ObjectNode> references =
        types.stream()
            .map(type -> components.define(type.name() + suffix, schemaOf.apply(type)))
            .toList();
    if (references.size() == 1) {
      return references.get(0);
    }
    ObjectNode choice = JsonNodeFactory.instance.objectNode();
    choice.putArray(keyword).addAll(references);
    return choice;
  }

  private ObjectNode rowOf(EntityModel<?> type) {
    return requiringType(namingType(shown(resource.shownOf(type.type())), type));
  }

  private static ObjectNode shown(Shape.Branch shape) {
    ObjectNode schema =
        objectOf(
            shape,
            member ->
                member instanceof Shape.Leaf leaf
                    ? shown(leaf.property())
                    : nullableIf(
                        member.properties().allMatch(Property::mayBeNull),
                        shown((Shape.Branch) member)));
    shape.members().keySet().forEach(schema.withArrayProperty("required")::add);
    return schema;
  }

  private static ObjectNode shown(Property property) {
    return nullableIf(property.mayBeNull(), valueOf(property));
  }

  private ObjectNode newRowOf(EntityModel<?> type) {
    Shape.Branch shape =
        resource.knownOf(type.type()).with(it -> resource.isWritable(it, Action.CREATE));
    Object blank = type.create();
    ObjectNode schema = namingType(sent(shape, Action.CREATE), type);
    require(schema, shape, property -> resource.isNeededToCreate(property, blank));
    return type.type() == resource.model.type() ? schema : requiringType(schema);
  }

  private ObjectNode changeOf(EntityModel<?> type, Action action) {
    Shape.Branch shape =
        resource
            .knownOf(type.type())
            .with(it -> resource.isReadable(it) || resource.isWritable(it, action));
    ObjectNode schema = namingType(sent(shape, action), type);
    if (action == Action.REPLACE) {
      require(
          schema,
          shape,
          it ->
              resource.isWritable(it, action)
                  && resource.isReadable(it)
                  && !it.field().isMany()
                  && !it.mayBeNull());
    }
    return schema;
  }

  private static void require(ObjectNode schema, Shape.Branch shape, Predicate<Property> isNeeded) {
    shape
        .members()
        .forEach(
            (name, member) -> {
              if (member.properties().anyMatch(isNeeded)) {
                schema.withArrayProperty("required").add(name);
              }
            });
  }

  private ObjectNode sent(Shape.Branch shape, Action action) {
    return objectOf(
            shape,
            member ->
                member instanceof Shape.Leaf leaf
                    ? sent(leaf.property(), action)
                    : nullableIf(true, sent((Shape.Branch) member, action)))
        .put("additionalProperties", false);
  }

  private ObjectNode sent(Property property, Action action) {
    if (!resource.isWritable(property, action)) {
      return shown(property).put("readOnly", true);
    }
    EntityField field = property.field();
    ObjectNode schema = valueOf(property);
    if (!field.isRelation()) {
      property.annotations().forEach(annotation -> bound(schema, annotation));
    }
    if (!resource.isReadable(property)) {
      schema.put("writeOnly", true);
    }
    boolean takesNull =
        !field.isRequired() || (action != Action.CREATE && property.mayBeNull()) || field.isMany();
    return nullableIf(takesNull || property.path().size() > 1, schema);
  }

  private static void bound(ObjectNode schema, Annotation constraint) {
    if (constraint instanceof Min min && min.groups().length == 0) {
      schema.put("minimum", min.value());
    } else if (constraint instanceof Max max && max.groups().length == 0) {
      schema.put("maximum", max.value());
    } else if (constraint instanceof Size size && size.groups().length == 0) {
      String unit = schema.has("items") ? "Items" : "Length";
      if (size.min() > 0) {
        schema.put("min" + unit, size.min());
      }
      if (size.max() < Integer.MAX_VALUE) {
        schema.put("max" + unit, size.max());
      }
    }
  }

  private static ObjectNode valueOf(Property property) {
    ObjectNode item = property.format().itemSchema();
    return property.field().isMany() ? typed("array").set("items", item) : item;
  }

  private static ObjectNode objectOf(Shape.Branch shape, Function<Shape, ObjectNode> schemaOf) {
    ObjectNode schema = typed("object");
    ObjectNode properties = schema.putObject("properties");
    shape.members().forEach((name, member) -> properties.set(name, schemaOf.apply(member)));
    return schema;
  }

  private ObjectNode namingType(ObjectNode schema, EntityModel<?> type) {
    if (resource.typeName != null) {
      schema
          .withObjectProperty("properties")
          .set(resource.typeName, typed("string").put("const", type.name()));
    }
    return schema;
  }

  private ObjectNode requiringType(ObjectNode schema) {
    if (resource.typeName != null) {
      schema.withArrayProperty("required").add(resource.typeName);
    }
    return schema;
  }

  private static ObjectNode nullableIf(boolean isNullable, ObjectNode schema) {
    if (isNullable) {
      String type = schema.path("type").asString();
      schema.putArray("type").add(type).add("null");
      if (schema.has("enum")) {
        schema.withArrayProperty("enum").addNull();
      }
    }
    return schema;
  }
}
