package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells changes in words, as far as the user may see their fields and the rows that they name. */
final class Differences {
  record Difference(String label, String before, String after) {}

  private final Shown shown = new Shown();
  private final boolean isScoped = !Setup.scopes().fingerprint().isEmpty();
  private final Map<EntityField, List<String>> wanted = new HashMap<>();

  /** Announces changes, so that the rows in all of them are looked up together. */
  void expect(EntityModel<?> model, List<History.Change> changes) {
    for (History.Change change : changes) {
      fieldOf(model, change)
          .filter(EntityField::isRelation)
          .ifPresent(field -> expect(field.target(), change.parts()));
      fieldOf(model, change)
          .filter(field -> field.isRelation() && change.deed().isEmpty())
          .map(field -> wanted.computeIfAbsent(field, each -> new ArrayList<>()))
          .ifPresent(keys -> Stream.of(change.before(), change.after()).forEach(keys::addAll));
    }
  }

  List<Difference> of(EntityModel<?> model, List<History.Change> changes) {
    wanted.forEach(shown::prepare);
    wanted.clear();
    return changes.stream()
        .flatMap(
            change -> fieldOf(model, change).stream().flatMap(field -> withParts(field, change)))
        .toList();
  }

  private Stream<Difference> withParts(EntityField field, History.Change change) {
    boolean hasParts = field.isRelation() && Setup.current().allows(Right.VIEW, field.type());
    List<Difference> parts = hasParts ? of(field.target(), ownParts(field, change)) : List.of();
    return Stream.concat(
        Stream.of(of(field, change)),
        parts.stream().map(part -> new Difference("· " + part.label, part.before, part.after)));
  }

  /** That a child refers to its parent is no news. */
  private static List<History.Change> ownParts(EntityField relation, History.Change change) {
    String toParent = relation.mappedBy().map(EntityField::name).orElse("");
    return change.parts().stream().filter(part -> !part.field().equals(toParent)).toList();
  }

  private static Optional<EntityField> fieldOf(EntityModel<?> model, History.Change change) {
    return History.fieldsOf(model).stream()
        .filter(field -> field.name().equals(change.field()))
        .findFirst();
  }

  private Difference of(EntityField field, History.Change change) {
    if (!change.deed().isEmpty()) {
      boolean isNamed = Setup.current().allows(Right.VIEW, field.type());
      return new Difference(
          field.label(),
          "",
          Texts.translate(change.deed()) + (isNamed ? ": " + String.join("", change.after()) : ""));
    }
    if (field.isSecret() || field.kind() == EntityField.Kind.BYTES) {
      return new Difference(field.label(), "", gettext("Changed"));
    }
    return new Difference(
        field.label(), inWords(field, change.before()), inWords(field, change.after()));
  }

  private String inWords(EntityField field, List<String> texts) {
    return String.join(", ", texts.stream().map(text -> inWords(field, text)).toList());
  }

  private String inWords(EntityField field, String text) {
    if (field.isRelation() && shown.row(field, text).isEmpty()) {
      return isScoped ? "…" : "#" + text;
    }
    return shown.inWords(field, List.of(text));
  }
}
