package dev.dewar.rest;

import dev.dewar.AfterHook;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.util.function.Consumer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Completes each OpenAPI document as it is served. The extension that builds it lists the routes
 * and their guards, but cannot tell what a route takes or gives unless a class says so.
 */
record ServedDocument(Consumer<ObjectNode> describe) implements AfterHook {
  @Override
  public Response apply(Request request, Response response) {
    if (!isDocument(request, response)
        || !(JsonMapper.shared().readTree(response.data()) instanceof ObjectNode document)) {
      return response;
    }
    describe.accept(document);
    return response.data(JsonMapper.shared().writeValueAsBytes(document));
  }

  private static boolean isDocument(Request request, Response response) {
    String endpoint = request.endpoint();
    return endpoint != null
        && endpoint.startsWith("openapi")
        && endpoint.endsWith(".document")
        && response.status() == 200
        && response.mimetype().equals("application/json");
  }
}
