package dev.dewar.rest;

import static dev.dewar.rest.RowSchemas.typed;

import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The named schemas of an OpenAPI document. */
record Components(ObjectNode schemas) {
  static Components of(ObjectNode document) {
    return new Components(document.withObjectProperty("components").withObjectProperty("schemas"));
  }

  /** Returns a reference to a schema. One that has the name already keeps it. */
  ObjectNode define(String wanted, ObjectNode schema) {
    String name = wanted.replaceAll("[^\\w.-]", "_");
    JsonNode earlier = schemas.get(name);
    // A document that was parsed has other classes of numbers.
    if (earlier != null && !earlier.toString().equals(schema.toString())) {
      return define("Rest" + name, schema);
    }
    schemas.set(name, schema);
    return schemas.objectNode().put("$ref", "#/components/schemas/" + name);
  }

  /** Returns a reference to the schema that every error of the API fits. */
  ObjectNode problem() {
    ObjectNode problem = withTexts(List.of("type", "title", "detail"));
    problem.withArrayProperty("required").add("status");
    ObjectNode properties = problem.withObjectProperty("properties");
    properties.set("status", typed("integer").put("format", "int32"));
    properties.set(
        "errors",
        typed("array").set("items", define("FieldError", withTexts(List.of("field", "message")))));
    return define("RestProblem", problem);
  }

  private static ObjectNode withTexts(List<String> names) {
    ObjectNode schema = typed("object");
    for (String name : names) {
      schema.withObjectProperty("properties").set(name, typed("string"));
      schema.withArrayProperty("required").add(name);
    }
    return schema;
  }
}
