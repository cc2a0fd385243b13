package dev.dewar.forms;

import static dev.dewar.forms.internal.validation.Messages.gettext;
import static java.util.stream.Collectors.joining;

import dev.dewar.forms.EntityField.Kind;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * One field of an entity in one {@link EntityForm}: its control, and the choices that it offers.
 */
final class EntityControl {
  private static final int MAX_CHOICES = 1000;

  final Component component;
  private final EntityField field;

  /** The entities that have been offered, by their keys. */
  private final Map<String, Object> offered = new HashMap<>();

  EntityControl(EntityModel<?> model, String name) {
    if (model.fields().stream().anyMatch(part -> part.name().startsWith(name + "."))) {
      throw cannotShow(model, name);
    }
    field = model.field(name);
    if (field.isKey() || model.version().equals(Optional.of(field))) {
      throw refused(model, name, "is the id or the version, which a user does not set.");
    }
    if (field.isEmbedded()
        || field.isReadThroughConverter
        || field.kind() == Kind.BYTES
        || field.kind() == Kind.OTHER) {
      throw cannotShow(model, name);
    }
    if (Writability.isInverse(field.path.last())
        || !(field.isMany() || field.path.last().getAttributeMetadata().isUpdatable())) {
      throw refused(model, name, "is not written by this entity, so a change would be lost.");
    }
    Component own = field.component;
    component =
        field.isRelation()
            ? new Component(
                name,
                own.shape(),
                own.item(),
                own.annotations(),
                new FieldType("text", offered::get, this::offer),
                own.demanded(),
                own.usual())
            : own;
  }

  private static IllegalArgumentException cannotShow(EntityModel<?> model, String name) {
    return refused(
        model,
        name,
        "holds what a form cannot show. For a class with one column, call Forms.fieldType.");
  }

  private static IllegalArgumentException refused(
      EntityModel<?> model, String name, String reason) {
    return new IllegalArgumentException(model + "." + name + " cannot be in a form: it " + reason);
  }

  /** Gives the form's field its choices, and the limits of its column. */
  void equip(FormField control) {
    if (field.isRelation()) {
      control.choices(() -> labelled(everyRow()));
    }
    if (field.isMoment()) {
      control.addHelp(gettext("In UTC."));
    }
    control.addRule(
        () ->
            Stream.ofNullable(control.data())
                .flatMap(Members::items)
                .flatMap(item -> Stream.ofNullable(field.limits.refusal(item)))
                .forEach(control::addError));
  }

  private List<?> everyRow() {
    List<?> rows = EntityQuery.of(field.target(), new Scopes()).list(0, MAX_CHOICES + 1);
    if (rows.size() > MAX_CHOICES) {
      throw new IllegalStateException(
          "There are over "
              + MAX_CHOICES
              + " rows to choose from for '"
              + field.name()
              + "'. Narrow them with form.choices(...).");
    }
    return rows;
  }

  Map<?, String> labelled(Collection<?> values) {
    var labels = new LinkedHashMap<Object, String>();
    values.stream().map(Hibernate::unproxy).forEach(value -> labels.put(value, labelOf(value)));
    return labels;
  }

  private String labelOf(Object value) {
    return field.isRelation()
        ? field.target().labelOf(value)
        : field.choices().getOrDefault(component.write(value), value.toString());
  }

  private String offer(Object entity) {
    String key = field.textOf(entity);
    offered.putIfAbsent(key, Hibernate.unproxy(entity));
    return key;
  }

  @Nullable Object valueIn(Object entity) {
    return field.get(entity);
  }

  /** Returns a value as the user would see it. */
  String shown(@Nullable Object value) {
    return Stream.ofNullable(value)
        .flatMap(Members::items)
        .map(
            item ->
                field.isRelation() || item instanceof Enum ? labelOf(item) : component.write(item))
        .collect(joining(", "));
  }

  /** Returns what the form has read, as the attribute's own type. */
  @Nullable Object asDeclared(@Nullable Object read) {
    if (read instanceof List<?> items) {
      return FieldWrites.collectionFor(field, items);
    }
    return read instanceof Optional<?> maybe ? maybe.orElse(null) : read;
  }

  boolean differs(@Nullable Object one, @Nullable Object other) {
    return !texts(one).equals(texts(other));
  }

  private List<String> texts(@Nullable Object value) {
    Stream<String> texts =
        Stream.ofNullable(value)
            .flatMap(Members::items)
            .map(item -> item instanceof BigDecimal number ? number.stripTrailingZeros() : item)
            .map(component::write);
    return value instanceof Set ? texts.sorted().toList() : texts.toList();
  }
}
