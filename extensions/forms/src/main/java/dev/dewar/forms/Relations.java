package dev.dewar.forms;

import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.Optional;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.engine.spi.CascadeStyle;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;

/** What the mapping says of a relation's other side, and of its fate when a row is deleted. */
final class Relations {
  private static final int MAX_JOINS = 3;

  private Relations() {}

  static Optional<String> mappedBy(AttributePath path) {
    return path.annotation(OneToMany.class)
        .map(OneToMany::mappedBy)
        .or(() -> path.annotation(ManyToMany.class).map(ManyToMany::mappedBy))
        .or(() -> path.annotation(OneToOne.class).map(OneToOne::mappedBy))
        .filter(name -> !name.isEmpty());
  }

  /** Returns the entity that a field holds, also in a map or an array. */
  static Optional<EntityModel<?>> targetOf(EntityField field) {
    return EntityModels.current().isEntity(field.type())
        ? Optional.of(EntityModel.of(field.type()))
        : Optional.empty();
  }

  /** Says whether the rows in a field are deleted with the row that holds them. */
  static boolean deletesWhatItHolds(EntityField field) {
    CascadeStyle cascade = field.path.last().getAttributeMetadata().getCascadeStyle();
    boolean byDatabase =
        (field.kind() != EntityField.Kind.REFERENCE || field.mappedBy().isPresent())
            && field.path.annotation(ManyToMany.class).isEmpty()
            && onDelete(field) == OnDeleteAction.CASCADE;
    return cascade.doCascade(CascadingActions.REMOVE) || cascade.hasOrphanDelete() || byDatabase;
  }

  static boolean leadsToSingleLoads(EntityField field, int depth) {
    if (depth >= MAX_JOINS
        || !(field.path.last() instanceof ToOneAttributeMapping reference)
        || field.isKey()) {
      return false;
    }
    return loadsByItself(reference)
        || (!reference.isLazy()
            && field.target().fields().stream()
                .anyMatch(next -> leadsToSingleLoads(next, depth + 1)));
  }

  /** Says whether Hibernate would load a reference with a statement for each row, in no batch. */
  private static boolean loadsByItself(ToOneAttributeMapping reference) {
    return Writability.isInverse(reference)
        || !reference.isReferenceToPrimaryKey()
        || reference.hasNotFoundAction();
  }

  static OnDeleteAction onDelete(EntityField field) {
    return field
        .path
        .annotation(OnDelete.class)
        .map(OnDelete::action)
        .orElse(OnDeleteAction.NO_ACTION);
  }
}
