package dev.dewar.internal.views;

import dev.dewar.Decorates;
import dev.dewar.Decorator;
import dev.dewar.SetupException;
import dev.dewar.View;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The annotations that an app knows as decorators. */
public final class Decorators {
  private final Map<Class<?>, Function<Annotation, Decorator>> known = new HashMap<>();
  private final Map<List<Object>, List<Decorator>> declared = new HashMap<>();

  public <A extends Annotation> void define(Class<A> type, Function<A, Decorator> meaning) {
    Retention retention = type.getAnnotation(Retention.class);
    if (!type.isAnnotationPresent(Decorates.class)
        || retention == null
        || retention.value() != RetentionPolicy.RUNTIME) {
      throw new SetupException(
          "Mark @"
              + type.getSimpleName()
              + " with @Decorates and @Retention(RetentionPolicy.RUNTIME), so that it can never be"
              + " ignored.");
    }
    declared.clear();
    known.put(type, annotation -> meaning.apply(type.cast(annotation)));
  }

  /**
   * Outermost first: those of the classes, then those of the method and what it overrides; each
   * from the ancestor down.
   */
  public static List<Annotation> annotationsOn(Class<?> type, Method method) {
    List<Class<?>> lineage = Methods.lineage(type);
    Stream<AnnotatedElement> methods =
        lineage.stream()
            .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
            .filter(other -> Methods.signature(other).equals(Methods.signature(method)))
            .map(other -> other);
    var elements = new ArrayList<>(Stream.concat(methods, lineage.stream()).toList());
    Collections.reverse(elements);
    var inOrder = new LinkedHashSet<Annotation>();
    // One that is repeated further in counts there.
    elements.stream()
        .flatMap(Decorators::annotations)
        .forEach(
            annotation -> {
              inOrder.remove(annotation);
              inOrder.add(annotation);
            });
    return List.copyOf(inOrder);
  }

  /**
   * The same objects at each call, so that those that wrap a view are those that its {@link
   * RouteInfo} lists.
   */
  public List<Decorator> declaredOn(Object views, Method method) {
    return declared.computeIfAbsent(
        List.of(views, method), key -> resolve(views.getClass(), method));
  }

  private List<Decorator> resolve(Class<?> type, Method method) {
    return annotationsOn(type, method).stream()
        .map(
            annotation -> {
              var meaning = known.get(annotation.annotationType());
              if (meaning == null) {
                throw new IllegalArgumentException(
                    Methods.describe(method)
                        + " has @"
                        + annotation.annotationType().getSimpleName()
                        + ", but nothing in this app gives it a meaning. Install its extension, or"
                        + " call app.decorator("
                        + annotation.annotationType().getSimpleName()
                        + ".class, ...). It is from "
                        + annotation.annotationType().getPackageName()
                        + ".");
              }
              return meaning.apply(annotation);
            })
        .toList();
  }

  private static Stream<Annotation> annotations(AnnotatedElement element) {
    return Stream.of(element.getDeclaredAnnotations())
        .flatMap(
            annotation -> {
              // An annotation that is repeated arrives inside its container.
              Class<?> repeated =
                  Stream.of(annotation.annotationType().getDeclaredMethods())
                      .<Class<?>>map(member -> member.getReturnType().getComponentType())
                      .filter(item -> item != null && item.isAnnotationPresent(Repeatable.class))
                      .findFirst()
                      .orElse(null);
              return repeated == null
                  ? Stream.of(annotation)
                  : Stream.<Annotation>of(
                      element.getDeclaredAnnotationsByType(repeated.asSubclass(Annotation.class)));
            })
        .filter(annotation -> annotation.annotationType().isAnnotationPresent(Decorates.class));
  }

  /** The first becomes the outermost. */
  public static View apply(List<Decorator> decorators, View view) {
    View wrapped = view;
    for (int i = decorators.size() - 1; i >= 0; i--) {
      wrapped = decorators.get(i).decorate(wrapped);
    }
    return wrapped;
  }
}
