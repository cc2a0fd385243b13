package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;

import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.Scopes;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.NotFound;
import java.util.List;
import java.util.Optional;
import org.hibernate.annotations.Subselect;
import org.hibernate.annotations.View;

/** One entity of the admin as it runs: its options checked against the mapping, and its rights. */
final class Resource<E> {
  final EntityModel<E> model;
  final EntityAdmin<E> options;
  final Fields fields;

  /** As in its URL. */
  final String name;

  Resource(EntityAdmin<E> options) {
    this.options = options;
    model = EntityModel.of(options.type);
    fields = new Fields(model, options);
    name = Section.nameOf(model.name());
  }

  void requireScopes(Scopes scopes) {
    scopes.requireFor(model, "a list of the admin");
    fields.reached(scopes.restricts(model)).forEach((other, how) -> scopes.requireFor(other, how));
  }

  String singular() {
    return options.singular == null ? model.label() : Texts.translate(options.singular);
  }

  /** English has its plural made here. A catalog that translates only the singular gives that. */
  String plural() {
    if (options.plural != null) {
      return Texts.translate(options.plural);
    }
    String words = Section.nameOf(model.name()).replace('-', ' ');
    String one = Character.toUpperCase(words.charAt(0)) + words.substring(1);
    String several =
        one.replaceFirst("(?<=[^aeiou])y$", "ie").replaceFirst("(s|x|z|ch|sh)$", "$1e") + "s";
    String translated = Texts.translate(several);
    return translated.equals(several) && !model.label().equals(one) ? model.label() : translated;
  }

  EntityQuery<E> query() {
    return Setup.current().allowing(Right.VIEW, model, EntityQuery.of(model, Setup.scopes()));
  }

  E find(String key) {
    return found(query().find(key));
  }

  E lock(String key) {
    return found(query().lock(key));
  }

  private E found(Optional<E> row) {
    return row.orElseThrow(
        () -> new NotFound(gettext("There is no such row. It may have been deleted.")));
  }

  boolean allows(Right right) {
    boolean possible =
        switch (right) {
          case CREATE -> !creatableTypes().isEmpty();
          case IMPORT -> allows(Right.CREATE) || allows(Right.EDIT);
          default -> true;
        };
    return possible && Setup.current().allows(right, model.type());
  }

  boolean allows(Right right, Object row) {
    return Setup.current().allowsRow(right, row);
  }

  /** Asks its own rules alone. */
  boolean grants(Right right) {
    boolean isAView =
        model.type().isAnnotationPresent(Subselect.class)
            || model.type().isAnnotationPresent(View.class);
    return (!isAView || right == Right.VIEW || right == Right.EXPORT)
        && options.rules.stream()
            .filter(rule -> rule.right() == right || rule.right() == Right.VIEW)
            .allMatch(rule -> rule.holds().getAsBoolean());
  }

  boolean grants(Right right, Object row) {
    return options.rowRules.stream()
        .filter(rule -> rule.right() == right)
        .allMatch(rule -> rule.holds().test(model.type().cast(row)));
  }

  List<EntityModel<? extends E>> creatableTypes() {
    return model.concreteTypes().stream()
        .filter(type -> Setup.current().allows(Right.CREATE, type.type()))
        .toList();
  }

  /** Returns what a row of this class may be given here, and on the other pages that it is on. */
  List<EntityField> editable(EntityModel<?> own) {
    return fields.editable(own).stream().filter(field -> isEditable(field, own.type())).toList();
  }

  static boolean isEditable(EntityField field, Class<?> rowType) {
    return Setup.current().resourcesOf(rowType).stream()
        .allMatch(other -> other.fields.permitsEditing(field));
  }

  void require(Right right) {
    if (!allows(right)) {
      throw new Forbidden(Texts.notAllowed());
    }
  }

  void require(Right right, Object row) {
    if (!allows(right, row)) {
      throw new Forbidden(Texts.notAllowed());
    }
  }

  List<EntityAdmin.Action<E>> actions() {
    return allows(Right.EDIT)
        ? options.actions.stream().filter(action -> action.isAllowed().getAsBoolean()).toList()
        : List.of();
  }

  void addHooks(EntityChange<?> change) {
    options.hooks.forEach(hook -> change.beforeSave(row -> hook.accept(model.type().cast(row))));
  }

  boolean hasSubclasses() {
    return !model.concreteTypes().equals(List.of(model));
  }

  /** Returns the class that a name in a URL or a file stands for. */
  Optional<EntityModel<? extends E>> concreteType(String typeName) {
    return model.concreteTypes().stream()
        .filter(type -> type.name().equalsIgnoreCase(typeName))
        .findFirst();
  }
}
