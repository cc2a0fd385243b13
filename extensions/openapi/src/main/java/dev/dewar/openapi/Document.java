package dev.dewar.openapi;

import static dev.dewar.Web.hasRequestContext;
import static dev.dewar.Web.request;

import dev.dewar.Dewar;
import dev.dewar.RouteInfo;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import tools.jackson.databind.node.ObjectNode;

/** Builds the OpenAPI 3.1 document of the routes below a prefix, once. */
final class Document {
  private static final Set<String> METHODS =
      Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");
  private static final Pattern VARIABLE = Pattern.compile("<(?:\\w+(?:\\(.*?\\))?:)?(\\w+)>");
  private static final boolean HAS_AUTH =
      Document.class.getResource("/dev/dewar/auth/Guard.class") != null;

  private final Dewar app;
  private final String prefix;
  private final ObjectNode components = Nodes.empty();
  private final Definitions definitions = new Definitions(components.putObject("schemas"));
  private final Schemas requests;
  private final Schemas responses;
  private final Map<RouteInfo, ObjectNode> operations = new LinkedHashMap<>();
  private final Set<RouteInfo> constrained = new HashSet<>();
  private final Set<String> ids = new HashSet<>();

  Document(Dewar app, String prefix) {
    this.app = app;
    this.prefix = prefix;
    var codecs = new Codecs(app.json().mapper());
    requests = new Schemas(Direction.REQUEST, codecs, definitions);
    responses = new Schemas(Direction.RESPONSE, codecs, definitions);
  }

  ApiDocument build(String title, String version) {
    ObjectNode root = Nodes.empty().put("openapi", "3.1.0");
    root.putObject("info").put("title", title).put("version", version);
    root.putArray("servers").addObject().put("url", serverUrl());
    root.putObject("paths").setAll(paths());
    root.set("components", components);
    definitions.settle();
    addErrors();
    return new ApiDocument(
        root,
        operations,
        type -> {
          ObjectNode schema = responses.of(type, Marks.NONE);
          definitions.settle();
          return schema;
        });
  }

  private static String serverUrl() {
    return hasRequestContext()
        ? request().toBuilder()
            .rawPath("/")
            .queryString("")
            .build()
            .target()
            .replaceFirst("(?<=.)/$", "")
        : "/";
  }

  private Map<String, ObjectNode> paths() {
    var paths = new TreeMap<String, ObjectNode>();
    for (RouteInfo route : app.routes()) {
      if ((route.rule().path() + "/").startsWith(prefix + "/")
          && METHODS.contains(route.method())
          && !route
              .rule()
              .endpoint()
              .matches("(.*\\.)?static|" + OpenApi.BLUEPRINT + "\\w*\\..*")) {
        ObjectNode path =
            paths.computeIfAbsent(
                VARIABLE.matcher(route.rule().path()).replaceAll("{$1}"), key -> Nodes.empty());
        String method = route.method().toLowerCase(Locale.ROOT);
        if (!path.has(method)) {
          path.set(method, operation(route));
        }
      }
    }
    return paths;
  }

  private ObjectNode operation(RouteInfo route) {
    Operation stated =
        route.decorators().stream()
            .filter(Operation.class::isInstance)
            .map(Operation.class::cast)
            .reduce((outer, inner) -> inner)
            .orElse(Operation.summary(""));
    String endpoint = route.rule().endpoint();
    String base = endpoint.replaceAll("\\W+", "_");
    String id = base;
    for (int twin = 2; !ids.add(id); twin++) {
      id = base + "_" + twin;
    }
    ObjectNode operation = Nodes.empty().put("operationId", id);
    if (!stated.summary.isEmpty()) {
      operation.put("summary", stated.summary);
    }
    if (endpoint.contains(".")) {
      operation.putArray("tags").add(endpoint.substring(0, endpoint.lastIndexOf('.')));
    }
    var inputs = new Inputs(requests, operation);
    inputs.add(route, stated);
    if (inputs.isConstrained()) {
      constrained.add(route);
    }
    addSuccess(route, stated, operation.putObject("responses"));
    operations.put(route, operation);
    return operation;
  }

  private void addSuccess(RouteInfo route, Operation stated, ObjectNode byStatus) {
    Method view = route.viewMethod();
    Class<?> raw = view == null ? Object.class : view.getReturnType();
    if (raw == void.class) {
      byStatus.putObject("204").put("description", "Success");
      return;
    }
    ObjectNode success =
        byStatus
            .putObject(Integer.toString(stated.status == 0 ? 200 : stated.status))
            .put("description", "Success");
    Type json = route.jsonResult();
    if (stated.result == byte[].class || raw == byte[].class) {
      success.set("content", Nodes.content("application/octet-stream", Nodes.binary()));
    } else if (stated.result != null) {
      success.set(
          "content", Nodes.content("application/json", responses.of(stated.result, Marks.NONE)));
    } else if (json != null && view != null) {
      var marks = new Marks(List.of(view.getAnnotatedReturnType()), List.of());
      success.set("content", Nodes.content("application/json", responses.of(json, marks)));
    } else if (CharSequence.class.isAssignableFrom(raw)) {
      success.set("content", Nodes.content("text/html", Nodes.typed("string")));
    }
  }

  /** They come last, since the app's own types have the first choice of names. */
  private void addErrors() {
    var problems = new Problems(components.withObjectProperty("schemas"));
    ObjectNode schemes = components.putObject("securitySchemes");
    operations.forEach(
        (route, operation) -> {
          if (HAS_AUTH) {
            new Security(app, schemes, problems).describe(route, operation);
          }
          ObjectNode byStatus = operation.withObjectProperty("responses");
          if (constrained.contains(route)) {
            byStatus.set(
                "422",
                Problems.response("The request breaks its constraints", problems.withFields()));
          }
          byStatus.set("default", Problems.response("An error", problems.plain()));
        });
  }
}
