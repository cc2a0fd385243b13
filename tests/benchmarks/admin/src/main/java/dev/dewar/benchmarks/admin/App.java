package dev.dewar.benchmarks.admin;

import static dev.dewar.Web.redirect;
import static dev.dewar.Web.renderTemplateString;
import static dev.dewar.Web.urlFor;
import static dev.dewar.database.Database.db;

import dev.dewar.Dewar;
import dev.dewar.admin.Admin;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Passwords;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The admin behind a login. The arguments are the port, the database's URL and ada's password. */
public final class App {
  private static final String LOGIN =
      """
      <form method="post">
        {{ csrf_field() }}
        <input name="username"> <input name="password" type="password"> <button>Log in</button>
      </form>
      """;

  private App() {}

  public static void main(String[] args) {
    var app = new Dewar(App.class);
    app.config()
        .put("HOST", "127.0.0.1")
        .put("PORT", args[0])
        .put("SECRET_KEY", UUID.randomUUID().toString())
        .put("DATABASE_URL", args[1])
        .put("DATABASE_AUTO_UPGRADE", true);
    app.install(new Database(Article.class, Author.class, Tag.class, Staff.class));
    app.install(new Auth(App::staff).loginView("login"));

    var admin = app.install(new Admin(Auth.rolesRequired("admin")));
    admin
        .add(Article.class)
        .list("title", "author", "status", "publishedAt", "price")
        .search("title")
        .filter("status", "publishedAt", "tags");
    admin.add(Author.class).search("name");
    admin.add(Tag.class).search("name");

    app.get("/text", request -> "Hello, World!");
    app.get("/login", request -> renderTemplateString(LOGIN, Map.of())).endpoint("login");
    app.post("/login", App::logIn);
    app.onStart(() -> app.runInContext(() -> addAda(args[2])));
    app.run();
  }

  private static @Nullable Staff staff(String username) {
    return db().session().find(Staff.class, username);
  }

  private static Object logIn(Request request) {
    Staff user =
        Auth.authenticate(
            request.form().require("username"), request.form().require("password"), App::staff);
    if (user == null) {
      throw new Forbidden("The name or the password is wrong.");
    }
    Auth.loginUser(user);
    return redirect(urlFor("admin.index"));
  }

  private static void addAda(String password) {
    var ada = new Staff();
    ada.username = "ada";
    ada.passwordHash = Passwords.generatePasswordHash(password);
    db().transaction(() -> db().session().merge(ada));
  }
}
