package dev.dewar.openapi;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Makes the pieces of a schema. */
final class Nodes {
  private Nodes() {}

  /** As a schema, it takes anything. */
  static ObjectNode empty() {
    return JsonNodeFactory.instance.objectNode();
  }

  static ObjectNode typed(String type) {
    return empty().put("type", type);
  }

  static ObjectNode arrayOf(ObjectNode items) {
    return typed("array").set("items", items);
  }

  /** An object with this one property. */
  static ObjectNode wrapped(String property, ObjectNode schema) {
    ObjectNode wrapper = typed("object");
    wrapper.putObject("properties").set(property, schema);
    wrapper.putArray("required").add(property);
    return wrapper;
  }

  static ObjectNode binary() {
    return typed("string").put("format", "binary");
  }

  /** Returns a schema that also takes null. It may change the one that it is given. */
  static ObjectNode orNull(ObjectNode schema) {
    JsonNode type = schema.path("type");
    if (schema.isEmpty() || type.isArray()) {
      return schema;
    }
    if (type.isMissingNode()) {
      ObjectNode either = empty();
      either.putArray("anyOf").add(schema).add(typed("null"));
      return either;
    }
    schema.putArray("type").add(type).add("null");
    if (schema.get("enum") instanceof ArrayNode values) {
      values.addNull();
    }
    return schema;
  }

  static ObjectNode content(String mimetype, ObjectNode schema) {
    return empty().set(mimetype, empty().set("schema", schema));
  }
}
