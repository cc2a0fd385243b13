package dev.dewar.jobs;

import static dev.dewar.database.Database.db;

import java.net.URL;
import java.sql.Connection;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

@EnabledIfEnvironmentVariable(named = "TEST_POSTGRES_URL", matches = ".+")
class OnPostgresqlTest extends JobsContract {
  private static final String URL = System.getenv("TEST_POSTGRES_URL");

  @Override
  Map<String, Object> database() {
    return Map.of("DATABASE_URL", URL, "DATABASE_TEMPORARY", true);
  }

  @Override
  String sameDatabase() {
    return URL + "?currentSchema=" + db().jdbc(Connection::getSchema);
  }
}
