package dev.dewar;

/**
 * A command of the app's command line. It runs in an app context. A class may declare options with
 * picocli's annotations.
 */
@FunctionalInterface
public interface Command {
  void run() throws Exception;
}
