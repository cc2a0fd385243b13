package dev.dewar.forms;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one row is called. */
record RowLabel(EntityModel<?> model, Object row) {
  private static final int MAX_LENGTH = 200;

  /** As an IDE or Lombok writes it: with every field, also those that a page leaves out. */
  private static final Pattern LISTS_FIELDS = Pattern.compile("[\\w.$]+ ?[({\\[]\\w+=");

  String text() {
    String label =
        ownText()
            .or(this::fullName)
            .or(this::name)
            .or(this::readableKey)
            .orElseGet(() -> model.label() + " " + model.keyOf(row));
    return label.codePointCount(0, label.length()) <= MAX_LENGTH
        ? label
        : label.substring(0, label.offsetByCodePoints(0, MAX_LENGTH - 1)) + "…";
  }

  private Optional<String> ownText() {
    if (!model.hasOwnText.get()) {
      return Optional.empty();
    }
    String text;
    try {
      text = row.toString();
    } catch (StackOverflowError eachSideListsTheOther) {
      model.hasOwnText.set(false);
      return Optional.empty();
    }
    if (text != null
        && text.startsWith(model.toString())
        && LISTS_FIELDS.matcher(text).lookingAt()) {
      // It would load every relation of every row.
      model.hasOwnText.set(false);
    }
    return Optional.ofNullable(text)
        .filter(own -> !own.isBlank() && !LISTS_FIELDS.matcher(own).lookingAt())
        .filter(own -> secrets().noneMatch(own::contains));
  }

  private Stream<String> secrets() {
    return model.fields().stream()
        .filter(field -> field.kind() == EntityField.Kind.VALUE && field.isSecret())
        .flatMap(field -> field.texts(field.get(row)).stream())
        .filter(secret -> !secret.isBlank());
  }

  private Optional<String> fullName() {
    String name =
        Stream.of("firstName", "lastName")
            .flatMap(part -> model.find(part).stream())
            .flatMap(
                field ->
                    field.isSecret() || field.isRelation()
                        ? Stream.empty()
                        : field.texts(field.get(row)).stream())
            .collect(Collectors.joining(" "));
    return Optional.of(name).filter(text -> !text.isBlank());
  }

  private Optional<String> name() {
    for (String name : List.of("name", "title", "label", "username", "email", "subject")) {
      if (model.find(name).filter(EntityField::isSecret).isEmpty()
          && Members.read(row, List.of(name)) instanceof String text
          && !text.isBlank()) {
        return Optional.of(text);
      }
    }
    return Optional.empty();
  }

  private Optional<String> readableKey() {
    List<EntityField> parts = model.keys().parts();
    return parts.size() == 1 && parts.get(0).type() == String.class
        ? Optional.of(model.keyOf(row)).filter(key -> !key.isBlank())
        : Optional.empty();
  }
}
