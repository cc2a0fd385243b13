package dev.dewar.rest;

import dev.dewar.forms.EntityField;
import java.lang.annotation.Annotation;
import java.util.List;

/**
 * A field as clients know it.
 *
 * @param path the names of the objects that it lies in, and then its own. One behind a reference
 *     has a name with a dot, since the reference's own name holds the id.
 * @param relations those that lead to it, and itself if it is one
 */
record Property(
    EntityField field,
    List<String> path,
    List<EntityField> relations,
    List<Annotation> annotations,
    FieldFormat format) {
  String name() {
    return String.join(".", path);
  }

  boolean isBehindReference() {
    return relations.size() > (field.isRelation() ? 1 : 0);
  }

  /** A reference to a row outside the scopes is shown as null, and so is what is no number. */
  boolean mayBeNull() {
    if (field.isMany()) {
      return false;
    }
    if (!relations.isEmpty() || format.item() == ValueFormat.FLOATING) {
      return true;
    }
    return !field.isKey() && (path.size() > 1 || !field.isRequired());
  }
}
