package dev.dewar.testing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.http.Limits;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Compares requests and their answers with an OpenAPI document. For one thread at a time. */
final class ApiCheck {
  private static final Pattern VARIABLE = Pattern.compile("\\{([^}]+)}");
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private final JsonNode document;
  private final DocumentSchemas schemas;

  ApiCheck(byte[] json) {
    document = JSON.readTree(json);
    schemas = new DocumentSchemas(document);
  }

  /** Returns a request with a body of its own, since the app closes that of the original. */
  static Request copyOf(Request request) {
    Limits any =
        Limits.DEFAULT
            .maxContentLength(Long.MAX_VALUE)
            .maxFormMemorySize(Integer.MAX_VALUE)
            .maxFormParts(Integer.MAX_VALUE);
    RequestBuilder copy =
        Request.builder(request.method(), "/")
            .limits(any)
            .rawPath(request.rawPath())
            .queryString(request.queryString());
    if (request.isJson() || isForm(request.mimetype())) {
      copy.body(request.toBuilder().limits(any).build().data());
    }
    request.headers().forEach((name, value) -> copy.removeHeader(name));
    request.headers().forEach(copy::addHeader);
    return copy.build();
  }

  /** The request is as the app saw it. */
  void verify(Request request, TestResponse response) {
    String method = request.method().toLowerCase(Locale.ROOT);
    String path = pathOf(request, method);
    if (path == null) {
      return;
    }
    JsonNode operation = document.get("paths").get(path).get(method);
    var faults = new ArrayList<String>();
    // A test may send a bad request, as long as the app refuses it.
    if (response.status() < 300) {
      parameters(request, path, operation)
          .forEach(fault -> faults.add("The app took a request whose " + fault));
      body(request, operation.path("requestBody"))
          .forEach(fault -> faults.add("The app took a request whose body " + fault));
    }
    faults.addAll(answer(request, response, operation.path("responses")));
    if (!faults.isEmpty()) {
      throw new AssertionError(
          request.method()
              + " "
              + request.path()
              + " ("
              + response.status()
              + ") contradicts the OpenAPI document:\n  "
              + String.join("\n  ", faults));
    }
  }

  /** Of the paths that fit, a router takes the one with the most fixed text. Null if none fits. */
  private @Nullable String pathOf(Request request, String method) {
    return document.path("paths").propertyNames().stream()
        .filter(
            path -> document.get("paths").get(path).has(method) && variables(path, request) != null)
        .max(Comparator.comparing(path -> VARIABLE.matcher(path).replaceAll("").length()))
        .orElse(null);
  }

  private static @Nullable Map<String, String> variables(String path, Request request) {
    String pattern =
        Stream.of(VARIABLE.split(path, -1)).map(Pattern::quote).collect(joining("([^/]+)"));
    Matcher values = Pattern.compile(pattern).matcher(request.path());
    if (!values.matches()) {
      return null;
    }
    var variables = new HashMap<String, String>();
    VARIABLE
        .matcher(path)
        .results()
        .forEach(name -> variables.put(name.group(1), values.group(variables.size() + 1)));
    return variables;
  }

  private List<String> parameters(Request request, String path, JsonNode operation) {
    var faults = new ArrayList<String>();
    for (JsonNode listed : operation.path("parameters")) {
      JsonNode parameter = schemas.resolved(listed);
      String name = parameter.path("name").asString();
      List<String> texts =
          switch (parameter.path("in").asString()) {
            case "query" -> request.args().getList(name);
            case "header" -> request.headers().getList(name);
            case "cookie" -> request.cookies().getList(name);
            default ->
                Stream.ofNullable(requireNonNull(variables(path, request)).get(name)).toList();
          };
      faults.addAll(
          texts(
              "parameter " + name,
              texts,
              parameter.path("schema"),
              parameter.path("required").asBoolean(false)));
    }
    return faults;
  }

