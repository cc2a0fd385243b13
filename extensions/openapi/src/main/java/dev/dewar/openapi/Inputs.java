package dev.dewar.openapi;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.RouteInfo;
import dev.dewar.ViewInput;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Json;
import jakarta.validation.Constraint;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What one operation takes: its parameters and its body. */
final class Inputs {
  private static final Pattern BOUND = Pattern.compile("\\b(min|max)\\s*=\\s*(-?\\d+(\\.\\d+)?)");

  /** Parameters are read the same way whatever the app's JSON is like. */
  private final Codecs text = new Codecs(Json.standard().mapper());

  private final Schemas json;
  private final ObjectNode operation;
  private final ObjectNode form = Nodes.typed("object");
  private boolean hasFiles;
  private boolean constrained;

  Inputs(Schemas json, ObjectNode operation) {
    this.json = json;
    this.operation = operation;
  }

  /** Whether a request can be refused for its constraints. */
  boolean isConstrained() {
    return constrained;
  }

  void add(RouteInfo route, Operation stated) {
    List<ViewInput> inputs = route.inputs();
    route
        .rule()
        .variables()
        .forEach((name, converter) -> variable(route.rule().path(), name, converter, inputs));
    stated.query.forEach(
        (name, type) -> parameter("query", name, textValue(text.typeOf(type), Marks.NONE), false));
    if (stated.body != null) {
      body(stated.body, Marks.NONE, true);
    }
    inputs.forEach(this::add);
    Method view = route.viewMethod();
    if (view != null && view.getReturnType().getName().equals("dev.dewar.database.Page")) {
      for (String name : List.of("page", "per_page")) {
        parameter(
            "query", name, textValue(text.typeOf(int.class), Marks.NONE).put("minimum", 1), false);
      }
    }
    if (form.has("properties") && !operation.has("requestBody")) {
      requestBody(
          form.has("required"),
          hasFiles ? "multipart/form-data" : "application/x-www-form-urlencoded",
          form);
    }
  }

  private void variable(String rule, String name, String converter, List<ViewInput> inputs) {
    Matcher written = Pattern.compile("<(?:\\w+(?:\\(([^>]*)\\))?:)?" + name + ">").matcher(rule);
    // One in the host is not a part of the path.
    if (!written.find()) {
      return;
    }
    Type usual =
        Map.<String, Type>of("int", long.class, "float", double.class, "uuid", UUID.class)
            .getOrDefault(converter, String.class);
    boolean builtIn = converter.matches("int|float|uuid|string|default|path|any|");
    ObjectNode schema =
        inputs.stream()
            .filter(
                input ->
                    builtIn && input.source() == ViewInput.Source.PATH && input.name().equals(name))
            .findFirst()
            .map(this::textValue)
            .orElseGet(() -> textValue(text.typeOf(usual), Marks.NONE));
    String arguments = requireNonNullElse(written.group(1), "");
    if (converter.equals("any") && !schema.has("enum")) {
      ArrayNode values = schema.put("type", "string").putArray("enum");
      Stream.of(arguments.split(",", -1))
          .forEach(value -> values.add(value.strip().replaceAll("^['\"]|['\"]$", "")));
    }
    for (Matcher bound = BOUND.matcher(arguments);
        converter.matches("int|float") && bound.find(); ) {
      if (bound.group(1).equals("min")) {
        new Bounds(schema).lower("minimum", new BigDecimal(bound.group(2)));
      } else {
        new Bounds(schema).upper("maximum", new BigDecimal(bound.group(2)));
      }
    }
    parameter("path", name, schema, true);
  }

  private void add(ViewInput input) {
    constrained |=
        marksOf(input).all().anyMatch(Inputs::isConstraint)
            || marksOf(input).content().all().anyMatch(Inputs::isConstraint);
    boolean required = input.isRequired() || isDemanded(input);
    switch (input.source()) {
      case QUERY -> parameter("query", input.name(), textValue(input), required);
      case HEADER -> parameter("header", input.name(), textValue(input), required);
      case BODY -> body(input.type(), marksOf(input), required);
      case FORM -> {
        form.withObjectProperty("properties").set(input.name(), textValue(input));
        if (required) {
          form.withArrayProperty("required").add(input.name());
        }
      }
      case PATH -> {}
    }
  }

  /** A list that is left out is empty, which meets NotNull. */
  private boolean isDemanded(ViewInput input) {
    JavaType type = text.typeOf(input.type());
    Marks marks = marksOf(input);
    if (type.isContainerType()) {
      return marks.forbidsEmpty();
    }
    return type.isReferenceType()
        ? marks.has("NotBlank", "NotEmpty") || marks.content().forbidsNull()
        : !type.isPrimitive() && marks.forbidsNull();
  }

  private static boolean isConstraint(Annotation annotation) {
    return annotation.annotationType().isAnnotationPresent(Constraint.class);
  }

  private static Marks marksOf(ViewInput input) {
    RecordComponent component = input.component();
    return component == null
        ? new Marks(
            List.of(input.parameter().getAnnotatedType()),
            List.of(input.parameter().getAnnotations()))
        : new Marks(
            List.of(component.getAnnotatedType()),
            List.of(component.getAccessor().getAnnotations()));
  }

  private ObjectNode textValue(ViewInput input) {
    return textValue(text.typeOf(input.type()), marksOf(input));
  }

  private ObjectNode textValue(JavaType type, Marks marks) {
    if (type.isReferenceType()) {
      return textValue(type.getContentType(), marks.unwrapped());
    }
    if (type.hasRawClass(FileStorage.class)) {
      hasFiles = true;
      return Nodes.binary();
    }
    ObjectNode schema =
        type.isContainerType()
            ? Nodes.arrayOf(textValue(type.getContentType(), marks.content()))
            : text.scalar(type, null, Direction.REQUEST);
    return Bounds.apply(schema == null ? Nodes.typed("string") : schema, marks);
  }

  private void parameter(String place, String name, ObjectNode schema, boolean required) {
    ArrayNode parameters = operation.withArrayProperty("parameters");
    if (parameters
        .valueStream()
        .noneMatch(
            known ->
                known.get("name").asString().equals(name)
                    && known.get("in").asString().equals(place))) {
      parameters
          .addObject()
          .put("name", name)
          .put("in", place)
          .put("required", required)
          .set("schema", schema);
    }
  }

  private void body(Type declared, Marks marks, boolean required) {
    JavaType type = text.typeOf(declared);
    Class<?> raw = (type.isReferenceType() ? type.getContentType() : type).getRawClass();
    if (raw == byte[].class || raw == InputStream.class) {
      requestBody(required, "application/octet-stream", Nodes.binary());
    } else if (raw == String.class) {
      requestBody(required, "text/plain", textValue(type, marks));
    } else {
      constrained = true;
      requestBody(required, "application/json", json.of(declared, marks));
    }
  }

  private void requestBody(boolean required, String mimetype, ObjectNode schema) {
    operation
        .putObject("requestBody")
        .put("required", required)
        .set("content", Nodes.content(mimetype, schema));
  }
}
