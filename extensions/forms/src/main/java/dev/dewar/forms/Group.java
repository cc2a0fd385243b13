package dev.dewar.forms;

import static dev.dewar.forms.internal.validation.Messages.gettext;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.forms.internal.validation.Messages;
import jakarta.validation.ConstraintViolation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The fields of one record or entity, by name. */
final class Group implements Nested {
  final Class<?> type;
  final Map<String, FormField> fields = new LinkedHashMap<>();
  private final Submission submission;

  Group(Class<?> type, List<Component> components, Place place, Submission submission) {
    this.type = type;
    this.submission = submission;
    List<String> names = components.stream().map(Component::name).toList();
    components.forEach(
        component ->
            fields.put(
                component.name(),
                new FormField(component, place.of(component.name(), names), submission)));
  }

  static Group ofRecord(Class<?> type, Place place, boolean optional, Submission submission) {
    return new Group(
        type, submission.records.componentsOf(type), place.inside(type, optional), submission);
  }

  @Override
  public Collection<FormField> parts() {
    return Collections.unmodifiableCollection(fields.values());
  }

  @Override
  public @Nullable FormField part(String name) {
    FormField field = fields.get(name);
    return field != null ? field : fields.get(Spellings.other(name));
  }

  /** Follows a path such as {@code lines-0-amount}. An unknown name is an error. */
  FormField require(String path) {
    int dash = path.indexOf('-');
    String name = dash < 0 ? path : path.substring(0, dash);
    FormField field = part(name);
    if (field == null) {
      throw new IllegalArgumentException(
          type.getSimpleName() + " has no field '" + name + "'. It has " + fields.keySet() + ".");
    }
    return dash < 0 ? field : field.field(path.substring(dash + 1));
  }

  @Override
  public void show(Object source) {
    fields.forEach(
        (name, field) -> field.show(Members.read(source, Spellings.of(name, fields.keySet()))));
  }

  @Override
  public Map<String, @Nullable Object> data() {
    var data = new LinkedHashMap<String, @Nullable Object>();
    fields.forEach((name, field) -> data.put(name, field.data()));
    return data;
  }

  @Override
  public void choices(String path, Map<?, String> labels) {
    int dash = path.indexOf('-');
    FormField field = require(dash < 0 ? path : path.substring(0, dash));
    if (dash >= 0) {
      field.requireNested().choices(path.substring(dash + 1), labels);
    } else if (field.nested != null) {
      throw new IllegalArgumentException(
          "The field '"
              + path
              + "' has fields of its own. Name one of them, as in '"
              + path
              + "-"
              + "name'.");
    } else {
      field.choices(() -> labels);
      field.requireChoices();
    }
  }

  /**
   * Checks each field by itself, and returns their values. One is of no use if its field has an
   * error.
   */
  List<@Nullable Object> readFields(
      BiFunction<FormField, @Nullable Object, @Nullable Object> asDeclared) {
    var values = new ArrayList<@Nullable Object>();
    for (FormField field : fields.values()) {
      Object value = field.read();
      if (field.wasRead() && field.isConstrained()) {
        // A box that is not ticked says no, also in an Optional.
        boolean unticked = field.isYesOrNoBox() && Optional.empty().equals(value);
        submission
            .checker
            .ofField(
                type,
                field.component.name(),
                asDeclared.apply(field, unticked ? Optional.of(false) : value))
            .stream()
            .map(
                violation ->
                    field.nested instanceof Rows
                        ? Rows.messageOf(violation)
                        : Messages.of(violation))
            .sorted()
            .forEach(field::addError);
      }
      field.runRules();
      values.add(value);
    }
    return values;
  }

  boolean hasErrors() {
    return fields.values().stream().anyMatch(FormField::hasErrors);
  }

  /**
   * Returns the record, which may still have broken a constraint on its class; null if it could not
   * be made.
   */
  @Nullable Object makeRecord(List<@Nullable Object> values, Consumer<String> addError) {
    Object made;
    try {
      made = Members.construct(type, values);
    } catch (IllegalArgumentException refusal) {
      addError.accept(requireNonNullElse(refusal.getMessage(), gettext("The form is not valid.")));
      return null;
    }
    checkWhole(made, violation -> addError.accept(Messages.of(violation)));
    return made;
  }

  /**
   * Checks the constraints on a class and its getters. Those that belong to no field here go to the
   * listener.
   */
  void checkWhole(Object value, Consumer<ConstraintViolation<Object>> ofNoField) {
    for (var violation :
        submission.checker.ofBean(value).stream()
            .sorted(Comparator.comparing(ConstraintViolation::getMessage))
            .toList()) {
      FormField field = fields.get(violation.getPropertyPath().iterator().next().getName());
      if (field == null) {
        ofNoField.accept(violation);
      } else if (field.nested == null
          && (field.isConstrained() || violation.getInvalidValue() instanceof Record)) {
        field.addError(Messages.of(violation));
      }
    }
  }
}
