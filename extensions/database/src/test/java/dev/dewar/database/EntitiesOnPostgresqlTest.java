package dev.dewar.database;

import static dev.dewar.database.Database.db;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Context;
import dev.dewar.Dewar;
import java.net.URL;
import java.sql.Connection;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledIfEnvironmentVariable(named = "TEST_POSTGRES_URL", matches = ".+")
class EntitiesOnPostgresqlTest extends EntityContract {
  private static final String URL = System.getenv("TEST_POSTGRES_URL");

  /** Owns the temporary schema that the lasting settings lead to. */
  @AutoClose private final Dewar owner = new Dewar(EntitiesOnPostgresqlTest.class);

  @Override
  Map<String, String> lasting() {
    owner.config().putAll(temporary());
    Database database = owner.install(new Database());
    Context context = owner.appContext();
    try (context) {
      return Map.of("DATABASE_URL", URL + "?currentSchema=" + database.jdbc(Connection::getSchema));
    }
  }

  @Override
  Map<String, Object> temporary() {
    return Map.of("DATABASE_URL", URL, "DATABASE_TEMPORARY", true);
  }

  @ParameterizedTest
  @CsvSource({"GET, /search?name=a%00", "POST, /users?email=%00"})
  void aNulIsA400ThatNamesIt(String method, String target) {
    var answer = client.open(method, target, request -> {});
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.text()).contains("NUL");
  }

  @Test
  void aDuplicateInAnIndexOnAnExpressionNamesItsField() throws Exception {
    app.runInContext(
        () ->
            db().transaction(
                    () ->
                        db().session()
                            .createNativeMutationQuery(
                                "create unique index on \"user\" (lower(email_address))")
                            .executeUpdate()));
    app.extension(Database.class).conflictOnDuplicate();
    client.post("/users?email=a");
    assertThat(client.post("/users?email=A").text()).contains("The emailAddress is already taken.");
  }

  @Test
  void everyKeywordOfPostgresqlIsQuoted() throws Exception {
    app.runInContext(
        () ->
            assertThat(
                    db().session()
                        .createNativeQuery(
                            "select word from pg_get_keywords() where catcode in ('R', 'T')",
                            String.class)
                        .list())
                .hasSizeGreaterThan(80)
                .allMatch(SqlNames::isKeyword));
  }
}
