package dev.dewar.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.lifecycle.Lifecycle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns an app's arguments into an exit status. With no arguments it serves, and never loads the
 * parser.
 */
public final class CommandRunner {
  private final Lifecycle app;
  // Kept, since picocli then resets a command's options to their first values at each run.
  private @Nullable Cli cli;

  public CommandRunner(Lifecycle app) {
    this.app = app;
  }

  /** The app's commands may have changed. */
  public void forget() {
    cli = null;
  }

  public int execute(String... args) {
    if (args.length == 0) {
      return ExitStatus.of(app, () -> Serving.run(app, List.of()));
    }
    if (cli == null && ExitStatus.of(app, () -> cli = new Cli(app)) != 0) {
      return 1;
    }
    return requireNonNull(cli).execute(args);
  }
}
