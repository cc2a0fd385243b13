package dev.dewar.admin;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityModel;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Chooses the fields for an option that the app has left out.
 *
 * @param visible those on a row's page, but for secrets
 */
record Defaults(EntityModel<?> model, List<EntityField> visible) {
  private static final int COLUMNS = 6;
  private static final int FILTERS = 6;
  private static final int SEARCHED = 8;
  private static final List<String> NAMING =
      List.of("name", "title", "label", "username", "email", "subject");

  static Defaults of(EntityModel<?> model) {
    return new Defaults(model, model.fields().stream().filter(field -> !field.isSecret()).toList());
  }

  /** Returns the field that a row is known by. */
  Optional<EntityField> naming() {
    return visible.stream()
        .filter(
            field ->
                NAMING.contains(field.name())
                    && field.type() == String.class
                    && isInEveryRow(field))
        .min(Comparator.comparing(field -> NAMING.indexOf(field.name())));
  }

  private boolean isInEveryRow(EntityField field) {
    return field.appliesTo(model.type());
  }

  private static boolean isShort(EntityField field) {
    return field.kind() == Kind.VALUE
        && field.isComparable()
        && !field.inputType().equals("textarea");
  }

  private static boolean isOwnReference(EntityField field) {
    return field.kind() == Kind.REFERENCE && field.mappedBy().isEmpty();
  }

  List<EntityField> columns() {
    Stream<EntityField> telling =
        visible.stream()
            .filter(field -> isInEveryRow(field) && (isShort(field) || isOwnReference(field)))
            .filter(
                field -> field.type() != UUID.class && (!field.isKey() || field.isInsertable()));
    return Stream.concat(naming().stream(), telling).distinct().limit(COLUMNS).toList();
  }

  /** A row that has little text of its own is found by the names of what it refers to. */
  List<EntityField> searched() {
    List<EntityField> texts =
        visible.stream().filter(field -> isShort(field) && field.isSearchable()).toList();
    Stream<EntityField> keys = visible.stream().filter(field -> field.isKey() && isShort(field));
    Stream<EntityField> names =
        visible.stream()
            .filter(field -> texts.isEmpty() && isOwnReference(field))
            .flatMap(
                field ->
                    of(field.target())
                        .naming()
                        .map(name -> model.field(field.name() + "." + name.name()))
                        .stream());
    return Stream.of(
            naming().stream().filter(EntityField::isSearchable), keys, texts.stream(), names)
        .flatMap(each -> each)
        .distinct()
        .limit(SEARCHED)
        .toList();
  }

  List<EntityField> filters() {
    return visible.stream()
        .filter(
            field ->
                isOwnReference(field)
                    || (isShort(field) && (!field.choices().isEmpty() || isDated(field))))
        .limit(FILTERS)
        .toList();
  }

  static boolean isDated(EntityField field) {
    return !field.isRelation() && Set.of("date", "datetime-local").contains(field.inputType());
  }

  /** The other side of a relation can be as long as a table. */
  List<EntityField> exported() {
    return Stream.concat(
            visible.stream()
                .filter(field -> field.kind() != Kind.BYTES && field.kind() != Kind.OTHER)
                .filter(
                    field -> !field.isRelation() || isOwnReference(field) || field.isInsertable()),
            model.version().stream())
        .toList();
  }

  /** Ids that count up put the newest row first. */
  List<Fields.Order> order() {
    return model.fields().stream()
        .filter(
            field ->
                field.isKey()
                    && !field.isInsertable()
                    && Number.class.isAssignableFrom(field.type()))
        .limit(1)
        .map(field -> new Fields.Order(field, true))
        .toList();
  }
}
