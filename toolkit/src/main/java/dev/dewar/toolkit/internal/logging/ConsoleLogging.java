package dev.dewar.toolkit.internal.logging;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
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

  static final ThreadFields FIELDS = new ThreadFields();

  // The process has one console, so these two are not an app's own.
  static volatile boolean printsJson;
  static volatile @Nullable Consumer<LogEntry> listener;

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
    return FIELDS;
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
      String message = String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments));
      var entry = new LogEntry(level.toString(), name, message, error, FIELDS.current());
      System.err.println(printsJson ? entry.asJson() : entry.asText());
      Consumer<LogEntry> told = listener;
      if (told != null) {
        told.accept(entry);
      }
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
