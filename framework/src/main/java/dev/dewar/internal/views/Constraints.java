package dev.dewar.internal.views;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds Jakarta Validation constraints, so that none is silently ignored. It knows them by name,
 * since that API need not be on the class path.
 */
public final class Constraints {
  private final List<String> found = new ArrayList<>();
  private final Set<Class<?>> seen = new HashSet<>();

  private Constraints() {}

  /** Those written on a parameter or in its type, such as {@code @Min}. */
  public static List<String> on(Parameter parameter) {
    var search = new Constraints();
    search.element(parameter, "");
    search.use(parameter.getAnnotatedType(), "");
    return search.found;
  }

  /** Those in a type and in all that it holds, such as {@code @Min on Note.stars}. */
  public static List<String> within(Type type) {
    var search = new Constraints();
    search.enter(type);
    return search.found;
  }

  private void enter(Type type) {
    if (type instanceof ParameterizedType generic) {
      enter(generic.getRawType());
      Stream.of(generic.getActualTypeArguments()).forEach(this::enter);
    } else if (type instanceof Class<?> array && array.isArray()) {
      enter(array.getComponentType());
    } else if (type instanceof Class<?> owner
        && !owner.getName().startsWith("java.")
        && seen.add(owner)) {
      String where = " on " + owner.getSimpleName();
      element(owner, where);
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          use(field.getAnnotatedType(), where + "." + field.getName());
          element(field, where + "." + field.getName());
          enter(field.getGenericType());
        }
      }
      for (Method method : owner.getDeclaredMethods()) {
        element(method, where + "." + method.getName());
      }
      if (owner.getGenericSuperclass() != null) {
        enter(owner.getGenericSuperclass());
      }
    }
  }

  private void use(AnnotatedType type, String where) {
    element(type, where);
    if (type instanceof AnnotatedParameterizedType generic) {
      Stream.of(generic.getAnnotatedActualTypeArguments()).forEach(item -> use(item, where));
    } else if (type instanceof AnnotatedArrayType array) {
      use(array.getAnnotatedGenericComponentType(), where);
    }
  }

  private void element(AnnotatedElement element, String where) {
    for (Annotation annotation : element.getAnnotations()) {
      Class<?> kind = annotation.annotationType();
      // A repeated constraint comes in its nested List.
      Class<?> single = kind.getSimpleName().equals("List") ? kind.getEnclosingClass() : kind;
      if (single != null && isConstraint(single)) {
        found.add("@" + single.getSimpleName() + where);
      }
    }
  }

  private static boolean isConstraint(Class<?> kind) {
    return Stream.of(kind.getAnnotations())
        .anyMatch(meta -> meta.annotationType().getName().equals("jakarta.validation.Constraint"));
  }
}
