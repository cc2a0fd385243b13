package dev.dewar;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns an app's arguments into an exit status. With no arguments it serves, and never loads the
 * parser.
 */
final class CommandRunner {
  private final Dewar app;
  // Kept, since picocli then resets a command's options to their first values at each run.
  private @Nullable Cli cli;

  CommandRunner(Dewar app) {
    this.app = app;
  }

  /** The app's commands may have changed. */
  void forget() {
    cli = null;
  }

  int execute(String... args) {
    if (args.length == 0) {
      return statusOf(app, () -> Serving.run(app, List.of()));
    }
    return statusOf(app, () -> cli = cli != null ? cli : new Cli(app)) != 0
        ? 1
        : requireNonNull(cli).execute(args);
  }

  static int statusOf(Dewar app, Command command) {
    try {
      command.run();
      return 0;
    } catch (CommandException | SetupException | ConfigException e) {
      System.err.println(e.getMessage());
    } catch (Exception e) {
      app.logger().error("The command failed", e);
    }
    return 1;
  }
}
