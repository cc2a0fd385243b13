package dev.dewar.forms;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import jakarta.persistence.MapsId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.persister.entity.EntityPersister;

/** Lists the fields of an entity from Hibernate's mapping, in the order of the source. */
record FieldFinder(EntityModels models, EntityPersister entity) {
  /** Returns the id's fields, the entity's other ones, and then those of its subclasses. */
  List<EntityField> fields() {
    var fields = new ArrayList<>(keyFields());
    fields.addAll(fieldsAmong(attributesOf(entity)));
    List<EntityField> below =
        entity.getSubMappingTypes().stream()
            .sorted(Comparator.comparing(type -> type.getEntityName()))
            .flatMap(
                type ->
                    new FieldFinder(models, type.getEntityPersister())
                            .fieldsAmong(
                                attributesOf(type)
                                    .filter(step -> type.equals(step.getDeclaringType())))
                            .stream())
            .toList();
    // A name that two subclasses have would stand for two things.
    Map<String, Long> uses = below.stream().collect(groupingBy(EntityField::name, counting()));
    below.stream().filter(field -> uses.getOrDefault(field.name(), 0L) == 1).forEach(fields::add);
    return List.copyOf(fields);
  }

  Optional<EntityField> version() {
    return Optional.ofNullable(entity.getVersionMapping())
        .map(version -> AttributePath.EMPTY.then(version.getVersionAttribute()))
        .map(path -> new EntityField(models, rootClass(), path, Writability.NEVER, false));
  }

  private List<EntityField> keyFields() {
    Stream<AttributeMapping> parts =
        entity.getRootEntityDescriptor().getIdentifierMapping()
                instanceof NonAggregatedIdentifierMapping several
            ? attributesOf(several.getVirtualIdEmbeddable())
            : Stream.of((AttributeMapping) entity.getRootEntityDescriptor().getIdentifierMapping());
    return parts
        .flatMap(part -> leavesOf(AttributePath.EMPTY.then(part)))
        .map(
            path ->
                new EntityField(
                    models, rootClass(), path, Writability.ofKey(path, isDerived(path)), true))
        .toList();
  }

  private boolean isDerived(AttributePath key) {
    return attributesOf(entity).map(AttributePath.EMPTY::then).anyMatch(path -> fills(path, key));
  }

  /** Says whether a reference gives this part of the id its value. */
  static boolean fills(AttributePath reference, AttributePath key) {
    return reference
        .annotation(MapsId.class)
        .map(MapsId::value)
        .filter(
            part ->
                part.isEmpty()
                    || key.steps().stream().anyMatch(step -> step.getAttributeName().equals(part)))
        .isPresent();
  }

  private List<EntityField> fieldsAmong(Stream<AttributeMapping> attributes) {
    List<String> taken =
        Stream.concat(keyFields().stream(), version().stream()).map(EntityField::name).toList();
    return attributes
        .flatMap(step -> leavesOf(AttributePath.EMPTY.then(step)))
        .filter(path -> !taken.contains(path.name()))
        .map(
            path ->
                new EntityField(models, ownerOf(path), path, Writability.of(entity, path), false))
        .toList();
  }

  private Class<?> ownerOf(AttributePath path) {
    return path.steps().get(0).getDeclaringType().getJavaType().getJavaTypeClass();
  }

  private Class<?> rootClass() {
    return entity.getRootEntityDescriptor().getJavaType().getJavaTypeClass();
  }

  private static Stream<AttributePath> leavesOf(AttributePath path) {
    return path.last() instanceof EmbeddableValuedModelPart embedded
            && !embedded.getEmbeddableTypeDescriptor().isPolymorphic()
        ? attributesOf(embedded.getEmbeddableTypeDescriptor())
            .flatMap(step -> leavesOf(path.then(step)))
        : Stream.of(path);
  }

  static Stream<AttributeMapping> attributesOf(ManagedMappingType type) {
    var attributes = new ArrayList<AttributeMapping>();
    type.getAttributeMappings().forEach(attributes::add);
    return attributes.stream()
        .filter(AttributePath::isDeclared)
        .sorted(Comparator.comparingInt(AttributePath::position));
  }
}
