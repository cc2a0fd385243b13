package dev.dewar.toolkit.internal.logging;

import static java.util.Objects.requireNonNull;

import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.helpers.NOPLoggerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Where Dewar gets its loggers: from the app's SLF4J backend, or from {@link ConsoleLogging} if it
 * has none.
 *
 * <p>The fallback is not declared as a service, because SLF4J would then warn of two providers in
 * every app that has a backend.
 */
public final class Logs {
  private static final String PROVIDER = "slf4j.provider";
  private static final String VERBOSITY = "slf4j.internal.verbosity";
  private static final ILoggerFactory FACTORY = bind();

  private Logs() {}

  public static Logger of(Class<?> owner) {
    return FACTORY.getLogger(owner.getName());
  }

  /**
   * Call before a library first asks SLF4J for a logger, which would warn if there is no backend.
   */
  public static void prepare() {
    requireNonNull(FACTORY);
  }

  /** Returns the fields that the lines of this thread carry: SLF4J's MDC, if it has one. */
  public static MDCAdapter fields() {
    return FACTORY instanceof ConsoleLogging ? ConsoleLogging.FIELDS : MDC.getMDCAdapter();
  }

  /** Gives this thread's lines a field, until the result is run. */
  public static Runnable withField(String name, String value) {
    MDCAdapter fields = fields();
    String before = fields.get(name);
    fields.put(name, value);
    return before == null ? () -> fields.remove(name) : () -> fields.put(name, before);
  }

  /** Says whether Dewar prints the log itself, since the app has no backend. */
  public static boolean isOwn() {
    return ConsoleLogging.FIELDS.equals(fields());
  }

  public static void printJson(boolean json) {
    ConsoleLogging.printsJson = json;
  }

  /** Hands each line that Dewar prints itself to the listener too, on the thread that logs it. */
  public static void listen(Consumer<LogEntry> listener) {
    ConsoleLogging.listener = listener;
  }

  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  private static ILoggerFactory bind() {
    // The properties belong to the whole JVM, where other web apps have their own SLF4J. So they
    // are set for this one call, under a lock that every copy of this class shares.
    synchronized (System.class) {
      if (System.getProperty(PROVIDER) == null && !hasBackend()) {
        String verbosity = System.setProperty(VERBOSITY, "WARN");
        System.setProperty(PROVIDER, ConsoleLogging.class.getName());
        try {
          return factory();
        } finally {
          System.clearProperty(PROVIDER);
          if (verbosity == null) {
            System.clearProperty(VERBOSITY);
          } else {
            System.setProperty(VERBOSITY, verbosity);
          }
        }
      }
      return factory();
    }
  }

  private static ILoggerFactory factory() {
    ILoggerFactory bound = LoggerFactory.getILoggerFactory();
    // SLF4J has given up if the app asked it for a logger before Dewar was loaded.
    return bound instanceof NOPLoggerFactory && !hasBackend()
        ? new ConsoleLogging()
        : LoggerFactory::getLogger;
  }

  private static boolean hasBackend() {
    return ServiceLoader.load(SLF4JServiceProvider.class, LoggerFactory.class.getClassLoader())
        .stream()
        .findAny()
        .isPresent();
  }
}
