package dev.dewar.rest;

import static dev.dewar.Web.currentApp;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.util.ClassUtil;

/**
 * Spells attributes as the app's JSON does. Jackson's own list of properties would not do, since it
 * leaves out private fields and those that it is told to ignore.
 */
final class JsonNames {
  /** One attribute on the way to a value. */
  record Step(String name, List<Annotation> annotations) {}

  private final SerializationConfig config = currentApp().json().mapper().serializationConfig();

  /** Returns a name with dots, such as {@code home.zipCode}, as it is in JSON. */
  String of(Class<?> owner, String name) {
    return stepsOf(owner, name).stream().map(Step::name).collect(joining("."));
  }

  List<Step> stepsOf(Class<?> owner, String name) {
    var steps = new ArrayList<Step>();
    Class<?> holder = owner;
    for (String attribute : name.split("\\.", -1)) {
      Field field = fieldOf(holder, attribute);
      List<Annotation> annotations = annotationsOf(holder, attribute, field);
      String spelled = statedName(annotations).orElse(byStrategy(holder, attribute, field));
      steps.add(new Step(spelled, annotations));
      holder = field == null ? Object.class : classOf(field);
    }
    return steps;
  }

  private static Class<?> classOf(Field field) {
    return field.getGenericType() instanceof ParameterizedType generic
            && generic.getActualTypeArguments()[0] instanceof Class<?> item
            && Iterable.class.isAssignableFrom(field.getType())
        ? item
        : field.getType();
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass);
  }

  private static @Nullable Field fieldOf(Class<?> holder, String attribute) {
    return lineage(holder)
        .flatMap(type -> Stream.of(type.getDeclaredFields()))
        .filter(field -> field.getName().equals(attribute))
        .findFirst()
        .orElse(null);
  }

  private static List<Annotation> annotationsOf(
      Class<?> holder, String attribute, @Nullable Field field) {
    String lower = attribute.toLowerCase(Locale.ROOT);
    Stream<Annotation> ofGetters =
        lineage(holder)
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(method -> method.getParameterCount() == 0)
            .filter(
                method ->
                    List.of("get" + lower, "is" + lower)
                        .contains(method.getName().toLowerCase(Locale.ROOT)))
            .flatMap(method -> Stream.of(method.getAnnotations()));
    return Stream.concat(
            Stream.ofNullable(field).flatMap(own -> Stream.of(own.getAnnotations())), ofGetters)
        .toList();
  }

  private static Optional<String> statedName(List<Annotation> annotations) {
    return annotations.stream()
        .filter(JsonProperty.class::isInstance)
        .map(annotation -> ((JsonProperty) annotation).value())
        .filter(name -> !name.isEmpty())
        .findFirst();
  }

  private String byStrategy(Class<?> holder, String attribute, @Nullable Field field) {
    PropertyNamingStrategy strategy =
        lineage(holder)
            .map(type -> type.getAnnotation(JsonNaming.class))
            .filter(Objects::nonNull)
            .findFirst()
            .<PropertyNamingStrategy>map(naming -> ClassUtil.createInstance(naming.value(), true))
            .orElse(config.getPropertyNamingStrategy());
    if (strategy == null) {
      return attribute;
    }
    AnnotatedField member = field == null ? null : new AnnotatedField(null, field, null);
    return strategy.nameForField(config, member, attribute);
  }
}
