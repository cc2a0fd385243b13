package dev.dewar.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.dewar.CommandException;
import dev.dewar.Finding;
import dev.dewar.internal.SourceLocation;
import dev.dewar.internal.check.Checks;
import dev.dewar.internal.config.ConfigLayers;
import dev.dewar.internal.config.ConfigValue;
import dev.dewar.internal.config.Masking;
import dev.dewar.internal.config.ServerSettings;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.lifecycle.Lifecycle;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The commands that every app has. */
record BuiltInCommands(Lifecycle app) {
  private static final Map<String, String> KEYS =
      Map.of(
          "--host", "HOST", "--port", "PORT", "--prefix", "APPLICATION_ROOT", "--debug", "DEBUG");

  List<Subcommand> all() {
    return List.of(
        new Subcommand(
            "run",
            "Serves the app.",
            CommandSpec.create()
                .addOption(text("--host", "HOST", "The address to listen on (default: 127.0.0.1)."))
                .addOption(text("--port", "PORT", "The port; 0 takes a free one (default: 5000)."))
                .addOption(text("--prefix", "PATH", "The path to mount the app at, such as /shop."))
                .addOption(flag("--debug", "Reloads on save, and shows errors in the browser."))
                .addOption(flag("--no-reload", "With --debug, leaves reloading off."))
                .addOption(
                    flag(
                        "--once",
                        "Starts on a free port of this machine, asks for the front page, and"
                            + " stops.")),
            this::run),
        new Subcommand(
            "routes",
            "Lists the routes, or explains one request.",
            CommandSpec.create()
                .addOption(
                    text("--match", "REQUEST", "Says what a request such as 'POST /a/1' meets.")),
            parsed ->
                System.out.print(
                    parsed.hasMatchedOption("--match")
                        ? RouteListing.match(
                            app.runtime(), parsed.matchedOptionValue("--match", ""))
                        : RouteListing.table(app.runtime()))),
        new Subcommand(
            "check",
            "Looks for mistakes in templates, routes and settings.",
            CommandSpec.create(),
            parsed -> check()),
        new Subcommand(
            "config",
            "Lists every setting, with its source.",
            CommandSpec.create(),
            parsed -> config()),
        new Subcommand(
            "shell",
            "Opens JShell with the app and a context.",
            CommandSpec.create(),
            parsed -> shell()));
  }

  private static OptionSpec text(String name, String label, String description) {
    return OptionSpec.builder(name)
        .paramLabel(label)
        .type(String.class)
        .description(description)
        .build();
  }

  private static OptionSpec flag(String name, String description) {
    return OptionSpec.builder(name).type(boolean.class).description(description).build();
  }

  private void run(ParseResult parsed) {
    KEYS.forEach(
        (flag, key) -> {
          if (parsed.hasMatchedOption(flag)) {
            app.setup.config.set(
                key,
                parsed.matchedOption(flag).getValue(),
                ConfigValue.Layer.FLAG,
                SourceLocation.of(flag));
          }
        });
    if (parsed.hasMatchedOption("--no-reload")) {
      app.setup.config.set(
          "RELOAD", false, ConfigValue.Layer.FLAG, SourceLocation.of("--no-reload"));
    }
    if (parsed.hasMatchedOption("--once")) {
      TrialRun.of(app);
    } else {
      Serving.run(app, parsed.originalArgs());
    }
  }

  private void check() {
    AppRuntime runtime = app.runtime();
    ServerSettings.of(app.setup.config);
    List<Finding> findings = Checks.of(runtime, true);
    findings.forEach(System.out::println);
    if (!findings.isEmpty()) {
      throw new CommandException(
          findings.size() + (findings.size() == 1 ? " problem." : " problems."));
    }
    System.out.println(
        "No problems. Templates: "
            + runtime.templates.folders.names().size()
            + ". Routes: "
            + runtime.routes.map.rules().size()
            + ".");
  }

  private void config() {
    ConfigLayers config = app.setup.config;
    Masking masking = config.masking();
    System.out.print(
        Columns.of(
            List.of("Key", "Value", "Source"),
            config.keys().stream()
                .map(key -> requireNonNull(config.find(key)))
                .map(
                    setting ->
                        List.of(
                            setting.key(), shown(setting, masking), setting.source().toString()))
                .toList()));
  }

  private static String shown(ConfigValue setting, Masking masking) {
    Object value = setting.value();
    if (value == null || setting.isAbsent()) {
      return "(not set)";
    }
    // A map, such as a JSON file gives, may have secrets under its own keys.
    return value instanceof Map<?, ?> map
        ? map.keySet().stream().map(String::valueOf).collect(Collectors.joining(", ", "{", "}"))
        : masking.value(setting.key(), value.toString());
  }

  private void shell() throws Exception {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new CommandException("This Java has no JShell. Run the app on a full JDK.");
    }
    if (getClass().getModule().isNamed()) {
      throw new CommandException(
          "JShell cannot reach an app on the module path. Run this command from the class path.");
    }
    System.out.println("The variable 'app' is the app, and a context is open. Leave with /exit.");
    app.runInContext(() -> Shell.open(app.setup.anchor));
  }
}
