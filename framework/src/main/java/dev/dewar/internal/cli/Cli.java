package dev.dewar.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.dewar.SetupException;
import dev.dewar.internal.lifecycle.Lifecycle;
import dev.dewar.internal.setup.Mount;
import dev.dewar.internal.setup.ScopeSetup;
import dev.dewar.toolkit.internal.Text;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Parses an app's command line, and runs the command. A start with no arguments never loads it, or
 * picocli.
 */
final class Cli {
  private final Lifecycle app;
  private final CommandLine root;
  private final IdentityHashMap<CommandSpec, Subcommand.Action> actions = new IdentityHashMap<>();

  Cli(Lifecycle app) {
    this.app = app;
    root =
        new CommandLine(
            described(
                CommandSpec.create(),
                app.setup.anchor.getSimpleName(),
                "With no command, serves the app. Settings come from .env and from DEWAR_*"
                    + " variables."));
    root.getCommandSpec().usageMessage().synopsisSubcommandLabel("[COMMAND]");
    new BuiltInCommands(app).all().forEach(this::add);
    for (Mount mount : app.setup.mounts) {
      for (ScopeSetup.NamedCommand own : mount.setup.commands.values()) {
        add(
            new Subcommand(
                (mount.name.replace('.', ' ') + " " + own.name()).strip(),
                own.description(),
                CommandSpec.forAnnotatedObjectLenient(own.command()),
                parsed -> app.runInContext(own.command())));
      }
    }
  }

  private void add(Subcommand command) {
    List<String> words = Text.split(command.name(), ' ');
    CommandLine group = root;
    for (String word : words.subList(0, words.size() - 1)) {
      if (!group.getSubcommands().containsKey(word)) {
        group.addSubcommand(
            word,
            described(
                CommandSpec.create(), word, "A group of commands. See '" + word + " --help'."));
      }
      group = requireNonNull(group.getSubcommands().get(word));
    }
    String last = words.get(words.size() - 1);
    if (group.getSubcommands().containsKey(last)) {
      throw new SetupException(
          "There are two commands named " + Text.quote(command.name()) + ". Rename one.");
    }
    group.addSubcommand(last, described(command.options(), last, command.description()));
    actions.put(command.options(), command.action());
  }

  private static CommandSpec described(CommandSpec spec, String name, String description) {
    spec.name(name)
        .usageMessage()
        .sortOptions(false)
        .sortSynopsis(false)
        .description(description.replace("%", "%%"));
    String[] flags =
        Stream.of("-h", "--help")
            .filter(flag -> !spec.optionsMap().containsKey(flag))
            .toArray(String[]::new);
    return flags.length == 0
        ? spec
        : spec.addOption(
            OptionSpec.builder(flags).usageHelp(true).description("Shows this help.").build());
  }

  /** Returns the exit status: 0, 1 for a failure, or 2 for wrong arguments. */
  int execute(String... args) {
    return root.setOut(writer(System.out))
        .setErr(writer(System.err))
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
    ParseResult chosen = last;
    Subcommand.Action action = actions.get(chosen.commandSpec());
    if (action == null) {
      throw new CommandLine.ParameterException(
          chosen.commandSpec().commandLine(), "Name a command.");
    }
    return ExitStatus.of(app, () -> action.run(chosen));
  }
}
