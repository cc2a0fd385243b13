package dev.dewar.rest;

import static dev.dewar.Web.currentApp;
import static dev.dewar.rest.RowSchemas.typed;

import java.util.Locale;
import tools.jackson.databind.node.ObjectNode;

/** Fills in the operations of one entity, where an OpenAPI document lists them. */
final class OperationDocs {
  /** Marks an operation as described, so that what an app has since amended stays. */
  private static final String ENTITY = "x-entity";

  private final ObjectNode document;
  private final Resource<?> resource;

  OperationDocs(ObjectNode document, Resource<?> resource) {
    this.document = document;
    this.resource = resource;
  }

  void add() {
    for (Action action : resource.routes.actions()) {
      String path = resource.routes.fullPath() + (action.isOnOneRow ? "/{" + Routes.ID + "}" : "");
      if (document.path("paths").path(path).path(action.method.toLowerCase(Locale.ROOT))
              instanceof ObjectNode operation
          && !operation.has(ENTITY)) {
        describe(action, operation);
      }
    }
  }

  private void describe(Action action, ObjectNode operation) {
    String name = resource.model.name();
    operation.put(ENTITY, name);
    operation.putIfAbsent("summary", operation.stringNode(summaryOf(action).formatted(name)));
    // Until an app chooses a tag, it is the name of the blueprint.
    if (resource.routes.endpoint(action).startsWith(operation.at("/tags/0").asString("") + ".")) {
      operation.putArray("tags").add(name);
    }
    addParameters(action, operation);
    var schemas = new RowSchemas(resource, Components.of(document));
    if (action.writes() && action != Action.DELETE) {
      ObjectNode content =
          operation.putObject("requestBody").put("required", true).putObject("content");
      JsonBody.typesFor(action)
          .forEach(type -> content.putObject(type).set("schema", schemas.body(action)));
    }
    ObjectNode responses = operation.withObjectProperty("responses");
    addSuccess(action, responses, schemas);
    addErrors(action, responses);
  }

  private static String summaryOf(Action action) {
    return switch (action) {
      case LIST -> "Lists the rows of %s";
      case READ -> "Reads one %s";
      case CREATE -> "Creates one %s";
      case REPLACE -> "Replaces one %s";
      case PATCH -> "Changes some properties of one %s";
      case DELETE -> "Deletes one %s";
    };
  }

  private void addParameters(Action action, ObjectNode operation) {
    if (action.isOnOneRow) {
      addId(operation);
      header(operation, "If-Match", "The ETag that the row must still have");
    }
    if (!action.writes()) {
      header(operation, "If-None-Match", "The ETag of a copy that the client has");
    } else if (currentApp().config().getBoolean("CSRF_ENABLED")) {
      header(operation, "X-CSRFToken", "Needed with cookies, but not with a bearer token");
    }
    if (action == Action.LIST) {
      addListParameters(operation);
    }
  }

  private void addId(ObjectNode operation) {
    operation
        .withArrayProperty("parameters")
        .removeIf(listed -> listed.path("in").asString("").equals("path"));
    boolean isNumber = Reads.hasWholeNumberAsId(resource.model);
    parameter(
            operation,
            "path",
            Routes.ID,
            isNumber ? typed("integer").put("format", "int64") : typed("string"),
            isNumber
                ? "The id"
                : "The id, with commas between its parts. Each of ~ / \\ % ; ? # and a first dot"
                    + " is written as ~ and its two hex digits")
        .put("required", true);
  }

  private void addListParameters(ObjectNode operation) {
    parameter(operation, "query", "page", positive().put("default", 1), "The page, from 1");
    int largest = ListQuery.largestSize();
    parameter(
        operation,
        "query",
        "per_page",
        positive().put("default", Math.min(ListQuery.USUAL_SIZE, largest)),
        "The rows on a page. More than " + largest + " counts as " + largest);
    if (!resource.orders.isEmpty()) {
      parameter(
          operation,
          "query",
          "sort",
          typed("string"),
          "Some of %s, with commas between them. A minus before one reverses its order"
              .formatted(String.join(", ", resource.orders.keySet())));
    }
    resource.filters.byName.forEach(
        (name, filter) ->
            parameter(operation, "query", name, filter.schema(), filter.description()));
  }

  private static ObjectNode positive() {
    return typed("integer").put("format", "int32").put("minimum", 1);
  }

  private static void header(ObjectNode operation, String name, String description) {
    parameter(operation, "header", name, typed("string"), description);
  }

  private static ObjectNode parameter(
      ObjectNode operation, String place, String name, ObjectNode schema, String description) {
    return operation
        .withArrayProperty("parameters")
        .addObject()
        .put("name", name)
        .put("in", place)
        .put("description", description)
        .put("required", false)
        .set("schema", schema);
  }

  private static void addSuccess(Action action, ObjectNode responses, RowSchemas schemas) {
    responses.remove("200");
    if (action == Action.DELETE) {
      responses.putObject("204").put("description", "It is deleted");
      return;
    }
    ObjectNode success =
        responses
            .putObject(action == Action.CREATE ? "201" : "200")
            .put("description", action == Action.LIST ? "One page" : "The row as it is stored");
    ObjectNode headers = success.putObject("headers");
    headers.putObject("ETag").set("schema", typed("string"));
    if (action == Action.CREATE) {
      headers.putObject("Location").set("schema", typed("string"));
    }
    success
        .putObject("content")
        .putObject("application/json")
        .set("schema", action == Action.LIST ? schemas.page() : schemas.row());
    if (!action.writes()) {
      responses.putObject("304").put("description", "The client's copy is still right");
    }
  }

  private void addErrors(Action action, ObjectNode responses) {
    if (action == Action.LIST) {
      error(responses, "400", "A parameter is unknown, or has a wrong value");
    }
    if (action.isOnOneRow) {
      error(responses, "404", "There is no such row among those that the user may see");
      error(responses, "412", "The row has another ETag");
    }
    if (action.writes()) {
      error(responses, "400", "The request is malformed, or lacks its CSRF token");
      error(responses, "403", "The user may not do this");
      error(responses, "409", "It clashes with other rows, or with another change");
      error(responses, "422", "A value is wrong, or the app refuses the change");
    }
    if (action.writes() && action != Action.DELETE) {
      error(responses, "415", "The body is not JSON");
    }
    error(responses, "503", "The database is away, and nothing was changed");
  }

  private void error(ObjectNode responses, String status, String description) {
    if (!responses.has(status)) {
      responses
          .putObject(status)
          .put("description", description)
          .putObject("content")
          .putObject("application/problem+json")
          .set("schema", Components.of(document).problem());
    }
  }
}
