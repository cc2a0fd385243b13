package dev.dewar.samples.blog;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.g;
import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.session;
import static dev.dewar.Web.urlFor;

import dev.dewar.Blueprint;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Key;
import dev.dewar.Post;
import dev.dewar.Template;
import dev.dewar.View;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Registering, logging in and logging out. */
final class Auth {
  /** Templates read it as {@code g.user}. */
  static final Key<Users.User> USER = Key.named("user");

  @Template("auth/register.html")
  record RegisterPage() {}

  @Template("auth/login.html")
  record LoginPage() {}

  private static final int MAX_NAME_LENGTH = 40;
  private static final int MIN_PASSWORD_LENGTH = 8;

  private final Users users;

  Auth(Users users) {
    this.users = users;
  }

  Blueprint blueprint() {
    var auth = new Blueprint("auth", Auth.class).urlPrefix("/auth");
    auth.views(this);
    auth.beforeAppRequest(this::loadUser);
    auth.recordOnce(
        setup -> setup.app().decorator(LoginRequired.class, annotation -> Auth::requireLogin));
    return auth;
  }

  private @Nullable Object loadUser(Request request) throws SQLException {
    Long id = "static".equals(request.endpoint()) ? null : session().get("user_id", Long.class);
    if (id != null) {
      g().put(USER, users.find(id).orElse(null));
    }
    return null;
  }

  private static View requireLogin(View view) {
    return request -> g().get(USER) == null ? redirect(urlFor("auth.login")) : view.handle(request);
  }

  @Get("/register")
  RegisterPage register() {
    return new RegisterPage();
  }

  @Post("/register")
  Response createAccount(@Form String username, @Form String password) throws SQLException {
    String name = username.strip();
    if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
      flash("Choose a name of 1 to " + MAX_NAME_LENGTH + " characters.", "error");
    } else if (password.length() < MIN_PASSWORD_LENGTH) {
      flash("Choose a password of at least " + MIN_PASSWORD_LENGTH + " characters.", "error");
    } else if (!users.add(name, password)) {
      flash("The name " + name + " is taken.", "error");
    } else {
      flash("Your account is ready. Log in to write.");
      return redirect(urlFor(".login"));
    }
    return makeResponse(register()).status(422);
  }

  @Get("/login")
  LoginPage login() {
    return new LoginPage();
  }

  @Post("/login")
  Response startSession(@Form String username, @Form String password) throws SQLException {
    Optional<Users.User> user = users.authenticate(username.strip(), password);
    if (user.isEmpty()) {
      flash("The name or the password is wrong.", "error");
      return makeResponse(login()).status(422);
    }
    session().clear();
    session().put("user_id", user.get().id());
    return redirect(urlFor("blog.index"));
  }

  @Post("/logout")
  Response logout() {
    session().clear();
    flash("You are logged out.");
    return redirect(urlFor("blog.index"));
  }
}
