package dev.dewar.toolkit.internal.logging;

import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** The SLF4J backend of an app that has none: INFO and above, on standard error. */
public final class ConsoleLogging implements SLF4JServiceProvider, ILoggerFactory {
  /**
   * The libraries under Dewar, which tell of each step of their start. They print only warnings and
   * errors.
   */
  private static final List<String> QUIET =
      List.of(
          "org.eclipse.jetty",
          "io.pebbletemplates",
          "org.hibernate",
          "com.zaxxer.hikari",
          "org.flywaydb",
          "com.password4j",
          "com.github.kagkarlsson");

  private final IMarkerFactory markers = new BasicMarkerFactory();

  @Override
  public Logger getLogger(String name) {
    return new ConsoleLogger(name, QUIET.stream().noneMatch(name::startsWith));
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return this;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  @Override
  public void initialize() {}

  private static final class ConsoleLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    private final boolean info;

    ConsoleLogger(String name, boolean info) {
      this.name = name;
      this.info = info;
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level,
        @Nullable Marker marker,
        String pattern,
        Object @Nullable [] arguments,
        @Nullable Throwable error) {
      var text = new StringWriter().append(MessageFormatter.basicArrayFormat(pattern, arguments));
      if (error != null) {
        error.printStackTrace(new PrintWriter(text.append('\n')));
      }
      // Later lines are indented, so that no message can pass for an entry of its own.
      String lines =
          text.toString()
              .lines()
              .map(line -> Text.printable(line.replace("\t", "  ")))
              .collect(joining(System.lineSeparator() + "  "));
      System.err.println(
          Instant.now().truncatedTo(ChronoUnit.SECONDS)
              + " "
              + level
              + " "
              + name.substring(name.lastIndexOf('.') + 1)
              + ": "
              + lines);
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
      return null;
    }

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return false;
    }

    @Override
    public boolean isInfoEnabled() {
      return info;
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }
  }
}
