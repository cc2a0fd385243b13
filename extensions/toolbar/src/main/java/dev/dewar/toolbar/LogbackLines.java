package dev.dewar.toolbar;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.hasAppContext;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import dev.dewar.Activity;
import dev.dewar.Dewar;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes an activity of each line that Logback gets in one of the app's contexts, as Dewar's own log
 * does.
 */
final class LogbackLines extends UnsynchronizedAppenderBase<ILoggingEvent> {
  private final Dewar app;

  private LogbackLines(Dewar app) {
    this.app = app;
  }

  static void addTo(Dewar app) {
    if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logback) {
      var lines = new LogbackLines(app);
      lines.setContext(logback);
      lines.start();
      var root = logback.getLogger(Logger.ROOT_LOGGER_NAME);
      root.addAppender(lines);
      app.onClose(() -> root.detachAppender(lines));
    }
  }

  @Override
  protected void append(ILoggingEvent line) {
    if (hasAppContext() && currentApp().equals(app)) {
      var activity = new Activity("log", String.valueOf(line.getFormattedMessage()));
      activity.details().put("level", line.getLevel().toString());
      if (line.getThrowableProxy() instanceof ThrowableProxy error) {
        activity.details().put("error", error.getThrowable());
      }
      activity.run(app, () -> activity);
    }
  }
}
