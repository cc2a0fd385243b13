package dev.dewar.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;

/** Flyway, over the extensions' migrations and then the app's. */
final class Migrations {
  static final String FOLDER = "db/migration";

  /**
   * @param name empty for the app's own
   */
  private record Source(String name, String location) {}

  private static final Source APP = new Source("", FOLDER);

  private final Supplier<DataSource> pool;
  private final Supplier<Pools> pools;
  private final ClassLoader loader;
  private final List<Source> sources = new ArrayList<>(List.of(APP));

  Migrations(Supplier<DataSource> pool, Supplier<Pools> pools, ClassLoader loader) {
    this.pool = pool;
    this.pools = pools;
    this.loader = loader;
  }

  void add(String name, String location) {
    sources.add(sources.size() - 1, new Source(name, location));
  }

  private <T> T with(Source source, Function<Flyway, T> action) {
    var files = new MigrationFiles(loader, source.location);
    files.requireUtf8();
    try {
      // With Liberty's own loader, Flyway logs an error for each optional folder that is missing.
      var plainLoader = new ClassLoader(loader) {};
      // The baseline lets each source start in a schema that already has the others' tables.
      Flyway flyway =
          Flyway.configure(plainLoader)
              .loggers("slf4j")
              // "create index concurrently" would wait for ever for the transaction that holds the
              // lock.
              .configuration(Map.of("flyway.postgresql.transactional.lock", "false"))
              .dataSource(pool.get())
              .locations("classpath:" + source.location)
              .resourceProvider(files)
              .javaMigrationClassProvider(files)
              // Another instance holds the lock for as long as its migration takes.
              .lockRetryCount(-1)
              .table("flyway_schema_history" + (source.name.isEmpty() ? "" : "_" + source.name))
              .baselineOnMigrate(true)
              .baselineVersion("0")
              .placeholderReplacement(false)
              .validateMigrationNaming(true)
              .load();
      return pools.get().withNoQueryTimeout(() -> action.apply(flyway));
    } catch (FlywayException e) {
      throw new SetupException(
          e.getMessage()
              + "\n"
              + "After a migration has failed, or an applied one was changed, put the database"
              + " right by hand and run the command 'db repair'.");
    }
  }

  private List<MigrationInfo> all(Source source) {
    return with(
        source,
        flyway ->
            Stream.of(flyway.info().all())
                .filter(migration -> !migration.getType().isSynthetic())
                .filter(
                    migration ->
                        !Set.of(MigrationState.BELOW_BASELINE, MigrationState.BASELINE_IGNORED)
                            .contains(migration.getState()))
                .toList());
  }

  /** Returns how many were applied. */
  int upgrade() {
    for (Source source : sources) {
      all(source).stream()
          .filter(
              migration ->
                  !migration.getState().isApplied()
                      && isBlank(source.location + "/" + migration.getScript()))
          .findFirst()
          .ifPresent(
              empty -> {
                // Once applied it could not be changed, and an editor makes the file before its
                // first line is typed.
                throw new SetupException(
                    "The migration "
                        + empty.getScript()
                        + " is empty. Write its SQL, or delete it.");
              });
    }
    return sources.stream()
        .filter(source -> !all(source).isEmpty())
        .mapToInt(source -> with(source, flyway -> flyway.migrate().migrationsExecuted))
        .sum();
  }

  private boolean isBlank(String resource) {
    try (var in = loader.getResourceAsStream(resource)) {
      return in != null && new String(in.readAllBytes(), UTF_8).matches("[\\s\\p{Z}\\uFEFF]*");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void repair() {
    sources.forEach(source -> with(source, Flyway::repair));
  }

  List<String> untried() {
    return all(APP).stream()
        .filter(migration -> !migration.getState().isApplied())
        .map(MigrationInfo::getScript)
        .toList();
  }

  /** The files that are not applied, or that failed. */
  private List<String> pending() {
    return sources.stream()
        .flatMap(source -> all(source).stream())
        .filter(migration -> !migration.getState().isApplied() || migration.getState().isFailed())
        .map(MigrationInfo::getScript)
        .toList();
  }

  void requireUpToDate() {
    List<String> behind = pending();
    if (!behind.isEmpty()) {
      throw new SetupException(
          "The database lacks the migrations "
              + String.join(", ", behind)
              + ". Run the command 'db upgrade'.");
    }
  }

  List<String> status() {
    return sources.stream()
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

  /** Of the app's own; 0 if it has none. */
  long lastVersion() {
    return with(APP, flyway -> Stream.of(flyway.info().all()))
        .map(MigrationInfo::getVersion)
        .filter(Objects::nonNull)
        .mapToLong(version -> version.getMajor().longValueExact())
        .max()
        .orElse(0);
  }
}
