package dev.dewar.forms;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.MapsId;
import java.lang.annotation.Annotation;
import java.time.temporal.Temporal;
import java.util.regex.Pattern;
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

  private static final Pattern STAMP =
      Pattern.compile("\\b(creat(ed|ion|e)|inserted|updated?|modifi(ed|cation))\\b");

  /** A part of the id that no generator and no reference fills. */
  static Writability ofKey(AttributePath path, boolean isDerived) {
    return new Writability(!isGeneratedKey(path) && !isDerived, false);
  }

  static boolean isGeneratedKey(AttributePath path) {
    return path.annotations().stream()
        .map(Annotation::annotationType)
        .anyMatch(
            type ->
                type == GeneratedValue.class || type.isAnnotationPresent(IdGeneratorType.class));
  }

  static Writability of(EntityPersister entity, AttributePath path) {
    AttributeMapping mapping = path.last();
    if (path.annotation(MapsId.class).isPresent()) {
      return new Writability(true, false);
    }
    if (isInverse(mapping) || isGenerated(mapping) || isStamp(entity, mapping)) {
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

  /** A callback would overwrite what a user typed into such a field. */
  private static boolean isStamp(EntityPersister entity, AttributeMapping mapping) {
    Class<?> type = AttributePath.declaredClass(mapping);
    return (Temporal.class.isAssignableFrom(type) || java.util.Date.class.isAssignableFrom(type))
        && STAMP.matcher(EntityField.wordsOf(mapping.getAttributeName())).find()
        && Members.hasCallbackOnInsert(entity.getMappedClass());
  }

  private static boolean isGenerated(AttributeMapping mapping) {
    Generator generator = mapping.getGenerator();
    return generator != null && generator.generatesSometimes() && !generator.allowMutation();
  }
}
