package dev.dewar.rest;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.g;

import dev.dewar.Key;
import dev.dewar.View;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.InternalServerError;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Answers for a database that is away. A 503 asks the client to try again, and so is right only
 * while no commit has been sent.
 */
final class Outages {
  private static final Key<Boolean> COMMITTING = Key.named("rest_committing");
  private static final Duration RETRY_AFTER = Duration.ofSeconds(5);
  private static final int MAX_CAUSES = 20;

  private Outages() {}

  /** It stands outside the guards, which may load their user from the database. */
  static View answering(View view) {
    return request -> {
      try {
        return view.handle(request);
      } catch (Exception failure) {
        if (failure instanceof HttpException || !isOutage(failure)) {
          throw failure;
        }
        throw answerTo(request, failure);
      }
    };
  }

  static void noteThatTheCommitFollows() {
    g().put(COMMITTING, true);
  }

  private static HttpException answerTo(Request request, Exception failure) {
    if (g().get(COMMITTING) != null) {
      currentApp().logger().error("The database went away as {} committed", request, failure);
      return new InternalServerError(
          "The database went away, and the change may have been stored. Check before you repeat"
              + " it.",
          failure);
    }
    // A trace for each request of an outage would bury the rest of the log.
    currentApp().logger().warn("{} found the database away: {}", request, failure.getMessage());
    return new ServiceUnavailable(
        "The database cannot be reached just now. Nothing was changed.", RETRY_AFTER);
  }

  private static boolean isOutage(Exception failure) {
    return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(MAX_CAUSES)
        .anyMatch(cause -> cause instanceof SQLException refusal && isOfTheConnection(refusal));
  }

  /** The states are those of a lost connection, and of a PostgreSQL that stops or starts. */
  private static boolean isOfTheConnection(SQLException refusal) {
    return refusal instanceof SQLTransientConnectionException
        || String.valueOf(refusal.getSQLState()).matches("08...|57P0[123]")
        || String.valueOf(refusal.getMessage()).startsWith("[SQLITE_BUSY");
  }
}
