package dev.dewar.rest;

import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;

/** What a client can do with an entity. */
enum Action {
  LIST("GET", false),
  READ("GET", true),
  CREATE("POST", false),
  REPLACE("PUT", true),
  PATCH("PATCH", true),
  DELETE("DELETE", true);

  final String method;
  final boolean isOnOneRow;

  Action(String method, boolean isOnOneRow) {
    this.method = method;
    this.isOnOneRow = isOnOneRow;
  }

  boolean writes() {
    return !method.equals("GET");
  }

  Response answer(Resource<?> resource, Request request) {
    if (writes()) {
      CsrfRule.apply(request);
    }
    return switch (this) {
      case LIST -> new Reads(resource, request).list();
      case READ -> new Reads(resource, request).read();
      case CREATE -> new Writes<>(resource, request).create();
      case REPLACE, PATCH -> new Writes<>(resource, request).update(this);
      case DELETE -> new Writes<>(resource, request).delete();
    };
  }
}
