package dev.dewar.sso;

import dev.dewar.Blueprint;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.SetupException;
import dev.dewar.auth.Account;
import dev.dewar.auth.Auth;
import dev.dewar.auth.Identity;
import dev.dewar.look.Look;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets visitors log in through other services. {@code /sso/NAME} starts a login, and the endpoint
 * {@code sso.index} lists the providers. It needs {@link Auth}. Once set-up has ended, it is safe
 * for several threads.
 *
 * <pre>{@code
 * app.install(new Auth(users::byId).loginView("sso.index"));
 * app.install(
 *     new Sso(identity -> users.find(identity.issuer(), identity.subject()))
 *         .add(OpenIdConnect.google("example.com"))
 *         .add(new Ldap("staff", "Staff directory")));
 * }</pre>
 */
public final class Sso implements Extension {
  private final Function<Identity, ? extends @Nullable Account> userOf;
  private final List<Provider> providers = new ArrayList<>();
  private boolean remember;

  /**
   * Makes the extension. The function finds or makes the user for a visitor whom a provider has
   * vouched for; null refuses the login with a 403. It may end the request itself, by {@code
   * abort}.
   */
  public Sso(Function<Identity, ? extends @Nullable Account> userOf) {
    this.userOf = userOf;
  }

  /**
   * Adds a provider. Pages list them in this order.
   *
   * @throws SetupException if another provider has its name
   */
  public Sso add(Provider provider) {
    if (providers.stream().anyMatch(other -> other.name().equals(provider.name()))) {
      throw new SetupException(
          "Two providers have the name '" + provider.name() + "'. Give each one its own.");
    }
    providers.add(provider);
    return this;
  }

  /**
   * Sets whether these logins outlive the browser, by REMEMBER_COOKIE_DURATION. By default they do
   * not, so that the provider is asked again, and can refuse someone who has left.
   */
  public Sso remember(boolean remember) {
    this.remember = remember;
    return this;
  }

  @Override
  public void initApp(Dewar app) {
    app.config().setDefault("SSO_TIMEOUT", "10s").setDefault("SSO_LOGIN_LIFETIME", "15m");
    Look.addTo(app);
    var views = new LoginViews(userOf, () -> remember);
    var routes =
        new Blueprint("sso", Sso.class)
            .urlPrefix("/sso")
            .templateFolder("META-INF/dewar/sso/templates");
    routes.decorate(Decorator.PUBLIC);
    routes.get("/", request -> Pages.providers()).endpoint("index");
    routes.get("/<provider>", views::start).endpoint("login");
    routes.post("/<provider>", views::password).endpoint("password");
    routes.get("/<provider>/callback", views::callback).endpoint("callback");
    app.registerBlueprint(routes);
    app.templateGlobal("sso_providers", arguments -> Pages.links(providers));
    app.onStart(() -> open(app));
    app.checker(
        () -> {
          open(app);
          return List.of();
        });
  }

  /** It reads the settings, and calls no provider. */
  private void open(Dewar app) {
    app.extension(Auth.class);
    PendingLogins.lifetime(app.config());
    Gateway.openAll(app, providers);
  }
}
