package dev.dewar.forms;

import static dev.dewar.Web.currentApp;
import static dev.dewar.forms.internal.validation.Messages.gettext;

import dev.dewar.forms.internal.validation.Checker;
import dev.dewar.forms.internal.validation.Checkers;
import dev.dewar.forms.internal.validation.Messages;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Checks an entity's values against its columns and its constraints.
 *
 * @param refuse is given a field's name, which is empty for the whole row, and a message
 */
record EntityChecks(
    EntityModel<?> model, Object entity, boolean isNew, BiConsumer<String, String> refuse) {
  private static Checker checker() {
    return Checkers.of(currentApp()).forms();
  }

  /** Checks one value by itself, before it is written. */
  void checkValue(EntityField field, @Nullable Object value) {
    if (value == null) {
      if (field.refusesNull()
          || (!isNew && field.component.demandsValue() && !field.isEmbedded())) {
        refuse.accept(field.name(), field.component.requiredMessage());
      }
      return;
    }
    List<String> broken =
        field.isEmbedded()
            ? List.of()
            : checker().ofField(entity.getClass(), field.name(), value).stream()
                .map(Messages::of)
                .sorted()
                .toList();
    Stream<?> items = field.isMany() ? Members.items(value) : Stream.of(value);
    (broken.isEmpty()
            ? items.map(item -> refusalOf(field, item)).filter(Objects::nonNull)
            : broken.stream())
        .forEach(message -> refuse.accept(field.name(), message));
  }

  private static @Nullable String refusalOf(EntityField field, Object item) {
    return item instanceof String text && text.indexOf('\0') >= 0
        ? gettext("The text holds a NUL character.")
        : field.limits.refusal(item);
  }

  /** Finds the fields that a new row needs, and that nothing has given a value. */
  void checkMissing(Predicate<EntityField> among) {
    if (isNew) {
      model.fields().stream()
          .filter(
              field ->
                  field.appliesTo(entity.getClass()) && field.isInsertable() && field.isRequired())
          .filter(field -> !field.isMany() && field.get(entity) == null && among.test(field))
          // A callback may yet set what no user was asked for.
          .filter(field -> !Members.hasCallbackOnInsert(entity.getClass()))
          .forEach(field -> refuse.accept(field.name(), field.component.requiredMessage()));
    }
  }

  /**
   * Checks the entity with its new values, and each embedded value that has changed.
   *
   * @param childRelations hold rows that are checked by themselves
   */
  void checkWhole(Collection<EntityField> changed, List<EntityField> childRelations) {
    report(
        "",
        checker().ofBean(entity).stream()
            .filter(
                violation ->
                    childRelations.stream()
                        .noneMatch(it -> pathOf(violation).startsWith(it.name() + "."))));
    changed.stream()
        .filter(EntityField::isEmbedded)
        .map(field -> field.path.parent())
        .distinct()
        .forEach(
            path ->
                Stream.ofNullable(path.get(entity))
                    .forEach(
                        embedded ->
                            report(path.name() + ".", checker().ofBean(embedded).stream())));
  }

  private void report(String prefix, Stream<ConstraintViolation<Object>> violations) {
    violations
        .sorted(
            Comparator.comparing(EntityChecks::pathOf)
                .thenComparing(ConstraintViolation::getMessage))
        .forEach(
            violation -> {
              EntityField field = model.find(prefix + pathOf(violation)).orElse(null);
              if (field == null) {
                refuse.accept("", Messages.of(violation));
              } else if (violation.getInvalidValue() != null) {
                refuse.accept(field.name(), Messages.of(violation));
              } else if (!isFilledLater(field)) {
                refuse.accept(field.name(), field.component.requiredMessage());
              }
            });
  }

  /** Hibernate validates again after its generators and callbacks have run. */
  private boolean isFilledLater(EntityField field) {
    return isNew
        && !field.isEmbedded()
        && (!field.isInsertable() || Members.hasCallbackOnInsert(entity.getClass()));
  }

  private static String pathOf(ConstraintViolation<?> violation) {
    return StreamSupport.stream(violation.getPropertyPath().spliterator(), false)
        .filter(node -> node.getKind() == ElementKind.PROPERTY)
        .map(Path.Node::getName)
        .collect(Collectors.joining("."));
  }
}
