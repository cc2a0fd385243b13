package dev.dewar.internal.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/**
 * One command of the command line.
 *
 * @param name if it has several words, the command is in a group
 */
record Subcommand(String name, String description, CommandSpec options, Action action) {
  /** What a command does with its arguments. */
  interface Action {
    void run(ParseResult parsed) throws Exception;
  }
}
