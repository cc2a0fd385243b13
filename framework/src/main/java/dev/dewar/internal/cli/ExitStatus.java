package dev.dewar.internal.cli;

import dev.dewar.Command;
import dev.dewar.CommandException;
import dev.dewar.ConfigException;
import dev.dewar.SetupException;
import dev.dewar.internal.lifecycle.Lifecycle;

/** Runs a command, and tells the user why if it fails. */
final class ExitStatus {
  private ExitStatus() {}

  static int of(Lifecycle app, Command command) {
    try {
      command.run();
      return 0;
    } catch (CommandException | SetupException | ConfigException e) {
      System.err.println(e.getMessage());
    } catch (Exception e) {
      app.setup.logger().error("The command failed", e);
    }
    return 1;
  }
}
