package dev.dewar.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Dewar;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.stream.Stream;

/**
 * Runs an app's commands in a test. It captures System.out and System.err, which the whole JVM
 * shares, so runs take turns. Safe for several threads.
 *
 * <pre>{@code
 * assertEquals(0, new CliRunner(app).invoke("greet", "--name", "Ada").status());
 * }</pre>
 */
public final class CliRunner {
  /**
   * What a command printed, and its exit status: 0, 1 for a failure, or 2 for wrong arguments.
   * Immutable.
   */
  public record Result(int status, String out, String err) {}

  private final Dewar app;

  /** Makes a runner for an app. Closing the app stays the test's to do. */
  public CliRunner(Dewar app) {
    this.app = app;
  }

  /** Runs a command, and returns its status and output. The app stays open. */
  public Result invoke(String command, String... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    Charset charset = Charset.defaultCharset().equals(US_ASCII) ? UTF_8 : Charset.defaultCharset();
    synchronized (CliRunner.class) {
      PrintStream realOut = System.out;
      PrintStream realErr = System.err;
      System.setOut(new PrintStream(out, true, charset));
      System.setErr(new PrintStream(err, true, charset));
      try {
        int status =
            app.execute(
                Stream.concat(Stream.of(command), Stream.of(arguments)).toArray(String[]::new));
        return new Result(status, out.toString(charset), err.toString(charset));
      } finally {
        System.setOut(realOut);
        System.setErr(realErr);
      }
    }
  }
}
