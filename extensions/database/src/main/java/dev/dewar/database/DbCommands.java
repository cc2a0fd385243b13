package dev.dewar.database;

import dev.dewar.Command;
import dev.dewar.CommandException;
import dev.dewar.Dewar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The commands of the group db. */
final class DbCommands {
  private DbCommands() {}

  static void addTo(Dewar app, Engine engine) {
    app.command(
        "db upgrade",
        "Applies the migrations that the database lacks.",
        () ->
            System.out.println(
                "Migrations applied to " + engine.address() + ": " + engine.upgrade()));
    app.command(
        "db status",
        "Lists the migrations, and which are applied.",
        () -> {
          List<String> lines = engine.migrations.status();
          System.out.println(engine.address());
          System.out.println(
              lines.isEmpty()
                  ? "There are no migrations. Draft the first with 'db migrate -m NAME'."
                  : String.join(System.lineSeparator(), lines));
        });
    app.command(
        "db repair",
        "Forgets failed migrations, and accepts changed ones as applied.",
        engine.migrations::repair);
    app.command(
        "db migrate", "Drafts a migration from the changes to the entities.", new Draft(engine));
  }

  private static final class Draft implements Command {
    @Option(
        names = {"-m", "--message"},
        required = true,
        paramLabel = "NAME",
        description = "What the migration does.")
    String message = "";

    @Option(
        names = "--resources",
        paramLabel = "FOLDER",
        description = "The project's resources (default: ${DEFAULT-VALUE}).")
    Path resources = Path.of("src/main/resources");

    private final Engine engine;

    Draft(Engine engine) {
      this.engine = engine;
    }

    @Override
    public void run() throws IOException {
      if (!Files.isDirectory(resources.toAbsolutePath().resolveSibling(""))) {
        throw new CommandException(
            "There is no "
                + resources
                + " here. Run this in the project's folder, or give --resources.");
      }
      if (engine.address().own()) {
        engine.upgradeAccepted();
      }
      engine.migrations.requireUpToDate();
      var lines =
          new ArrayList<>(
              engine.mapping.statements(engine.address()).stream()
                  .map(
                      sql ->
                          sql
                              + (sql.matches("alter table .* add column .* not null.*")
                                  ? "; -- Give it a default if the table has rows."
                                  : ";"))
                  .toList());
      List<Schema.Column> unused = engine.mapping.unusedColumns();
      if (lines.isEmpty() && unused.isEmpty()) {
        System.out.println("The database matches the entities, so nothing was written.");
        return;
      }
      var schema = new Schema(engine.pool());
      for (Schema.Column column : unused) {
        lines.add(
            "-- No entity has "
                + Schema.lower(column.table() + "." + column.name())
                + ". If it was renamed, rename it here in place of adding the new one. To lose its"
                + " data:");
        lines.add(
            "-- alter table "
                + schema.inSql(column.table())
                + " drop column "
                + schema.inSql(column.name())
                + ";");
      }
      Path file = nextFile();
      engine.drafts().add(file);
      Files.write(file, lines, StandardOpenOption.CREATE_NEW);
      System.out.println("Wrote " + file + ". Read it, build, then run 'db upgrade'.");
    }

    private Path nextFile() throws IOException {
      Path folder = Files.createDirectories(resources.resolve(Migrations.FOLDER));
      String version = "V" + (engine.migrations.lastVersion() + 1) + "__";
      try (var same = Files.newDirectoryStream(folder, version + "*")) {
        for (Path unbuilt : same) {
          throw new CommandException(
              unbuilt + " is not applied yet. Build, then run 'db upgrade'.");
        }
      }
      return folder.resolve(version + message.strip().replaceAll("[^\\p{L}\\p{N}]+", "_") + ".sql");
    }
  }
}
