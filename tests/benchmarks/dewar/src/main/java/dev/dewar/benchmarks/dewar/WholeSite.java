package dev.dewar.benchmarks.dewar;

import static dev.dewar.Web.redirect;
import static dev.dewar.Web.renderTemplate;

import dev.dewar.Dewar;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.benchmarks.shared.Queries;
import dev.dewar.benchmarks.shared.Row;
import dev.dewar.benchmarks.shared.Sleep;
import dev.dewar.database.Database;
import dev.dewar.forms.Forms;
import dev.dewar.toolkit.http.BadRequest;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.Map;

/** The workloads with a database, a login and a form. The property "database" has a JDBC URL. */
final class WholeSite {
  /** A row, for Hibernate. */
  @Entity(name = "Item")
  static class Item {
    @Id int id;
    String name = "";
    String note = "";
  }

  record User(String loginId, String passwordHash) implements Account {}

  record Comment(@NotBlank @Size(max = 200) String text) {}

  private static final User ADA = new User("ada", "none");

  private WholeSite() {}

  static Dewar create(int routes) {
    Dewar app = App.create(routes, Forms.csrfExempt());
    app.config().put("DATABASE_URL", System.getProperty("database"));
    Database db = app.install(new Database(Item.class));
    app.install(new Auth(Map.of("ada", ADA)::get));
    app.install(new Forms());

    app.get(
        "/row/<int:id>",
        request ->
            db.jdbc(connection -> Queries.row(connection, request.viewArg("id", Integer.class))));
    app.get(
        "/entity/<int:id>",
        request -> {
          Item item = db.getOr404(Item.class, request.viewArg("id", Integer.class));
          return new Row(item.id, item.name, item.note);
        });
    app.get(
        "/queries",
        request -> renderTemplate("rows.html", Map.of("rows", db.jdbc(Queries::twentyRows))));
    app.get("/sleep", request -> Sleep.briefly());
    app.get(
        "/form",
        request -> {
          Auth.loginUser(ADA);
          return Forms.csrfToken();
        });
    app.post(
            "/form",
            request -> {
              Comment comment =
                  Forms.form(Comment.class).validateOnSubmit().orElseThrow(BadRequest::new);
              db.jdbc(
                  connection ->
                      Queries.addComment(
                          connection, Auth.currentUser(User.class).loginId(), comment.text()));
              return redirect("/page", 303);
            })
        .decorate(Auth.loginRequired());
    return app;
  }
}
