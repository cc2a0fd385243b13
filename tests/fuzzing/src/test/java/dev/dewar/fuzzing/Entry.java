package dev.dewar.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;

/** What Jazzer calls. */
public final class Entry {
  private static Parser parser;

  private Entry() {}

  public static void fuzzerInitialize(String[] arguments) {
    parser = Parser.valueOf(arguments[0]);
    // Starts Jackson and the apps, which would count as a hang of the first input.
    parser.seeds.forEach(seed -> fuzzerTestOneInput(seed.getBytes(UTF_8)));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    parser.check.accept(input);
  }
}
