package dev.dewar.assets;

import dev.dewar.Command;
import dev.dewar.CommandException;
import dev.dewar.Finding;
import dev.dewar.toolkit.http.MalformedFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command assets build, which puts the bundles among the classes that are packed. */
final class BuildCommand implements Command {
  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "A root of the class path (default: target/classes).")
  @Nullable Path given;

  private final Supplier<Bundles> bundles;

  BuildCommand(Supplier<Bundles> bundles) {
    this.bundles = bundles;
  }

  @Override
  public void run() throws IOException {
    Path output = given != null ? given : Path.of("target/classes");
    if (given == null && !Files.isDirectory(output)) {
      throw new CommandException(
          "There is no "
              + output
              + " here. Run this in a Maven project's folder, or give --output a folder that your"
              + " build packs into the jar.");
    }
    for (Bundle bundle : bundles.get().all()) {
      try {
        Built built =
            bundles
                .get()
                .build(bundle)
                .orElseThrow(
                    () -> new CommandException("Bundles need esbuild. " + Esbuild.howToGetIt()));
        built.write(output.resolve(Built.FOLDER), bundle.name());
        int smallest =
            built.contents().values().stream()
                .mapToInt(content -> content.length)
                .min()
                .orElseThrow();
        System.out.println(
            bundle.name() + ": " + built.plain().length + " bytes, " + smallest + " compressed.");
      } catch (MalformedFileException e) {
        throw new CommandException(Finding.of(e).toString());
      }
    }
  }
}
