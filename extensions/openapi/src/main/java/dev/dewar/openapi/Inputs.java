package dev.dewar.openapi;

import dev.dewar.Body;
import dev.dewar.Form;
import dev.dewar.Header;
import dev.dewar.Query;
import dev.dewar.RouteInfo;
import dev.dewar.toolkit.http.FileStorage;
import java.io.InputStream;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one operation takes: its parameters and its body, by the rules that the framework binds them
 * with.
 */
final class Inputs {
  private final Schemas schemas;
  private final List<Map<String, Object>> parameters = new ArrayList<>();
  private final Map<String, Object> formFields = new LinkedHashMap<>();
  private final List<String> requiredFields = new ArrayList<>();
  private boolean hasFiles;
  private @Nullable Map<String, Object> body;
  boolean takesJson;

  Inputs(RouteInfo route, Operation stated, Schemas schemas) {
    this.schemas = schemas;
    List<Parameter> declared =
        route.viewMethod() == null ? List.of() : List.of(route.viewMethod().getParameters());
    route
        .rule()
        .variables()
        .forEach(
            (name, converter) -> {
              Type type =
                  declared.stream()
                      .filter(
                          parameter ->
                              parameter.getAnnotations().length == 0
                                  && parameter.getName().equalsIgnoreCase(name.replace("_", "")))
                      .map(Parameter::getParameterizedType)
                      .findFirst()
                      .orElse(
                          Map.<String, Type>of(
                                  "int", long.class, "float", double.class, "uuid", UUID.class)
                              .getOrDefault(converter, String.class));
              if (route.rule().path().contains(name + ">")) {
                parameter("path", name, type, true);
              }
            });
    stated.query.forEach((name, type) -> parameter("query", name, type, false));
    if (stated.body != null) {
      body(stated.body, true);
    }
    declared.forEach(this::add);
    if (route.viewMethod() != null
        && route.viewMethod().getReturnType().getName().equals("dev.dewar.database.Page")) {
      Stream.of("page", "per_page")
          .filter(name -> parameters.stream().noneMatch(known -> name.equals(known.get("name"))))
          .toList()
          .forEach(name -> parameter("query", name, int.class, false));
    }
  }

  private void add(Parameter parameter) {
    Type type = parameter.getParameterizedType();
    if (parameter.isAnnotationPresent(Body.class)) {
      body(
          type,
          parameter.getType() != Optional.class
              && !Schemas.isNullable(parameter.getAnnotatedType()));
    } else if (parameter.isAnnotationPresent(Query.class)) {
      fields("query", parameter.getAnnotation(Query.class).value(), parameter);
    } else if (parameter.isAnnotationPresent(Header.class)) {
      fields("header", parameter.getAnnotation(Header.class).value(), parameter);
    } else if (parameter.isAnnotationPresent(Form.class) || isFile(type)) {
      fields(
          "form",
          parameter.isAnnotationPresent(Form.class)
              ? parameter.getAnnotation(Form.class).value()
              : "",
          parameter);
    }
  }

  private static boolean isFile(Type type) {
    return type.getTypeName().contains(FileStorage.class.getName());
  }

  private void fields(String place, String given, Parameter parameter) {
    if (parameter.getType().isRecord()) {
      Stream.of(parameter.getType().getRecordComponents())
          .forEach(
              component ->
                  field(
                      place,
                      "",
                      component.getName(),
                      component.getType(),
                      component.getAnnotatedType()));
    } else {
      field(place, given, parameter.getName(), parameter.getType(), parameter.getAnnotatedType());
    }
  }

  private void field(
      String place, String given, String javaName, Class<?> raw, AnnotatedType type) {
    String name =
        !given.isEmpty()
            ? given
            : place.equals("header")
                ? javaName.replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", "-").toLowerCase(Locale.ROOT)
                : javaName;
    boolean required =
        raw != Optional.class
            && raw != List.class
            && raw != boolean.class
            && !Schemas.isNullable(type);
    if (!place.equals("form")) {
      parameter(place, name, type.getType(), required);
      return;
    }
    formFields.put(name, schemas.of(type.getType()));
    hasFiles |= isFile(type.getType());
    if (required) {
      requiredFields.add(name);
    }
  }

  private void parameter(String place, String name, Type type, boolean required) {
    parameters.add(
        Document.ordered(
            "name", name, "in", place, "required", required, "schema", schemas.of(type)));
  }

  private void body(Type type, boolean required) {
    boolean bytes = type == byte[].class || type == InputStream.class;
    takesJson = !bytes && type != String.class;
    body =
        Document.ordered(
            "required",
            required,
            "content",
            Document.content(
                bytes ? "application/octet-stream" : takesJson ? "application/json" : "text/plain",
                schemas.of(bytes ? FileStorage.class : type)));
  }

  void addTo(Map<String, Object> operation) {
    if (!parameters.isEmpty()) {
      operation.put("parameters", parameters);
    }
    if (body != null) {
      operation.put("requestBody", body);
    } else if (!formFields.isEmpty()) {
      operation.put(
          "requestBody",
          Document.ordered(
              "required",
              !requiredFields.isEmpty(),
              "content",
              Document.content(
                  hasFiles ? "multipart/form-data" : "application/x-www-form-urlencoded",
                  Document.ordered(
                      "type", "object", "properties", formFields, "required", requiredFields))));
    }
  }
}
