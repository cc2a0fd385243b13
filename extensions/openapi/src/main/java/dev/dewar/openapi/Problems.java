package dev.dewar.openapi;

import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** The schemas of the errors that Dewar itself answers with, which follow RFC 9457. */
record Problems(ObjectNode schemas) {
  private static final String FOLDER = "#/components/schemas/";

  static ObjectNode response(String description, String schema) {
    return Nodes.empty()
        .put("description", description)
        .set(
            "content",
            Nodes.content("application/problem+json", Nodes.empty().put("$ref", FOLDER + schema)));
  }

  /** Returns the name of the schema that every error fits. */
  String plain() {
    return define("Problem", problem());
  }

  /** Returns the name of the schema that also lists fields. */
  String withFields() {
    ObjectNode field = object(List.of("field", "message"));
    ObjectNode invalid = problem();
    invalid
        .withObjectProperty("properties")
        .set(
            "errors",
            Nodes.arrayOf(Nodes.empty().put("$ref", FOLDER + define("FieldError", field))));
    // A view may throw a 422 that lists none.
    return define("Invalid", invalid);
  }

  private static ObjectNode problem() {
    ObjectNode problem = object(List.of("type", "title", "status", "detail"));
    problem
        .withObjectProperty("properties")
        .set("status", Nodes.typed("integer").put("format", "int32"));
    return problem;
  }

  private static ObjectNode object(List<String> texts) {
    ObjectNode schema = Nodes.typed("object");
    for (String name : texts) {
      schema.withObjectProperty("properties").set(name, Nodes.typed("string"));
      schema.withArrayProperty("required").add(name);
    }
    return schema;
  }

  /** A type of the app's keeps its name. */
  private String define(String name, ObjectNode schema) {
    if (schemas.has(name) && !schemas.get(name).equals(schema)) {
      return define("Dewar" + name, schema);
    }
    schemas.set(name, schema);
    return name;
  }
}
