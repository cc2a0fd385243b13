package dev.dewar.samples.taskboard;

import static dev.dewar.Web.redirect;
import static dev.dewar.Web.session;
import static dev.dewar.Web.urlFor;
import static dev.dewar.i18n.I18n.gettext;

import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.Template;
import dev.dewar.auth.Auth;
import dev.dewar.billing.Billing;
import dev.dewar.billing.Price;
import dev.dewar.database.Transactional;
import dev.dewar.toolkit.http.Conflict;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.util.List;
import java.util.Optional;
import org.hibernate.exception.ConstraintViolationException;
import org.jspecify.annotations.Nullable;

/** The pages for everyone: the landing page, the language and errors. */
final class SiteViews {
  @Template("index.html")
  record IndexPage(List<Price> prices, int freeMembers) {}

  @Template("error.html")
  record ErrorPage(HttpException error) {}

  void addTo(Dewar app) {
    var site = new Blueprint("site", App.class);
    site.views(this);
    app.registerBlueprint(site);
    app.errorHandler(HttpException.class, ErrorPage::new);
    app.errorHandler(
        ConstraintViolationException.class,
        error ->
            new Conflict(gettext("Another request made the same change just now. Try again.")));
  }

  static @Nullable String languageOf(Request request) {
    return Auth.optionalUser(User.class)
        .map(user -> user.language)
        .orElseGet(() -> session().get("language", String.class));
  }

  @Get("/")
  IndexPage index() {
    return new IndexPage(Billing.billing().prices(), Plans.FREE_MEMBERS);
  }

  @Post("/language")
  @Transactional
  Response language(
      @Form @jakarta.validation.constraints.Pattern(regexp = "en|de") String language) {
    session().put("language", language);
    Auth.optionalUser(User.class).ifPresent(user -> user.language = language);
    return redirect(Auth.nextUrl(urlFor(".index")));
  }

  /** Bookmarks and mails from the first release lead here. */
  @Get("/auth/<page>")
  Response moved(String page, @Query Optional<String> token) {
    return redirect(
        urlFor(token.isPresent() || page.equals("forgot") ? "account.forgot" : "account.login"));
  }
}
