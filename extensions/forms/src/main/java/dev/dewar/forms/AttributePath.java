package dev.dewar.forms;

import static java.util.stream.Collectors.joining;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.jspecify.annotations.Nullable;

/** The way from an entity to one of its values, through embedded values and references. */
record AttributePath(List<AttributeMapping> steps) {
  static final AttributePath EMPTY = new AttributePath(List.of());

  AttributePath then(AttributeMapping step) {
    return then(new AttributePath(List.of(step)));
  }

  AttributePath then(AttributePath rest) {
    return new AttributePath(Stream.concat(steps.stream(), rest.steps.stream()).toList());
  }

  String name() {
    return steps.stream().map(AttributeMapping::getAttributeName).collect(joining("."));
  }

  AttributeMapping last() {
    return steps.get(steps.size() - 1);
  }

  AttributePath parent() {
    return new AttributePath(steps.subList(0, steps.size() - 1));
  }

  boolean leavesItsEntity() {
    return parent().steps.stream().anyMatch(EntityAssociationMapping.class::isInstance);
  }

  /** Returns null if a step on the way is null, or belongs to another subclass. */
  @Nullable Object get(Object entity) {
    Object value = entity;
    for (AttributeMapping step : steps) {
      if (value == null) {
        return null;
      }
      Object holder = Hibernate.unproxy(value);
      if (!member(step).getDeclaringClass().isInstance(holder)) {
        return null;
      }
      value = Members.valueOf(member(step), holder);
    }
    return value;
  }

  List<Annotation> annotations() {
    return List.of(((AnnotatedElement) member(last())).getAnnotations());
  }

  <A extends Annotation> Optional<A> annotation(Class<A> type) {
    return Optional.ofNullable(((AnnotatedElement) member(last())).getAnnotation(type));
  }

  /** Hibernate reports the wrapper of a primitive, and its own class for a date. */
  static Class<?> declaredClass(AttributeMapping step) {
    Member member = member(step);
    return member instanceof Field field ? field.getType() : ((Method) member).getReturnType();
  }

  /** Hibernate adds attributes of its own, such as the way back from a child to its list. */
  static boolean isDeclared(AttributeMapping step) {
    return step.getPropertyAccess().getGetter().getMember() != null;
  }

  static Member member(AttributeMapping step) {
    return Objects.requireNonNull(step.getPropertyAccess().getGetter().getMember());
  }

  /** Returns where the source has it, superclasses first. Hibernate sorts by name. */
  static int position(AttributeMapping step) {
    Class<?> owner = member(step).getDeclaringClass();
    long depth = Stream.<Class<?>>iterate(owner, Objects::nonNull, Class::getSuperclass).count();
    List<String> names = Stream.of(owner.getDeclaredFields()).map(Field::getName).toList();
    int index = names.indexOf(step.getAttributeName());
    return (int) depth * 10_000 + (index < 0 ? names.size() : index);
  }
}
