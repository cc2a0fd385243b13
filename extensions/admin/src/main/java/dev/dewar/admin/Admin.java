package dev.dewar.admin;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.SetupException;
import dev.dewar.View;
import dev.dewar.forms.Scopes;
import dev.dewar.storage.Storage;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives an app pages under {@code /admin/} on which staff list, edit, import and export the rows of
 * its entities. Install it after the {@code Database}, and set it up on one thread before the app
 * starts.
 *
 * <pre>{@code
 * var admin = app.install(new Admin(rolesRequired("admin")));
 * admin.add(Tag.class);
 * admin.add(Article.class).list("title", "author", "published").search("title").filter("published");
 * }</pre>
 */
public final class Admin implements Extension {
  private final Setup setup;

  /**
   * Makes the extension, for {@code app.install}.
   *
   * @param guard stands before every page, such as {@code Auth.rolesRequired("admin")}
   */
  public Admin(Decorator guard) {
    if (guard == null || guard.equals(Decorator.PUBLIC)) {
      throw new SetupException(
          "An admin needs a guard that keeps visitors out, such as Auth.rolesRequired(\"admin\").");
    }
    setup = new Setup(guard);
  }

  /** Moves the pages from {@code /admin}. Call it before {@code app.install}. */
  public Admin urlPrefix(String prefix) {
    if (setup.isInstalled) {
      throw new SetupException("Call urlPrefix before app.install, which adds the admin's routes.");
    }
    setup.urlPrefix = prefix;
    return this;
  }

  @Override
  public void initApp(Dewar app) {
    Installation.run(app, setup);
  }

  /** Adds the pages of an entity, and returns their options. */
  public <E> EntityAdmin<E> add(Class<E> entity) {
    setup.requireNotStarted();
    var options = new EntityAdmin<>(entity, setup);
    setup.options.add(options);
    return options;
  }

  /** Keeps every page, search, picker, export, import and action to the rows of these scopes. */
  public Admin scopes(Scopes scopes) {
    setup.requireNotStarted();
    setup.scopes = scopes;
    return this;
  }

  /**
   * Adds a file manager for a folder, which is made if need be. Users whom the scopes limit do not
   * get it.
   *
   * @param label gives the name in its URL, as for {@link #page}
   */
  public Admin files(String label, Path folder) {
    setup.add(
        new Section(
            label,
            new FolderPage(label, path -> new DiskFolder(folder, path)),
            Section.Audience.UNSCOPED));
    return this;
  }

  /** Adds a file manager for the folder that the supplier gives for each user. */
  public Admin files(String label, Supplier<Path> folder) {
    setup.add(
        new Section(
            label,
            new FolderPage(label, path -> new DiskFolder(folder.get(), path)),
            Section.Audience.EVERYONE));
    return this;
  }

  /**
   * Adds a file manager for a folder of the app's {@link Storage}, or for all of it with "". Users
   * whom the scopes limit do not get it.
   */
  public Admin storedFiles(String label, String folder) {
    setup.add(
        new Section(
            label,
            new FolderPage(label, path -> new StorageFolder(folder, path)),
            Section.Audience.UNSCOPED));
    return this;
  }

  /** Adds a file manager for the folder of the storage that the supplier gives for each user. */
  public Admin storedFiles(String label, Supplier<String> folder) {
    setup.add(
        new Section(
            label,
            new FolderPage(label, path -> new StorageFolder(folder.get(), path)),
            Section.Audience.EVERYONE));
    return this;
  }

  /**
   * Adds a page of the app's own to the menu, behind the guard, for GET and POST. Its template may
   * extend {@code dewar/admin/base.html}.
   *
   * @param label gives the name in its URL: "Sales report" is at {@code /admin/-/sales-report}
   */
  public Admin page(String label, View view) {
    setup.add(new Section(label, view, Section.Audience.EVERYONE));
    return this;
  }

  /**
   * Keeps a page or a file manager to the users for whom the rule says yes.
   *
   * @param label as it was added, or "History" or "Failed jobs"
   */
  public Admin allow(String label, BooleanSupplier rule) {
    setup.requireNotStarted();
    setup.sectionRules.add(new Setup.SectionRule(label, rule));
    return this;
  }

  /**
   * Adds a card to the dashboard.
   *
   * @param content gives a number, a text, {@code Markup} or a {@code @Template} record for each
   *     request; or null, for no card
   */
  public Admin card(String label, Callable<? extends @Nullable Object> content) {
    setup.requireNotStarted();
    setup.cards.add(new Setup.Card(label, content));
    return this;
  }
}
