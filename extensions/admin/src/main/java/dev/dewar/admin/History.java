package dev.dewar.admin;

import static dev.dewar.Web.g;
import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettextNoop;

import dev.dewar.Key;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.toolkit.http.Authorization;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** Notes who did what, in the transaction that does it. */
final class History {
  /** The id is empty if the guard knows no users. */
  record Actor(String id, String name) {}

  /**
   * What became of one field. For a field with several items, these are those that went and came.
   *
   * @param deed what was done to a child, whose label is then in {@code after}; else empty
   * @param parts what became of that child's own fields
   */
  record Change(
      String field, List<String> before, List<String> after, String deed, List<Change> parts) {
    private static final int MAX_TEXT = 1000;
    private static final int MAX_ITEMS = 50;

    static Change of(EntityField field, List<String> before, List<String> after) {
      boolean isReordered = before.containsAll(after) && after.containsAll(before);
      return field.isMany() && !isReordered
          ? new Change(
              field.name(),
              shortened(without(before, after)),
              shortened(without(after, before)),
              "",
              List.of())
          : new Change(field.name(), shortened(before), shortened(after), "", List.of());
    }

    static Change ofChild(EntityField relation, Object child, String deed, List<Change> parts) {
      return new Change(
          relation.name(), List.of(), List.of(relation.target().labelOf(child)), deed, parts);
    }

    private static List<String> without(List<String> texts, List<String> others) {
      return texts.stream().filter(text -> !others.contains(text)).toList();
    }

    private static List<String> shortened(List<String> texts) {
      return texts.stream().limit(MAX_ITEMS).map(text -> Texts.shortened(text, MAX_TEXT)).toList();
    }
  }

  /**
   * One thing that was done.
   *
   * @param subject the name of an entity, or {@link #ofSection that of a page}
   * @param name in English, or an action's label
   */
  record Deed(String subject, String key, String label, String name, List<Change> changes) {
    static Deed on(Object row, String name, List<Change> changes) {
      EntityModel<?> model = EntityModel.of(row.getClass());
      return new Deed(model.name(), model.keyOf(row), model.labelOf(row), name, changes);
    }
  }

  static final String ADDED = gettextNoop("Added");
  static final String CHANGED = gettextNoop("Changed");
  static final String DELETED = gettextNoop("Deleted");
  private static final Key<Actor> ACTOR = Key.named("admin actor");

  private History() {}

  static Actor actor() {
    return g().computeIfAbsent(ACTOR, History::findActor);
  }

  private static Actor findActor() {
    Account user = Setup.current().hasLogins ? Auth.currentUser() : null;
    if (user != null) {
      Class<?> type = Hibernate.getClass(user);
      return new Actor(
          user.loginId(), isEntity(type) ? EntityModel.of(type).labelOf(user) : user.loginId());
    }
    Authorization sent = request().authorization();
    String name = sent == null || sent.username() == null ? "" : sent.username();
    return new Actor(name, name);
  }

  private static boolean isEntity(Class<?> type) {
    return dev.dewar.database.Database.db().session().getMetamodel().getEntities().stream()
        .anyMatch(entity -> entity.getJavaType() == type);
  }

  static String ofSection(String label) {
    return "-/" + Section.nameOf(label);
  }

  /** Returns the fields whose values the history may keep and show. */
  static List<EntityField> fieldsOf(EntityModel<?> model) {
    return Setup.current()
        .resourceOf(model.type())
        .map(
            resource ->
                Stream.concat(
                        resource.fields.visible(model).stream(),
                        resource.fields.editable(model).stream())
                    .distinct()
                    .toList())
        .orElseGet(() -> Defaults.of(model).visible());
  }

  static String deedOf(EntityChange<?> change) {
    return change.isNew() ? ADDED : CHANGED;
  }

  /** A row that has no pages has no history of its own. */
  static void addSaved(EntityChange<?> change, List<Change> changes) {
    if ((change.isNew() || !changes.isEmpty())
        && Setup.current().resourceOf(change.entity().getClass()).isPresent()) {
      addAll(List.of(Deed.on(change.entity(), deedOf(change), changes)));
    }
  }

  static void addAll(List<Deed> deeds) {
    HistoryTable.insert(deeds, actor());
  }
}
