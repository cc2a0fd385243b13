package dev.dewar.conformance;

import static dev.dewar.Web.urlFor;

import dev.dewar.AppFactory;
import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.middleware.PrefixDispatcher;
import dev.dewar.toolkit.middleware.ProxyFix;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import java.util.List;
import java.util.Map;

/** The whole application: the site, mounted three ways, and the tenants. */
public final class ReferenceApp implements AppFactory {
  @Override
  public Dewar createApp() {
    Dewar app = Site.create();
    app.use(
        site -> {
          Handler proxied = site.with(new ProxyFix().xHost(1).xPort(1).xPrefix(1));
          return new PrefixDispatcher(
              site, Map.of("/abc/123", site, "/proxied", proxied, "/tenants", tenants()));
        });
    return app;
  }

  private static Dewar tenants() {
    var app = new Dewar(ReferenceApp.class);
    app.staticFolder((Folder) null);
    app.config().put("SERVER_NAME", "example.test").put("TRUSTED_HOSTS", List.of(".example.test"));
    app.get("/", request -> Map.of("acme", urlFor("tenant.home", Map.of("tenant", "acme"))))
        .endpoint("index");
    var tenant = new Blueprint("tenant", ReferenceApp.class).subdomain("<tenant>");
    tenant.get("/", request -> Answer.where().with("main", urlFor("index"))).endpoint("home");
    app.registerBlueprint(tenant);
    return app;
  }

  /** Serves on loopback. The arguments are a port and, optionally, a prefix. */
  public static void main(String[] args) {
    Handler mounted =
        new PrefixDispatcher(
            Map.of(args.length > 1 ? args[1] : "", new ReferenceApp().createHandler()));
    try (var server =
        Server.start(mounted, ServerOptions.DEFAULT.port(Integer.parseInt(args[0])))) {
      System.out.println("Serving at " + server.url());
      server.join();
    }
  }
}
