package dev.dewar;

import static java.util.Objects.requireNonNull;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.function.ToIntFunction;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * An app's command line. The only class that names picocli, which a start with no arguments never
 * loads.
 */
final class Cli {
  private final Dewar app;
  private final PrintStream out;
  private final PrintStream err;
  private final IdentityHashMap<CommandSpec, ToIntFunction<ParseResult>> actions =
      new IdentityHashMap<>();

  Cli(Dewar app, PrintStream out, PrintStream err) {
    this.app = app;
    this.out = out;
    this.err = err;
  }

  /** Returns the exit status: 0, 1 for a failure, or 2 for wrong arguments. */
  int execute(String... args) {
    var root =
        new CommandLine(
            spec(
                CommandSpec.create(),
                app.anchor.getSimpleName(),
                "With no command, serves the app."));
    addRun(root);
    try {
      app.mounts.forEach(
          mount ->
              mount
                  .scaffold
                  .commands
                  .values()
                  .forEach(command -> addCommand(groupOf(mount, root), command)));
    } catch (CommandLine.DuplicateNameException e) {
      err.println("Two commands have one name: " + e.getMessage());
      return 1;
    }
    return root.setOut(writer(out))
        .setErr(writer(err))
        .setExpandAtFiles(false)
        .setExecutionStrategy(this::dispatch)
        .execute(args);
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, Charset.defaultCharset()), true);
  }

  private int dispatch(ParseResult parsed) {
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    ParseResult last = parsed;
    while (last.hasSubcommand()) {
      last = last.subcommand();
    }
    var action = actions.get(last.commandSpec());
    if (action == null) {
      throw new CommandLine.ParameterException(last.commandSpec().commandLine(), "Name a command.");
    }
    return action.applyAsInt(last);
  }

  private void addRun(CommandLine root) {
    CommandSpec run = spec(CommandSpec.create(), "run", "Serves the app.");
    var keys = new LinkedHashMap<String, String>();
    keys.put(
        option(run, "--host", "HOST", "The address to listen on (default: 127.0.0.1)."), "HOST");
    keys.put(
        option(run, "--port", "PORT", "The port to listen on; 0 takes a free one (default: 5000)."),
        "PORT");
    keys.put(
        option(run, "--prefix", "PATH", "The path to mount the app at, such as /shop."),
        "APPLICATION_ROOT");
    root.addSubcommand(run.name(), run);
    actions.put(
        run,
        parsed -> {
          keys.forEach(
              (flag, key) -> {
                if (parsed.hasMatchedOption(flag)) {
                  app.config()
                      .set(key, parsed.matchedOption(flag).getValue(), Setting.Layer.FLAG, flag);
                }
              });
          return Serving.run(app, out, err);
        });
  }

  private static String option(CommandSpec command, String flag, String label, String description) {
    command.addOption(
        OptionSpec.builder(flag)
            .paramLabel(label)
            .type(String.class)
            .description(description)
            .build());
    return flag;
  }

  private static CommandLine groupOf(Mount mount, CommandLine root) {
    if (mount.name.isEmpty()) {
      return root;
    }
    CommandLine parent = groupOf(mount.scopes.get(1), root);
    String name = mount.name.substring(mount.name.lastIndexOf('.') + 1);
    if (!parent.getSubcommands().containsKey(name)) {
      parent.addSubcommand(
          name, spec(CommandSpec.create(), name, "Commands of the blueprint " + name + "."));
    }
    return requireNonNull(parent.getSubcommands().get(name));
  }

  private void addCommand(CommandLine group, Scaffold.NamedCommand command) {
    CommandSpec spec =
        spec(
            CommandSpec.forAnnotatedObjectLenient(command.command()),
            command.name(),
            command.description());
    group.addSubcommand(spec.name(), spec);
    actions.put(spec, parsed -> runInContext(command));
  }

  private int runInContext(Scaffold.NamedCommand command) {
    try {
      app.inContext(command.command());
      return 0;
    } catch (SetupException | ConfigException e) {
      err.println(e.getMessage());
    } catch (Exception e) {
      app.logger().error("The command {} failed", command.name(), e);
    }
    return 1;
  }

  private static CommandSpec spec(CommandSpec spec, String name, String description) {
    spec.name(name).usageMessage().description(description.replace("%", "%%"));
    return spec.optionsMap().containsKey("--help")
        ? spec
        : spec.addOption(
            OptionSpec.builder("--help").usageHelp(true).description("Shows this help.").build());
  }
}
