package dev.dewar.benchmarks.data;

import com.zaxxer.hikari.HikariDataSource;
import dev.dewar.benchmarks.shared.Queries;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.SignedCookie;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the peers do behind their routes. The property "database" has a JDBC URL. */
public final class Site {
  public static final String HTML = "text/html; charset=utf-8";

  private static final TemplateEngine JTE = TemplateEngine.createPrecompiled(ContentType.Html);
  private static final HikariDataSource POOL = new HikariDataSource();

  static {
    POOL.setJdbcUrl(System.getProperty("database"));
  }

  private Site() {}

  public static String page(List<Row> rows) {
    var out = new StringOutput();
    JTE.render("rows.jte", rows, out);
    return out.toString();
  }

  public static Row row(int id) throws SQLException {
    try (var connection = POOL.getConnection()) {
      return Queries.row(connection, id);
    }
  }

  public static String pageOfQueries() throws SQLException {
    List<Row> rows;
    try (var connection = POOL.getConnection()) {
      rows = Queries.twentyRows(connection);
    }
    return page(rows);
  }

  public static String csrfToken(String user) {
    return SignedCookie.sign("csrf-" + user);
  }

  /** Checks the login, the token and the text, and stores the comment. Returns the status. */
  public static int comment(@Nullable String cookie, @Nullable String token, @Nullable String text)
      throws SQLException {
    String user = SignedCookie.user(cookie);
    if (user == null) {
      return 401;
    }
    if (!("csrf-" + user).equals(SignedCookie.user(token))
        || text == null
        || text.isBlank()
        || text.length() > 200) {
      return 400;
    }
    try (var connection = POOL.getConnection()) {
      Queries.addComment(connection, user, text);
    }
    return 303;
  }
}
