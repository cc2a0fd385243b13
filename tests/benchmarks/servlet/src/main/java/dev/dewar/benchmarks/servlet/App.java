package dev.dewar.benchmarks.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dewar.benchmarks.shared.Message;
import dev.dewar.benchmarks.shared.Order;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.SignedCookie;
import dev.dewar.toolkit.internal.logging.Logs;
import io.pebbletemplates.pebble.PebbleEngine;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.ee10.servlet.ServletHolder;
import tools.jackson.databind.json.JsonMapper;

/** Every workload. The arguments are the port, and how many routes with a variable to add. */
public final class App extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final String TEXT = "text/plain; charset=utf-8";
  private static final JsonMapper JSON = new JsonMapper();
  private static final PebbleEngine PEBBLE = new PebbleEngine.Builder().build();
  private static final Map<String, String> ROUTES = new HashMap<>();

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String path = request.getRequestURI();
    switch (path) {
      case "/text" -> send(response, TEXT, "Hello, World!".getBytes(UTF_8));
      case "/json" ->
          send(response, "application/json", JSON.writeValueAsBytes(new Message("Hello, World!")));
      case "/page" -> {
        var page = new StringWriter();
        PEBBLE.getTemplate("templates/rows.html").evaluate(page, Map.of("rows", Row.ALL));
        send(response, "text/html; charset=utf-8", page.toString().getBytes(UTF_8));
      }
      case "/static/site.css" -> {
        try (var in = requireNonNull(Row.class.getResourceAsStream(path))) {
          send(response, "text/css", in.readAllBytes());
        }
      }
      case "/login" -> response.addCookie(new Cookie("session", SignedCookie.sign("ada")));
      default -> withVariable(path, request, response);
    }
  }

  private static void withVariable(
      String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
    String start = path.substring(0, path.lastIndexOf('/') + 1);
    String id = path.substring(start.length());
    if (start.equals("/shop/orders/")) {
      Cookie[] cookies = request.getCookies();
      String user = SignedCookie.user(cookies == null ? null : cookies[0].getValue());
      if (user == null) {
        response.sendError(401);
        return;
      }
      response.setHeader("X-Section", "orders");
      send(response, TEXT, ("Order " + Integer.parseInt(id) + " of " + user).getBytes(UTF_8));
    } else if (ROUTES.containsKey(start)) {
      send(response, TEXT, (ROUTES.get(start) + Integer.parseInt(id)).getBytes(UTF_8));
    } else {
      response.sendError(404);
    }
  }

  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    switch (request.getRequestURI()) {
      case "/echo" ->
          send(
              response,
              "application/json",
              JSON.writeValueAsBytes(JSON.readValue(request.getInputStream(), Order.class)));
      case "/upload" ->
          send(response, TEXT, Long.toString(request.getPart("file").getSize()).getBytes(UTF_8));
      default -> response.sendError(404);
    }
  }

  private static void send(HttpServletResponse response, String type, byte[] body)
      throws IOException {
    response.setContentType(type);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }

  public static void main(String[] args) throws Exception {
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      ROUTES.put("/r" + i + "/items/", "Item " + i + "/");
    }
    Logs.prepare();
    var servlet = new ServletHolder(new App());
    servlet
        .getRegistration()
        .setMultipartConfig(
            new MultipartConfigElement(
                System.getProperty("java.io.tmpdir"), -1, 100_000_000, 500_000));
    Jetty.serve(servlet, Integer.parseInt(args[0]));
  }
}
