package dev.dewar.internal.setup;

import dev.dewar.Command;
import dev.dewar.Extension;
import dev.dewar.Finding;
import dev.dewar.Gauge;
import dev.dewar.RootSegment;
import dev.dewar.SessionStore;
import dev.dewar.Signals;
import dev.dewar.StaticResolver;
import dev.dewar.TeardownHook;
import dev.dewar.internal.config.ConfigLayers;
import dev.dewar.internal.views.Decorators;
import dev.dewar.internal.views.Validators;
import dev.dewar.templating.FragmentStore;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.templating.TemplateLoader;
import dev.dewar.templating.TemplateRenderer;
import dev.dewar.templating.Translator;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.routing.UrlMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** All that an app was told during its set-up. The app writes it, and the engine reads it. */
public final class AppSetup {
  public final Class<?> anchor;
  public final ConfigLayers config;
  public final Signals signals;

  /** The app's own comes first, then each registration of a blueprint. */
  public final List<Mount> mounts = new ArrayList<>();

  public final List<Middleware> middleware = new ArrayList<>();
  public final List<TeardownHook> appTeardown = new ArrayList<>();
  public final List<Consumer<UrlMap>> urlMapSettings = new ArrayList<>();
  public final List<TemplateLoader> templateLoaders = new ArrayList<>();
  public final Map<String, TemplateFilter> templateFilters = new HashMap<>();
  public final Map<String, TemplateFilter> templateTests = new HashMap<>();
  public final Map<String, Object> templateGlobals = new HashMap<>();
  public final Map<String, TemplateRenderer> templateRenderers = new LinkedHashMap<>();
  public @Nullable Translator translator;
  public @Nullable RootSegment rootSegment;
  public @Nullable StaticResolver staticResolver;
  public final List<Callable<List<Finding>>> checkers = new ArrayList<>();
  public final List<Extension> extensions = new CopyOnWriteArrayList<>();
  public final Map<String, Command> healthChecks = new LinkedHashMap<>();
  public final Map<String, Gauge> gauges = new ConcurrentHashMap<>();
  public boolean recordsReads;
  public @Nullable FragmentStore fragmentStore;
  public final Validators validators = new Validators();
  public final List<Function<Throwable, @Nullable HttpException>> errorTranslators =
      new ArrayList<>();
  public final Decorators decorators = new Decorators();
  public @Nullable SessionStore sessionStore;

  public final List<Command> startUp = new ArrayList<>();
  public Json json = Json.standard();

  public AppSetup(ScopeSetup app, ConfigLayers config, Signals signals) {
    this.anchor = app.anchor;
    this.config = config;
    this.signals = signals;
    mounts.add(new Mount(app));
  }

  public Logger logger() {
    return Logs.of(anchor);
  }

  /** Returns the file and the line at which a hook, a decorator or middleware was added. */
  public String siteOf(Object hook) {
    return mounts.stream()
        .map(mount -> mount.setup.sites.get(hook))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow()
        .toString();
  }

  /** Returns a map with the app's converters and options, and no rules yet. */
  public UrlMap newUrlMap() {
    var map = new UrlMap();
    urlMapSettings.forEach(change -> change.accept(map));
    return map;
  }
}
