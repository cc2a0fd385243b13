package dev.dewar.admin;

import static dev.dewar.Web.currentApp;

import dev.dewar.Decorator;
import dev.dewar.Key;
import dev.dewar.SetupException;
import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.RefusedChange;
import dev.dewar.forms.Scopes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What one app has told its admin. It does not change once the app has started. */
final class Setup {
  record SectionRule(String label, BooleanSupplier holds) {}

  record Card(String label, Callable<? extends @Nullable Object> content) {}

  static final Key<Setup> KEY = Key.named("admin");

  final Decorator guard;
  final List<EntityAdmin<?>> options = new ArrayList<>();
  final Map<String, Section> sections = new LinkedHashMap<>();
  final List<SectionRule> sectionRules = new ArrayList<>();
  final List<Card> cards = new ArrayList<>();

  /** The entities by the names in their URLs, from the start on. */
  final Map<String, Resource<?>> resources = new LinkedHashMap<>();

  String urlPrefix = "/admin";
  Scopes scopes = new Scopes();
  boolean isInstalled;
  boolean isStarted;
  boolean hasLogins;

  /** The endpoint of the page on which users log out, if the app has accounts. */
  @Nullable String accountPage;

  Setup(Decorator guard) {
    this.guard = guard;
  }

  static Setup current() {
    return currentApp().attributes().require(KEY);
  }

  static Scopes scopes() {
    return current().scopes;
  }

  void requireNotStarted() {
    if (isStarted) {
      throw new SetupException("The app has started. Set the admin up before that.");
    }
  }

  void add(Section section) {
    requireNotStarted();
    if (section.name().isEmpty() || sections.putIfAbsent(section.name(), section) != null) {
      throw new SetupException(
          "A page of the admin needs a label of its own, with a letter in it, unlike '"
              + section.label()
              + "'.");
    }
  }

  /** Returns the pages of a class, or else those of its nearest superclass that has some. */
  Optional<Resource<?>> resourceOf(Class<?> type) {
    return resources.values().stream()
        .filter(resource -> resource.model.type().isAssignableFrom(type))
        .max(Comparator.comparingInt(resource -> depthOf(resource.model.type())));
  }

  private static int depthOf(Class<?> type) {
    return type.getSuperclass() == null ? 0 : 1 + depthOf(type.getSuperclass());
  }

  /** Returns the pages of a class and of its superclasses, whose rules all hold for its rows. */
  List<Resource<?>> resourcesOf(Class<?> type) {
    return resources.values().stream()
        .filter(resource -> resource.model.type().isAssignableFrom(type))
        .toList();
  }

  /** An entity that has no pages has no rights of its own: it is reached through one that has. */
  boolean allows(Right right, Class<?> type) {
    return resourcesOf(type).stream().allMatch(resource -> resource.grants(right));
  }

  boolean allowsRow(Right right, Object row) {
    return resourcesOf(row.getClass()).stream()
        .allMatch(resource -> resource.grants(right) && resource.grants(right, row));
  }

  /** Leaves out the rows of the subclasses for which the user lacks a right. */
  <E> EntityQuery<E> allowing(Right right, EntityModel<?> model, EntityQuery<E> rows) {
    return rows.ofTypes(
        model.concreteTypes().stream().filter(type -> allows(right, type.type())).toList());
  }

  /** Gives a change the app's hooks, and the rules on which rows may be created. */
  void guard(EntityChange<?> change) {
    resourcesOf(change.entity().getClass()).forEach(resource -> resource.addHooks(change));
    if (change.isNew()) {
      change.beforeSave(
          row -> {
            if (!allowsRow(Right.CREATE, row)) {
              throw new RefusedChange(
                  "", Texts.gettext("You may not add a row with these values."));
            }
          });
    }
  }
}
