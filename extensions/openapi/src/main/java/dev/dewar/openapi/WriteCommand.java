package dev.dewar.openapi;

import dev.dewar.Command;
import dev.dewar.CommandException;
import dev.dewar.Dewar;
import dev.dewar.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.databind.json.JsonMapper;

/** The command 'openapi write'. An app has one, however many documents it has. */
final class WriteCommand implements Command {
  private static final Key<Map<String, OpenApi>> DOCUMENTS = Key.named("openapi documents");

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Where to write it (default: ${DEFAULT-VALUE}).")
  Path file = Path.of("openapi.json");

  @Option(
      names = "--prefix",
      paramLabel = "PATH",
      description = "Which document, if the app has several.")
  @Nullable String prefix;

  private final Map<String, OpenApi> byPrefix = new TreeMap<>();

  static void add(Dewar app, String prefix, OpenApi document) {
    app.attributes()
        .computeIfAbsent(
            DOCUMENTS,
            () -> {
              var command = new WriteCommand();
              app.command("openapi write", "Writes the OpenAPI document to a file.", command);
              return command.byPrefix;
            })
        .put(prefix, document);
  }

  @Override
  public void run() throws IOException {
    var layout = new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
    String json = JsonMapper.shared().writer().with(layout).writeValueAsString(chosen().document());
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Files.writeString(file, json + "\n");
    System.out.println("Wrote " + file + ".");
  }

  private OpenApi chosen() {
    if (prefix == null && byPrefix.size() == 1) {
      return byPrefix.values().iterator().next();
    }
    OpenApi document = prefix == null ? null : byPrefix.get(prefix);
    if (document == null) {
      throw new CommandException(
          "Choose a document with --prefix: " + String.join(" or ", byPrefix.keySet()) + ".");
    }
    return document;
  }
}
