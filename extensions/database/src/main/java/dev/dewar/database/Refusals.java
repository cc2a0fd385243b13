package dev.dewar.database;

import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.HttpException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Turns a database's refusal of a value into a 400, since the value came from the client. */
final class Refusals {
  private static final int MAX_CAUSES = 20;

  private static final Pattern OF_A_CHECK =
      Pattern.compile(
          "(?i)check constraint|` failed for|Data truncated for|value for enum|Value not"
              + " permitted");

  private Refusals() {}

  /** Returns null for any other failure. */
  static @Nullable HttpException asBadRequest(Throwable failure, Logger log) {
    SQLException refusal = cause(failure);
    String reason = refusal == null ? null : reason(refusal);
    if (refusal != null && OF_A_CHECK.matcher(String.valueOf(refusal.getMessage())).find()) {
      log.warn(
          "A check of the database refused a value. If an enum has a new constant, draft a"
              + " migration with 'db migrate -m NAME'");
    }
    if (reason == null) {
      return null;
    }
    // The app may lack a constraint that would have named the field.
    log.warn(
        "The database refused a value, so the answer is a 400. {} If the entity allows it, 'db"
            + " check' shows whether a migration is missing.",
        reason,
        failure);
    return new BadRequest(reason);
  }

  private static @Nullable String reason(SQLException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return switch (stateOf(refusal)) {
      case "22021", "22P05" ->
          message.contains("0x00") || message.contains("\\u0000")
              ? "A text holds a NUL character, which the database cannot take."
              : "A text holds a character that the database cannot take.";
      case "22001" -> "A value is too long for the database.";
      case "54000" -> message.contains("index") ? "A value is too long for the database." : null;
      case "22003" -> "A number is too large for the database.";
      case "22008" -> "A date is out of the database's range.";
      default -> null;
    };
  }

  /** Returns the driver's own exception, which is the innermost; null if there is none. */
  static @Nullable SQLException cause(Throwable failure) {
    return causes(failure)
        .filter(SQLException.class::isInstance)
        .map(SQLException.class::cast)
        .reduce((outer, inner) -> inner)
        .orElse(null);
  }

  static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
  }

  /**
   * MySQL's driver gives one state to all that does not fit, and none to a date in a comparison.
   */
  private static String stateOf(SQLException refusal) {
    String state = String.valueOf(refusal.getSQLState());
    if (state.equals("HY000") && refusal.getErrorCode() == 1525) {
      return String.valueOf(refusal.getMessage()).matches("(?s).*Incorrect (DATE|TIME).*")
          ? "22008"
          : state;
    }
    if (!state.equals("22001")) {
      return state;
    }
    return switch (refusal.getErrorCode()) {
      case 1264, 1690 -> "22003";
      case 1292 -> "22008";
      default -> state;
    };
  }
}
