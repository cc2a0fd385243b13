package dev.dewar.openapi;

import dev.dewar.RouteInfo;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import tools.jackson.databind.node.ObjectNode;

/**
 * An OpenAPI document that is being amended. What it returns are its own nodes, to be changed. For
 * one thread.
 *
 * @see OpenApi#amend
 */
public final class ApiDocument {
  private final ObjectNode root;
  private final Map<RouteInfo, ObjectNode> operations;
  private final Function<Type, ObjectNode> schemas;

  ApiDocument(
      ObjectNode root, Map<RouteInfo, ObjectNode> operations, Function<Type, ObjectNode> schemas) {
    this.root = root;
    this.operations = operations;
    this.schemas = schemas;
  }

  /** Returns the whole document. */
  public ObjectNode json() {
    return root;
  }

  /**
   * Returns the operation with this {@code operationId}, such as {@code api_add}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public ObjectNode operation(String id) {
    Function<ObjectNode, String> idOf = operation -> operation.path("operationId").asString("");
    return operations.values().stream()
        .filter(operation -> idOf.apply(operation).equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The document has no operation '"
                        + id
                        + "'. It has "
                        + operations.values().stream().map(idOf).toList()
                        + "."));
  }

  /** Passes on each operation, with the route that it describes. */
  public void forEachOperation(BiConsumer<RouteInfo, ObjectNode> action) {
    operations.forEach(action);
  }

  /** Returns a response with JSON of this type, to put among an operation's {@code responses}. */
  public ObjectNode response(String description, Type type) {
    return Nodes.empty()
        .put("description", description)
        .set("content", Nodes.content("application/json", schemas.apply(type)));
  }
}
