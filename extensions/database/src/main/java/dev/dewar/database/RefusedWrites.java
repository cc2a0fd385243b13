package dev.dewar.database;

import com.zaxxer.hikari.SQLExceptionOverride;
import java.sql.SQLException;

/** Sees each exception on a pool's connections, and reports those that say "read-only". */
@SuppressWarnings("SameNameButDifferent") // The pool has a type of its own named Override.
record RefusedWrites(Runnable report) implements SQLExceptionOverride {
  private static final String READ_ONLY = "25006";

  @java.lang.Override
  public Override adjudicate(SQLException failure) {
    if (READ_ONLY.equals(failure.getSQLState())) {
      report.run();
    }
    return Override.CONTINUE_EVICT;
  }
}
