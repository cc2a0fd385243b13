package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettextNoop;

import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.SetupException;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.forms.Forms;
import dev.dewar.look.Look;
import org.hibernate.QueryException;

/** Puts the admin into one app, and checks its options as the app starts. */
final class Installation {
  private Installation() {}

  static void run(Dewar app, Setup setup) {
    if (setup.isInstalled || app.attributes().get(Setup.KEY) != null) {
      throw new SetupException("An app has one Admin, and an Admin one app.");
    }
    if (!app.hasExtension(Database.class)) {
      throw new SetupException("The admin needs app.install(new Database(...)) before it.");
    }
    if (!app.hasExtension(Forms.class)) {
      app.install(new Forms());
    }
    setup.isInstalled = true;
    app.attributes().put(Setup.KEY, setup);
    app.extension(Database.class).addMigrations(app, "admin", "dev/dewar/admin/migration");
    Look.addTo(app);
    Routes.addTo(app, setup);
    app.templateGlobal("admin_frame", arguments -> Frame.current());
    app.onStart(() -> app.runInContext(() -> start(app, setup)));
  }

  private static void start(Dewar app, Setup setup) {
    if (setup.isStarted) {
      return;
    }
    setup.resources.clear();
    for (EntityAdmin<?> options : setup.options) {
      Resource<?> resource = resolved(options);
      if (setup.resources.putIfAbsent(resource.name, resource) != null) {
        throw new SetupException(
            "The admin has two entities at /" + resource.name + "/. Add each once.");
      }
    }
    setup.resources.values().forEach(resource -> resource.requireScopes(setup.scopes));
    if (hasJobs(app)) {
      addOwn(setup, new Section(JobsPage.LABEL, new JobsPage(), Section.Audience.UNSCOPED));
    }
    addOwn(
        setup, new Section(gettextNoop("History"), HistoryPage::ofSite, Section.Audience.EVERYONE));
    for (Setup.SectionRule rule : setup.sectionRules) {
      if (!setup.sections.containsKey(Section.nameOf(rule.label()))) {
        throw new SetupException(
            "admin.allow names '%s', which is no page of the admin. It has %s."
                .formatted(
                    rule.label(), setup.sections.values().stream().map(Section::label).toList()));
      }
    }
    setup.hasLogins = app.hasExtension(Auth.class);
    setup.accountPage =
        app.routes().stream()
            .map(route -> route.rule().endpoint())
            .filter("account.home"::equals)
            .findAny()
            .orElse(null);
    setup.isStarted = true;
  }

  /** A page of the app with the same name takes its place. */
  private static void addOwn(Setup setup, Section section) {
    setup.sections.putIfAbsent(section.name(), section);
  }

  private static <E> Resource<E> resolved(EntityAdmin<E> options) {
    try {
      return new Resource<>(options);
    } catch (IllegalArgumentException | QueryException fault) {
      throw new SetupException(
          "admin.add(" + options.type.getSimpleName() + ".class): " + fault.getMessage());
    }
  }

  private static boolean hasJobs(Dewar app) {
    try {
      return app.hasExtension(Class.forName("dev.dewar.jobs.Jobs").asSubclass(Extension.class));
    } catch (ClassNotFoundException notOnTheClassPath) {
      return false;
    }
  }
}
