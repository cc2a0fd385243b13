package dev.dewar.toolkit.servlet;

import dev.dewar.toolkit.http.internal.Embedding;
import dev.dewar.toolkit.internal.logging.Logs;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Closes the connection of a request, for which the Servlet API has no call. Tomcat and Jetty do it
 * when the servlet throws. The others then end the body as if it were whole, so they are asked in
 * their own words.
 */
final class ClientConnection {
  /**
   * How the class of a container's request starts, and the calls that lead from it to the close.
   */
  private record Way(String requestClass, String calls) {}

  private static final String LIBERTY = "io.openliberty.";

  private static final List<Way> WAYS =
      List.of(
          new Way("io.undertow.", "getExchange getConnection close"),
          new Way(
              LIBERTY,
              "getIRequest getHttpInboundConnection getTCPConnectionContext getSocketIOChannel"
                  + " getSocket shutdownOutput"),
          // GlassFish and Payara, whose request has the same name as Tomcat's.
          new Way(
              "org.apache.catalina.",
              "getUnwrappedCoyoteRequest getGrizzlyRequest getContext getConnection closeSilently"),
          new Way(
              "org.apache.catalina.",
              "getUnwrappedCoyoteRequest getCoyoteRequest getContext getConnection closeSilently"));

  private ClientConnection() {}

  /** False if an exception from the servlet is what is left to try. */
  static boolean cut(ServletRequest request, @Nullable Embedding server) {
    ServletRequest own = unwrapped(request);
    if (server != null) {
      server.cut(own);
      return true;
    }
    String name = own.getClass().getName();
    // Liberty would add the exception's name to the body.
    return WAYS.stream().anyMatch(way -> name.startsWith(way.requestClass) && follow(own, way))
        || name.startsWith(LIBERTY);
  }

  private static ServletRequest unwrapped(ServletRequest request) {
    return request instanceof ServletRequestWrapper wrapper
        ? unwrapped(wrapper.getRequest())
        : request;
  }

  private static boolean follow(ServletRequest request, Way way) {
    try {
      Object target = request;
      for (String name : way.calls.split(" ", -1)) {
        if (target == null) {
          return false;
        }
        Method method = target.getClass().getMethod(name);
        method.trySetAccessible();
        target = method.invoke(target);
      }
      return true;
    } catch (ReflectiveOperationException | RuntimeException e) {
      Logs.of(DewarServlet.class).debug("The connection could not be closed: {}", e.toString());
      return false;
    }
  }
}
