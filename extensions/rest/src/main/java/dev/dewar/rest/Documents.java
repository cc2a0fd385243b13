package dev.dewar.rest;

import dev.dewar.Dewar;
import dev.dewar.openapi.OpenApi;
import java.util.function.Consumer;
import tools.jackson.databind.node.ObjectNode;

/**
 * Completes the app's OpenAPI documents, if it has any. They list the routes and their guards, but
 * cannot tell what a route takes or gives unless a class says so.
 */
final class Documents {
  private Documents() {}

  static void complete(Dewar app, Consumer<ObjectNode> describe) {
    if (Documents.class.getResource("/dev/dewar/openapi/OpenApi.class") != null) {
      WithOpenApi.complete(app, describe);
    }
  }

  /** It is loaded only if the app has dewar-openapi. */
  private static final class WithOpenApi {
    static void complete(Dewar app, Consumer<ObjectNode> describe) {
      OpenApi.amendAll(app, document -> describe.accept(document.json()));
    }
  }
}
