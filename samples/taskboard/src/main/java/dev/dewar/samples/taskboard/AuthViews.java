package dev.dewar.samples.taskboard;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;
import static dev.dewar.auth.Auth.authenticate;
import static dev.dewar.auth.Auth.loginUser;
import static dev.dewar.auth.Auth.logoutUser;
import static dev.dewar.auth.Auth.nextUrl;
import static dev.dewar.auth.Auth.userOfToken;
import static dev.dewar.database.Database.db;

import dev.dewar.Blueprint;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.Route;
import dev.dewar.Template;
import dev.dewar.database.Transactional;
import dev.dewar.forms.Forms;
import dev.dewar.forms.HtmlForm;
import dev.dewar.forms.Input;
import dev.dewar.mail.MailMessage;
import dev.dewar.toolkit.http.Response;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.util.Optional;

/**
 * Registering, logging in and resetting a password. No page tells whether an address has an
 * account. Tokens go in the query, which is never logged.
 */
record AuthViews(Mails mails) {
  record Registration(
      @NotBlank @Size(max = 100) String name,
      @NotBlank @Email @Size(max = 254) String email,
      @NotEmpty @Size(min = 10) String password) {
    Registration {
      // Refuses an address that mail cannot be sent to.
      email = new MailMessage.Address(email, name).email();
    }
  }

  record Login(
      @NotBlank @Email String email,
      @NotEmpty String password,
      @Input(label = "Keep me logged in") boolean remember) {}

  record Forgotten(@NotBlank @Email String email) {}

  record NewPassword(@NotEmpty @Size(min = 10) @Input(label = "New password") String password) {}

  @Template("auth/register.html")
  record RegisterPage(HtmlForm<Registration> form) {}

  @Template("auth/login.html")
  record LoginPage(HtmlForm<Login> form) {}

  @Template("auth/forgot.html")
  record ForgotPage(HtmlForm<Forgotten> form) {}

  @Template("auth/reset.html")
  record ResetPage(HtmlForm<NewPassword> form) {}

  Blueprint blueprint() {
    var auth = new Blueprint("auth", App.class).urlPrefix("/auth");
    auth.views(this);
    return auth;
  }

  @Route(
      value = "/register",
      methods = {"GET", "POST"})
  @Transactional
  Object register() {
    var form = Forms.form(Registration.class);
    Registration given = form.validateOnSubmit().orElse(null);
    if (given == null) {
      return new RegisterPage(form);
    }
    var user = new User(given.email, given.name, given.password);
    User known = User.withEmail(given.email);
    if (known != null) {
      mails.reset.enqueue(new Mails.ToUser(known.id));
    } else {
      db().session().persist(user);
      mails.confirmation.enqueue(new Mails.ToUser(user.id));
    }
    return toLogin("We have sent you a mail. Open the link in it to go on.");
  }

  @Route(
      value = "/login",
      methods = {"GET", "POST"})
  @Transactional
  Object login(@Query Optional<String> token) {
    var form = Forms.form(Login.class);
    Login given = form.validateOnSubmit().orElse(null);
    User user = given == null ? null : authenticate(given.email, given.password, User::withEmail);
    // The link alone is not enough: its reader may not be the one who chose the password.
    if (user != null
        && token.isPresent()
        && user.equals(userOfToken(User.class, token.get(), "confirm", Duration.ofDays(3)))) {
      user.confirmed = true;
    }
    if (given != null && user != null && user.confirmed) {
      loginUser(user, given.remember);
      return redirect(nextUrl(urlFor("teams.index")));
    }
    if (user != null) {
      mails.confirmation.enqueue(new Mails.ToUser(user.id));
      form.addError("Confirm your address first. We have sent you the link again.");
    } else if (given != null) {
      form.addError("The address or the password is wrong.");
    }
    return new LoginPage(form);
  }

  @Post("/logout")
  Response logout() {
    logoutUser();
    return toLogin("You are logged out.");
  }

  @Route(
      value = "/forgot",
      methods = {"GET", "POST"})
  Object forgot() {
    var form = Forms.form(Forgotten.class);
    Optional<Forgotten> given = form.validateOnSubmit();
    given
        .map(who -> User.withEmail(who.email))
        .ifPresent(user -> mails.reset.enqueue(new Mails.ToUser(user.id)));
    return given.isEmpty()
        ? new ForgotPage(form)
        : toLogin("If that address has an account, we have sent it a link.");
  }

  @Route(
      value = "/reset",
      methods = {"GET", "POST"})
  @Transactional
  Object reset(@Query String token) {
    User user = userOfToken(User.class, token, "reset", Duration.ofHours(1));
    if (user == null) {
      throw abort(410, "This link is used or too old. Ask for a new one from the login page.");
    }
    var form = Forms.form(NewPassword.class);
    NewPassword given = form.validateOnSubmit().orElse(null);
    if (given == null) {
      return new ResetPage(form);
    }
    user.changePassword(given.password);
    user.confirmed = true;
    return toLogin("Your password is changed. You can log in.");
  }

  private static Response toLogin(String message) {
    flash(message);
    return redirect(urlFor(".login"));
  }
}
