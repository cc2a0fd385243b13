package dev.dewar.database.internal.migration;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dewar.SetupException;
import dev.dewar.database.internal.connection.Pools;
import dev.dewar.database.internal.connection.Vendor;
import dev.dewar.database.internal.draft.Marks;
import dev.dewar.database.internal.draft.OwnTransactions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.jspecify.annotations.Nullable;

/**
 * Flyway, over the extensions' migrations and then the app's.
 *
 * @param extensions the folder of each, by its name
 * @param resources the project's own, for a command that should need no build; null for the class
 *     path alone
 */
public record Migrations(
    Pools pools,
    ClassLoader loader,
    Map<String, String> extensions,
    @Nullable Path resources,
    Drafts drafts) {
  private static final Pattern CREATED =
      Pattern.compile(
          "(?i)(?:create\\s+(?:table|sequence)(?:\\s+if\\s+not\\s+exists)?|rename\\s+to)\\s+[\"`]?(\\w+)");

  private static final String REPAIR =
      "After a migration has failed, or an applied one was changed, put the database right with the"
          + " command 'db sql', and run 'db repair'.";

  /** The name is empty for the app's own. */
  private record Source(String name, MigrationFiles files) {}

  private Vendor vendor() {
    return pools.server().vendor();
  }

  private Source app() {
    var files = new MigrationFiles(loader, "db/migration", vendor(), resources);
    if (resources != null) {
      Path folder = resources.resolve(files.location());
      files.forget(
          name ->
              drafts.contains(name)
                  && Files.isDirectory(folder)
                  && !Files.exists(folder.resolve(name)));
    }
    return new Source("", files);
  }

  private Stream<Source> ofExtensions() {
    return extensions.entrySet().stream()
        .map(
            each ->
                new Source(
                    each.getKey(), new MigrationFiles(loader, each.getValue(), vendor(), null)));
  }

  private List<Source> sources() {
    return Stream.concat(ofExtensions(), Stream.of(app())).toList();
  }

  /** Returns the folder, among the resources, of the app's migrations for this database. */
  public String folder() {
    return app().files.location();
  }

  /** Returns the names, in lower case, of the tables and sequences that extensions make. */
  public Set<String> madeByExtensions() {
    return ofExtensions()
        .flatMap(source -> source.files.texts())
        .flatMap(sql -> CREATED.matcher(sql).results())
        .map(name -> name.group(1).toLowerCase(Locale.ROOT))
        .collect(toSet());
  }

  private <T> T with(Source source, Function<FluentConfiguration, T> action) {
    source.files.requireUtf8();
    // With Liberty's own loader, Flyway logs an error for each optional folder that is missing.
    var plainLoader = new ClassLoader(loader) {};
    FluentConfiguration flyway =
        Flyway.configure(plainLoader)
            .loggers(FlywayLogs.class.getName())
            // "create index concurrently" would wait for ever for the transaction that holds the
            // lock.
            .configuration(Map.of("flyway.postgresql.transactional.lock", "false"))
            .dataSource(pools.forMigrations())
            .locations("classpath:" + source.files.location())
            .resourceProvider(source.files)
            .javaMigrationClassProvider(source.files)
            // Another instance holds the lock for as long as its migration takes.
            .lockRetryCount(-1)
            .table("flyway_schema_history" + (source.name.isEmpty() ? "" : "_" + source.name))
            // The baseline lets each source start in a schema that already has the others' tables.
            .baselineOnMigrate(true)
            .baselineVersion("0")
            .placeholderReplacement(false)
            .validateMigrationNaming(true);
    if (vendor() == Vendor.H2 || vendor() == Vendor.SQLITE) {
      flyway.callbacks(new AroundEach(pools, source.files));
    }
    try {
      return pools.withNoQueryTimeout(() -> action.apply(flyway));
    } catch (FlywayValidateException e) {
      throw new SetupException(e.getMessage() + "\n" + REPAIR);
    } catch (FlywayException e) {
      FlywayPlugins.requireListed();
      throw new SetupException(
          String.valueOf(e.getMessage()).replaceAll("(?m)^.*Run Flyway with.*$", "").strip());
    } catch (RuntimeException e) {
      FlywayPlugins.requireListed();
      throw e;
    }
  }

  private List<MigrationInfo> all(Source source) {
    return with(source, flyway -> Stream.of(flyway.load().info().all()))
        .filter(migration -> !migration.getType().isSynthetic())
        .filter(
            migration ->
                !Set.of(MigrationState.BELOW_BASELINE, MigrationState.BASELINE_IGNORED)
                    .contains(migration.getState()))
        .toList();
  }

  private static List<String> untried(List<MigrationInfo> all) {
    return all.stream()
        .filter(migration -> !migration.getState().isApplied())
        .map(MigrationInfo::getScript)
        .toList();
  }

  /** Returns the app's own files that are not applied, and have not failed. */
  public List<String> untried() {
    return untried(all(app()));
  }

  public boolean hasApplied() {
    return all(app()).stream().anyMatch(migration -> migration.getState().isApplied());
  }

  /** Returns how many were applied. */
  public int upgrade() {
    var used = new ArrayList<Source>();
    boolean changes = false;
    for (Source source : sources()) {
      List<MigrationInfo> all = all(source);
      requireInOrder(all);
      untried(all).forEach(script -> requireReady(source, script));
      changes |= !untried(all).isEmpty();
      if (!all.isEmpty()) {
        used.add(source);
      }
    }
    Supplier<Integer> apply =
        () ->
            used.stream()
                .mapToInt(
                    source -> with(source, flyway -> flyway.load().migrate().migrationsExecuted))
                .sum();
    try {
      return changes && H2Undo.appliesTo(pools.server().address())
          ? H2Undo.around(pools.first(), apply)
          : apply.get();
    } catch (SetupException e) {
      if (String.valueOf(e.getMessage()).endsWith(REPAIR)) {
        throw e;
      }
      throw new SetupException(e.getMessage() + "\n" + adviceAfterFailure(used));
    }
  }

  private String adviceAfterFailure(List<Source> sources) {
    if (sources.stream()
        .flatMap(source -> all(source).stream())
        .anyMatch(migration -> migration.getState().isFailed())) {
      return REPAIR;
    }
    // The file that failed is the first that is still to be applied.
    boolean mayHaveCommitted =
        vendor() == Vendor.POSTGRESQL
            && sources.stream()
                .flatMap(
                    source ->
                        untried(all(source)).stream()
                            .map(script -> requireNonNullElse(source.files.textOf(script), "")))
                .limit(1)
                .anyMatch(text -> OwnTransactions.commits(text, vendor()));
    return mayHaveCommitted
        ? "That migration has a commit of its own. If it got that far, undo what it kept with the"
            + " command 'db sql'. Then mend it, and try again."
        : "Nothing of that migration was kept. Mend it, and try again.";
  }

  /** Flyway would advise settings of its own, and a repair does not help. */
  private static void requireInOrder(List<MigrationInfo> all) {
    for (MigrationInfo migration : all) {
      if (migration.getState() == MigrationState.IGNORED) {
        throw new SetupException(
            "The migration "
                + migration.getScript()
                + " has a lower number than one that is applied, as after a merge. Give it a number"
                + " above those that 'db status' lists.");
      }
    }
  }

  private void requireReady(Source source, String script) {
    String text = source.files.textOf(script);
    if (text == null) {
      return;
    }
    String start = "The migration " + script;
    Vendor other = Marks.otherVendor(text, vendor());
    // Once applied it could not be changed, and an editor makes the file before its first line is
    // typed.
    if (text.matches("[\\s\\p{Z}\\uFEFF]*")) {
      throw new SetupException(start + " is empty. Write its SQL, or delete it.");
    } else if (other != null) {
      throw new SetupException(
          start
              + " was written for "
              + other
              + ", and the database is "
              + vendor()
              + ". "
              + (pools.server().address().own() && pools.server().address().isTemporary()
                  ? "For tests, set DATABASE_URL to one for "
                      + other
                      + " and DATABASE_TEMPORARY to true."
                  : "To use both, make the folder "
                      + source.files.location()
                      + "-"
                      + vendor().id()
                      + " among the resources, and run 'db migrate'."));
    } else if (!Marks.questions(text).isEmpty()) {
      throw new SetupException(
          start
              + " has lines to confirm, so nothing was applied. Read each, then delete it:\n  "
              + String.join("\n  ", Marks.questions(text)));
    } else if (vendor() == Vendor.SQLITE && OwnTransactions.rollsBack(text, vendor())) {
      throw new SetupException(
          start
              + " has a rollback, so nothing was applied. A migration is one transaction: delete"
              + " that statement, or roll back to a savepoint.");
    } else if (text.contains(Marks.BASELINE) && hasAlembicsTable()) {
      throw new SetupException(
          start
              + " makes the tables that Alembic has made here already. Run the command 'db"
              + " baseline'.");
    }
  }

  private boolean hasAlembicsTable() {
    try (var connection = pools.first().getConnection();
        var tables =
            connection
                .getMetaData()
                .getTables(
                    connection.getCatalog(), connection.getSchema(), "alembic_version", null)) {
      return tables.next();
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot read the database's schema.", e);
    }
  }

  /**
   * Returns the text of one of the app's own, as this database would run it; null for one in Java.
   */
  public @Nullable String textOf(String script) {
    String text = app().files.textOf(script);
    return text == null ? null : Marks.resolve(text, vendor());
  }

  /** Records the app's first migration as applied, and runs nothing. */
  public void markFirstApplied() {
    Source app = app();
    var version = all(app).get(0).getVersion();
    with(app, flyway -> flyway.target(version).skipExecutingMigrations(true).load().migrate());
  }

  public void repair() {
    sources().forEach(source -> with(source, flyway -> flyway.load().repair()));
  }

  private static boolean isPending(MigrationInfo migration) {
    return !migration.getState().isApplied() || migration.getState().isFailed();
  }

  public void requireUpToDate() {
    List<String> behind =
        sources().stream()
            .flatMap(source -> all(source).stream())
            .filter(Migrations::isPending)
            .map(MigrationInfo::getScript)
            .toList();
    if (!behind.isEmpty()) {
      throw new SetupException(
          "The database lacks the migrations "
              + String.join(", ", behind)
              + ". Run the command 'db upgrade'.");
    }
  }

  /** Returns the SQL that an upgrade would run, each file under its name. */
  public String pendingSql() {
    return sources().stream()
        .flatMap(
            source ->
                untried(all(source)).stream()
                    .map(
                        script ->
                            "-- "
                                + script
                                + "\n"
                                + Marks.resolve(
                                        requireNonNullElse(
                                            source.files.textOf(script),
                                            "-- It is written in Java."),
                                        vendor())
                                    .strip()
                                + "\n"))
        .collect(joining("\n"));
  }

  public List<String> status() {
    return sources().stream()
        .flatMap(
            source ->
                all(source).stream()
                    .map(
                        migration ->
                            "%-9s %s%s"
                                .formatted(
                                    migration.getState().getDisplayName(),
                                    source.name.isEmpty() ? "" : source.name + ": ",
                                    migration.getScript())))
        .toList();
  }

  /** Returns that of the app's own; 0 if it has none. */
  public long lastVersion() {
    return with(app(), flyway -> Stream.of(flyway.load().info().all()))
        .map(MigrationInfo::getVersion)
        .filter(Objects::nonNull)
        .mapToLong(version -> version.getMajor().longValueExact())
        .max()
        .orElse(0);
  }
}
