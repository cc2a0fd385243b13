package dev.dewar.admin;

import static dev.dewar.database.Database.db;

import dev.dewar.Dewar;
import dev.dewar.admin.shop.Shop;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The shop on each database, filled anew for each test. */
@ParameterizedClass(name = "{index}")
@MethodSource("databases")
abstract class ShopTest {
  /** A start takes longer than a class's tests, so the classes share each app. */
  private static final Map<String, Dewar> APPS = new HashMap<>();

  @Parameter String url;
  Dewar app;
  Browser south;

  static Stream<String> databases() {
    return Stream.concat(
        Stream.of("", "sqlite://"),
        Stream.of("TEST_POSTGRES_URL", "TEST_MARIADB_URL", "TEST_MYSQL_URL")
            .map(System::getenv)
            .filter(Objects::nonNull));
  }

  private static Dewar start(String url) {
    var app = new Dewar(ShopTest.class);
    app.config()
        .put("TESTING", true)
        .put("TEMPLATES_STRICT", true)
        .put("SECRET_KEY", "test")
        .put("DATABASE_URL", url)
        .put("DATABASE_TEMPORARY", true);
    new Shop(app, Path.of("target", "files"));
    Runtime.getRuntime().addShutdownHook(new Thread(app::close));
    return app.start();
  }

  @BeforeEach
  void fill() throws Exception {
    app = APPS.computeIfAbsent(url, ShopTest::start);
    app.runInContext(Shop::fill);
    south = as("south");
  }

  Browser as(String user) {
    return new Browser(app, user);
  }

  private <T> T inTransaction(Supplier<T> code) {
    var context = app.appContext();
    try (context) {
      return db().transaction(code::get);
    }
  }

  /** Returns the results of a query as texts, the columns with bars between them. */
  List<String> stored(String hql) {
    return inTransaction(
        () ->
            db().session().createSelectionQuery(hql, Object[].class).list().stream()
                .map(row -> String.join("|", Stream.of(row).map(String::valueOf).toList()))
                .toList());
  }

  void update(String hql) {
    inTransaction(() -> db().session().createMutationQuery(hql).executeUpdate());
  }

  long statementsOf(Runnable code) {
    var statistics = inTransaction(() -> db().session().getSessionFactory().getStatistics());
    long before = statistics.getPrepareStatementCount();
    code.run();
    return statistics.getPrepareStatementCount() - before;
  }
}