  private List<String> texts(String what, List<String> texts, JsonNode schema, boolean required) {
    if (texts.isEmpty()) {
      return required ? List.of(what + " is missing") : List.of();
    }
    return schemas.faults(schema, schemas.valueOf(texts, schema)).stream()
        .map(fault -> what + " is wrong at " + fault)
        .toList();
  }

  private List<String> body(Request request, JsonNode declared) {
    JsonNode body = schemas.resolved(declared);
    if (body.isMissingNode() || request.mimetype().isEmpty()) {
      return body.path("required").asBoolean(false) && request.contentLength() <= 0
          ? List.of("is missing")
          : List.of();
    }
    for (var content : body.path("content").properties()) {
      JsonNode schema = schemas.resolved(content.getValue().path("schema"));
      if (isJson(content.getKey()) && request.isJson()) {
        List<String> faults = json(request.text(), schema);
        return faults.isEmpty() || fitsWithoutNulls(request.text(), schema) ? List.of() : faults;
      }
      if (isForm(content.getKey()) && isForm(request.mimetype())) {
        return form(request, schema);
      }
      if (!isJson(content.getKey()) && !isForm(content.getKey())) {
        return List.of();
      }
    }
    return List.of("is " + request.mimetype() + ", not " + body.path("content").propertyNames());
  }

  /** A test that sends a record sends null for each property that a client would leave out. */
  private boolean fitsWithoutNulls(String text, JsonNode schema) {
    try {
      return schemas.faults(schema, withoutNulls(JSON.readTree(text))).isEmpty();
    } catch (JacksonException e) {
      return false;
    }
  }

  private static JsonNode withoutNulls(JsonNode node) {
    if (node instanceof ObjectNode object) {
      object.removeNulls();
    }
    node.forEach(ApiCheck::withoutNulls);
    return node;
  }

  private List<String> form(Request request, JsonNode schema) {
    var faults = new ArrayList<String>();
    for (var field : schema.path("properties").properties()) {
      String name = field.getKey();
      boolean required =
          schema.path("required").valueStream().anyMatch(each -> each.asString().equals(name));
      if (request.files().getList(name).isEmpty()) {
        faults.addAll(
            texts("field " + name, request.form().getList(name), field.getValue(), required));
      }
    }
    return faults;
  }

  private List<String> answer(Request request, TestResponse response, JsonNode responses) {
    int status = response.status();
    JsonNode declared =
        Stream.of(Integer.toString(status), status / 100 + "XX", status < 300 ? "" : "default")
            .filter(responses::has)
            .findFirst()
            .map(key -> schemas.resolved(responses.get(key)))
            .orElse(null);
    // A redirect, and an error's page for a browser, are no part of the API.
    if (status / 100 == 3
        || (status >= 400 && response.mimetype().equals("text/html") && !asksForJson(request))) {
      return List.of();
    }
    if (declared == null) {
      return List.of("The status is none of " + responses.propertyNames());
    }
    JsonNode content = declared.path("content");
    if (content.isEmpty()
        || content.has("application/octet-stream")
        || content.has("*/*")
        || request.method().equals("HEAD")) {
      return List.of();
    }
    if (!content.has(response.mimetype())) {
      return List.of("The answer is '" + response.mimetype() + "', not " + content.propertyNames());
    }
    return isJson(response.mimetype())
        ? json(response.text(), content.get(response.mimetype()).path("schema")).stream()
            .map(fault -> "The answer " + fault)
            .toList()
        : List.of();
  }

  private List<String> json(String text, JsonNode schema) {
    try {
      return schemas.faults(schema, JSON.readTree(text)).stream()
          .map(fault -> "is wrong at " + fault)
          .toList();
    } catch (JacksonException e) {
      return List.of("is not JSON");
    }
  }

  private static boolean asksForJson(Request request) {
    return request.acceptMimetypes().values().stream().limit(1).anyMatch(ApiCheck::isJson);
  }

  private static boolean isJson(String mimetype) {
    return mimetype.matches("application/(.*\\+)?json");
  }

  private static boolean isForm(String mimetype) {
    return mimetype.matches("multipart/form-data|application/x-www-form-urlencoded");
  }
}
