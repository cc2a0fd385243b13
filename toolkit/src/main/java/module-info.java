/** Requests, responses, routing and middleware. */
// The modules that are named as friends are built later, and some libraries have no descriptor.
@SuppressWarnings({"module", "requires-automatic"})
module dev.dewar.toolkit {
  requires transitive org.jspecify;
  requires transitive tools.jackson.databind;
  requires java.sql;
  requires org.slf4j;
  requires password4j;
  requires static transitive jakarta.servlet;
  requires static jakarta.websocket;
  requires static jakarta.websocket.client;

  exports dev.dewar.toolkit.http;
  exports dev.dewar.toolkit.json;
  exports dev.dewar.toolkit.middleware;
  exports dev.dewar.toolkit.routing;
  exports dev.dewar.toolkit.security;
  exports dev.dewar.toolkit.server;
  exports dev.dewar.toolkit.servlet;
  exports dev.dewar.toolkit.websocket;
  exports dev.dewar.toolkit.http.internal to
      dev.dewar,
      dev.dewar.jetty,
      dev.dewar.pebble,
      dev.dewar.testing;
  exports dev.dewar.toolkit.internal to
      dev.dewar,
      dev.dewar.jetty,
      dev.dewar.pebble,
      dev.dewar.testing;
  exports dev.dewar.toolkit.internal.bridge to
      dev.dewar,
      dev.dewar.jetty,
      dev.dewar.pebble,
      dev.dewar.testing;
  exports dev.dewar.toolkit.internal.logging to
      dev.dewar,
      dev.dewar.jetty,
      dev.dewar.pebble,
      dev.dewar.testing,
      org.slf4j;
  exports dev.dewar.toolkit.internal.memory to
      dev.dewar,
      dev.dewar.jetty,
      dev.dewar.pebble,
      dev.dewar.testing;
  exports dev.dewar.toolkit.internal.resources to
      dev.dewar,
      dev.dewar.jetty,
      dev.dewar.pebble,
      dev.dewar.testing;
  exports dev.dewar.toolkit.internal.syntax to
      dev.dewar,
      dev.dewar.jetty,
      dev.dewar.pebble,
      dev.dewar.testing;

  opens dev.dewar.toolkit.http to
      tools.jackson.databind;

  uses dev.dewar.toolkit.server.ServerProvider;
  uses org.slf4j.spi.SLF4JServiceProvider;
}
