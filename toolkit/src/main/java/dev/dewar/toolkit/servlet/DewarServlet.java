package dev.dewar.toolkit.servlet;

import static java.util.Objects.requireNonNull;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.HandlerFactory;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.internal.Embedding;
import dev.dewar.toolkit.http.internal.LongLived;
import dev.dewar.toolkit.internal.resources.Closing;
import jakarta.servlet.ServletException;
import jakarta.servlet.UnavailableException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Serves a {@link Handler}. The context path and the servlet's mapping become the script root. Safe
 * for several threads.
 *
 * <p>To declare it in web.xml, give it the init parameter {@code factory}: the name of a {@link
 * HandlerFactory}.
 */
public final class DewarServlet extends HttpServlet {
  private static final long serialVersionUID = 1;

  private transient @Nullable Handler handler;
  private transient @Nullable LongLived connections;
  private transient @Nullable Embedding server;
  private boolean ownsHandler;

  /** Makes a servlet that web.xml sets up. */
  public DewarServlet() {}

  /** Serves a handler that stays the caller's to close. */
  public DewarServlet(Handler handler) {
    this.handler = handler;
  }

  @Override
  public void init() throws ServletException {
    server = (Embedding) getServletContext().getAttribute(Embedding.class.getName());
    connections = new LongLived(server);
    if (handler == null) {
      handler = Deployment.handlerOf(getServletName(), getServletContext());
    }
    if (handler == null) {
      handler = ownHandler();
      ownsHandler = true;
    }
  }

  private Handler ownHandler() throws UnavailableException {
    try {
      return Deployment.create(
          getServletContext(),
          Deployment.parameters(getInitParameterNames(), this::getInitParameter));
    } catch (RuntimeException e) {
      // After any other exception, Tomcat tries again for each request and shows it the trace.
      log("The app cannot start", e);
      throw new UnavailableException("The app cannot start. The container's log has the reason.");
    }
  }

  @Override
  protected void service(HttpServletRequest servletRequest, HttpServletResponse servletResponse)
      throws IOException {
    ServletExchange.throwIfCutShort(servletRequest);
    Request request;
    Handler target = requireNonNull(handler);
    try {
      request = ServletRequests.read(servletRequest, servletResponse, server);
    } catch (HttpException malformed) {
      request =
          Request.builder("HEAD".equals(servletRequest.getMethod()) ? "HEAD" : "GET", "/")
              .attach(servletRequest)
              .build();
      target =
          ignored -> {
            throw malformed;
          };
    }
    new ServletExchange(request, servletResponse, requireNonNull(connections), server)
        .answer(target);
  }

  @Override
  public void destroy() {
    if (connections != null) {
      connections.endAll();
    }
    if (ownsHandler) {
      Closing.closeIfCloseable(handler);
    }
    RecordCaches.clear();
  }
}
