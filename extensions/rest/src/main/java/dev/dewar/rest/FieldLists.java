package dev.dewar.rest;

import static java.util.stream.Collectors.joining;

import dev.dewar.SetupException;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.Scopes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the names that an app has listed into properties, and stops the start at one that cannot
 * serve.
 *
 * @param typeName stands for a row's class; null if the entity has no subclasses
 */
record FieldLists(
    EntityModel<?> model, Scopes scopes, JsonNames spelling, @Nullable String typeName) {
  /** The id comes first. It is in each row's address, so there is no hiding it. */
  List<Property> readable(List<String> names) {
    if (names.isEmpty()) {
      throw new SetupException(
          "rest.add(%s.class) does not say what clients may see. Add .readable(...) with some of %s."
              .formatted(
                  model,
                  model.fields().stream()
                      .filter(field -> !field.isSecret() && hasJson(field))
                      .map(field -> '"' + field.name() + '"')
                      .collect(joining(", "))));
    }
    List<EntityField> keys = model.fields().stream().filter(EntityField::isKey).toList();
    for (EntityField key : keys) {
      if (key.isSecret() && !names.contains(key.name())) {
        throw wrong(
            "readable",
            "The id '" + key.name() + "' seems to be a secret, and is always shown. Name it too.");
      }
    }
    return resolve(
        "readable", Stream.concat(keys.stream().map(EntityField::name), names.stream()).toList());
  }

  List<Property> writable(List<String> names) {
    List<Property> properties = resolve("writable", names);
    refuse(
        "writable",
        properties,
        Property::isBehindReference,
        "belongs to another entity. Write it there.");
    refuse(
        "writable",
        properties,
        property -> !property.field().isInsertable() && !property.field().isUpdatable(),
        "takes no value: it is generated, or the other side of its relation stores it, or its rows"
            + " would be deleted as orphans.");
    return properties;
  }

  List<Property> filter(List<String> names) {
    List<Property> properties = resolve("filter", names);
    refuse(
        "filter",
        properties,
        property -> !property.field().isComparable(),
        "is of a type that a database cannot compare.");
    return properties;
  }

  List<Property> order(List<String> names) {
    if (names.stream().anyMatch(name -> name.equals(typeName))) {
      throw wrong("sortable", "Rows cannot be sorted by their class.");
    }
    List<Property> properties = resolve("sortable", names);
    refuse(
        "sortable",
        properties,
        property -> !property.field().isComparable() || property.field().isMany(),
        "is of a type that a database cannot sort by.");
    return properties;
  }

  private List<Property> resolve(String list, List<String> names) {
    List<Property> properties =
        names.stream()
            .filter(name -> !name.equals(typeName))
            .flatMap(name -> fieldsOf(list, name))
            .distinct()
            .map(field -> propertyOf(list, field))
            .toList();
    for (Property property : properties) {
      for (EntityField relation : property.relations()) {
        scopes.requireFor(relation.target(), relation + " in the REST API");
      }
    }
    return properties;
  }

  private Stream<EntityField> fieldsOf(String list, String name) {
    List<EntityField> references = referencesOn(name);
    EntityField last = references.isEmpty() ? null : references.get(references.size() - 1);
    String before = last == null ? "" : last.name() + ".";
    List<String> parts =
        (last == null ? model : last.target())
            .fields().stream()
                .filter(part -> (before + part.name()).startsWith(name + ".") && !part.isSecret())
                .map(part -> before + part.name())
                .toList();
    try {
      return (parts.isEmpty() ? List.of(name) : parts).stream().map(model::field).toList().stream();
    } catch (IllegalArgumentException unknown) {
      throw wrong(list, String.valueOf(unknown.getMessage()));
    }
  }

  /** Returns the references that a name leads through, as seen from this entity. */
  private List<EntityField> referencesOn(String name) {
    var references = new ArrayList<EntityField>();
    EntityModel<?> holder = model;
    int start = 0;
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      String step = name.substring(start, dot);
      if (holder.fields().stream()
          .anyMatch(field -> field.kind() == Kind.REFERENCE && field.name().equals(step))) {
        references.add(model.field(name.substring(0, dot)));
        holder = holder.field(step).target();
        start = dot + 1;
      }
    }
    return references;
  }

  private Property propertyOf(String list, EntityField field) {
    if (!hasJson(field)) {
      throw wrong(
          list,
          "'%s' holds %s. Leave it out, and serve it from a view of your own."
              .formatted(
                  field.name(), field.kind() == Kind.BYTES ? "bytes" : "what has no form in JSON"));
    }
    List<EntityField> references = referencesOn(field.name());
    List<JsonNames.Step> steps = stepsOf(field, references);
    List<String> names = steps.stream().map(JsonNames.Step::name).toList();
    int objects =
        (references.isEmpty() ? field : references.get(0)).name().split("\\.", -1).length - 1;
    var path = new ArrayList<>(names.subList(0, objects));
    path.add(String.join(".", names.subList(objects, names.size())));
    return new Property(
        field,
        List.copyOf(path),
        Stream.concat(references.stream(), Stream.of(field).filter(EntityField::isRelation))
            .toList(),
        steps.get(steps.size() - 1).annotations(),
        FieldFormat.of(field));
  }

  private List<JsonNames.Step> stepsOf(EntityField field, List<EntityField> references) {
    var steps = new ArrayList<JsonNames.Step>();
    EntityModel<?> holder = model;
    int start = 0;
    for (EntityField stop : Stream.concat(references.stream(), Stream.of(field)).toList()) {
      EntityField own = holder.field(stop.name().substring(start));
      steps.addAll(spelling.stepsOf(classWith(holder, own), own.name()));
      holder = own.isRelation() ? own.target() : holder;
      start = stop.name().length() + 1;
    }
    return steps;
  }

  private static Class<?> classWith(EntityModel<?> holder, EntityField field) {
    return Stream.concat(Stream.of(holder), holder.concreteTypes().stream())
        .<Class<?>>map(EntityModel::type)
        .filter(field::appliesTo)
        .findFirst()
        .orElse(holder.type());
  }

  private static boolean hasJson(EntityField field) {
    return field.kind() != Kind.BYTES && field.kind() != Kind.OTHER;
  }

  private void refuse(
      String list, List<Property> properties, Predicate<Property> isWrong, String why) {
    for (Property property : properties) {
      if (isWrong.test(property)) {
        throw wrong(list, "'" + property.field().name() + "' " + why);
      }
    }
  }

  SetupException wrong(String list, String why) {
    return new SetupException(
        "rest.add(%s.class).%s(...) is wrong. %s".formatted(model, list, why));
  }
}
