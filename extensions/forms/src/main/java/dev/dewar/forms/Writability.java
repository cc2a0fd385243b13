package dev.dewar.forms;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.MapsId;
import java.lang.annotation.Annotation;
import org.hibernate.annotations.IdGeneratorType;
import org.hibernate.generator.Generator;
import org.hibernate.metamodel.mapping.Association;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;

/** Whether a value that a user gives would be stored: in a new row, and in one that is there. */
record Writability(boolean onInsert, boolean onUpdate) {
  static final Writability NEVER = new Writability(false, false);

  /** A part of the id that no generator and no reference fills. */
  static Writability ofKey(AttributePath path, boolean isDerived) {
    boolean generated =
        path.annotations().stream()
            .map(Annotation::annotationType)
            .anyMatch(
                type ->
                    type == GeneratedValue.class
                        || type.isAnnotationPresent(IdGeneratorType.class));
    return new Writability(!generated && !isDerived, false);
  }

  static Writability of(EntityPersister entity, AttributePath path) {
    AttributeMapping mapping = path.last();
    if (path.annotation(MapsId.class).isPresent()) {
      return new Writability(true, false);
    }
    if (isInverse(mapping) || isGenerated(mapping)) {
      return NEVER;
    }
    // Taking such a row out of its relation would delete it, with no word of that.
    boolean deletes = mapping.getAttributeMetadata().getCascadeStyle().hasOrphanDelete();
    if (mapping instanceof PluralAttributeMapping many) {
      boolean writes = !(deletes && many.getElementDescriptor() instanceof EntityValuedModelPart);
      return new Writability(writes, writes && many.getCollectionDescriptor().isMutable());
    }
    BasicValuedModelPart column = mapping.asBasicValuedModelPart();
    if (column != null && column.isFormula()) {
      return NEVER;
    }
    boolean inserts =
        column == null ? mapping.getAttributeMetadata().isInsertable() : column.isInsertable();
    boolean updates =
        column == null ? mapping.getAttributeMetadata().isUpdatable() : column.isUpdateable();
    return new Writability(inserts, updates && !deletes && entity.isMutable());
  }

  /** Says whether the other side of a relation is the one that stores it. */
  static boolean isInverse(AttributeMapping mapping) {
    if (mapping instanceof PluralAttributeMapping many) {
      return many.getCollectionDescriptor().isInverse();
    }
    return mapping instanceof Association reference
        && reference.getSideNature() == ForeignKeyDescriptor.Nature.TARGET
        && !(mapping instanceof ToOneAttributeMapping one
            && one.hasJoinTable()
            && mapping.getAttributeMetadata().isUpdatable());
  }

  private static boolean isGenerated(AttributeMapping mapping) {
    Generator generator = mapping.getGenerator();
    return generator != null && generator.generatesSometimes() && !generator.allowMutation();
  }
}
