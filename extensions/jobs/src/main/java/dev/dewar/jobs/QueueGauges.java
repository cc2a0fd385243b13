package dev.dewar.jobs;

import static dev.dewar.database.Database.db;

import com.github.kagkarlsson.scheduler.jdbc.JdbcCustomization;
import dev.dewar.Dewar;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;

/**
 * The numbers that tell whether the workers keep up. Each is one query, made when it is asked for.
 */
final class QueueGauges {
  private static final String DUE =
      " from scheduled_tasks where picked = false and task_name not like 'cron:%' and"
          + " execution_time <= ?";

  private QueueGauges() {}

  static void addTo(Dewar app) {
    app.gauge(
        "jobs.due",
        "Jobs whose time has come, and that no worker has taken",
        () -> count("select count(*)" + DUE));
    app.gauge("jobs.delay.seconds", "How long the first of them has waited", QueueGauges::delay);
    app.gauge(
        "jobs.failed",
        "Jobs that have no tries left",
        () -> count("select count(*) from failed_jobs where failed_at <= ?"));
  }

  private interface Reading {
    long of(ResultSet rows, JdbcCustomization dialect) throws SQLException;
  }

  private static long count(String sql) throws SQLException {
    return ask(sql, (rows, dialect) -> rows.next() ? rows.getLong(1) : 0);
  }

  private static long delay() throws SQLException {
    return ask(
        "select execution_time" + DUE + " order by execution_time limit 1",
        (rows, dialect) ->
            rows.next()
                ? Duration.between(dialect.getInstant(rows, "execution_time"), Instant.now())
                    .toSeconds()
                : 0);
  }

  /** On the side pool, since the numbers matter most when the sessions' pool is used up. */
  private static long ask(String sql, Reading reading) throws SQLException {
    try (var connection = db().dataSource().getConnection();
        var statement = connection.prepareStatement(sql)) {
      JdbcCustomization dialect = Dialects.of(connection);
      dialect.setInstant(statement, 1, Instant.now());
      try (var rows = statement.executeQuery()) {
        return reading.of(rows, dialect);
      }
    }
  }
}
