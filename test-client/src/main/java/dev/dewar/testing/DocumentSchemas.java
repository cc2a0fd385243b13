package dev.dewar.testing;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.path.PathType;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Checks values against the schemas of one OpenAPI document. It fetches no other. */
final class DocumentSchemas {
  private final SchemaRegistry registry =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          settings ->
              settings
                  .schemaLoader(loader -> loader.fetchRemoteResources(false))
                  .schemaRegistryConfig(
                      SchemaRegistryConfig.builder()
                          .locale(Locale.ENGLISH)
                          .pathType(PathType.JSON_PATH)
                          .build()));
  private final Map<JsonNode, Schema> compiled = new HashMap<>();
  private final JsonNode document;

  DocumentSchemas(JsonNode document) {
    this.document = document;
  }

  /** Follows a reference inside the document, if the node is one. */
  JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? document.at(node.get("$ref").asString().substring(1)) : node;
  }

  List<String> faults(JsonNode schema, JsonNode value) {
    if (!schema.isObject()) {
      return List.of();
    }
    return compiled.computeIfAbsent(schema, this::compile).validate(value).stream()
        .map(fault -> fault.getInstanceLocation() + ": " + fault.getMessage())
        .toList();
  }

  private Schema compile(JsonNode schema) {
    ObjectNode whole = JsonNodeFactory.instance.objectNode();
    whole.putArray("allOf").add(schema);
    whole.set(
        "$defs",
        document.at("/components/schemas").isObject()
            ? document.at("/components/schemas")
            : whole.objectNode());
    whole = whole.deepCopy();
    inPlainJsonSchema(whole);
    return registry.getSchema(whole);
  }

  private static void inPlainJsonSchema(JsonNode node) {
    if (node instanceof ObjectNode schema) {
      if (schema.path("$ref").isString()) {
        schema.put(
            "$ref", schema.get("$ref").asString().replace("#/components/schemas/", "#/$defs/"));
      }
      // The alternatives say the same, each by the one value that it allows.
      if (schema.path("discriminator").has("propertyName")) {
        schema.remove("discriminator");
      }
    }
    node.forEach(DocumentSchemas::inPlainJsonSchema);
  }

  /** Returns the JSON that the texts of a parameter or a form field stand for. */
  JsonNode valueOf(List<String> texts, JsonNode declared) {
    JsonNode schema = resolved(declared);
    var nodes = JsonNodeFactory.instance;
    String type = schema.path("type").toString();
    if (type.contains("array")) {
      ArrayNode items = nodes.arrayNode();
      texts.forEach(text -> items.add(valueOf(List.of(text), schema.path("items"))));
      return items;
    }
    String text = texts.get(0);
    if (type.matches(".*(integer|number).*")
        && text.matches("-?\\d{1,100}(\\.\\d{1,100})?([eE][-+]?\\d{1,3})?")) {
      return nodes.numberNode(new BigDecimal(text));
    }
    return type.contains("boolean") && text.matches("true|false")
        ? nodes.booleanNode(text.equals("true"))
        : nodes.stringNode(text);
  }
}
