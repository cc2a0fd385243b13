package dev.dewar.internal.templates;

import dev.dewar.Config;
import dev.dewar.SetupException;
import dev.dewar.internal.Unchecked;
import dev.dewar.internal.config.FrameworkSettings;
import dev.dewar.internal.setup.AppSetup;
import dev.dewar.templating.TemplateException;
import dev.dewar.templating.TemplateNotFound;
import dev.dewar.templating.TemplateRenderer;
import dev.dewar.toolkit.internal.MissingModule;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An app's templates, and what all of them see. The engine starts at the first use. */
public final class Templates {
  /** The globals that every app has, with their types as far as {@code check} knows them. */
  public static final Map<String, Class<?>> BUILT_IN =
      Map.of("config", Config.class, "url_for", Object.class, "get_flashed_messages", Object.class);

  public final TemplateFolders folders;
  private final TemplateEnvironment environment;

  /** Those of the app, which may replace the built-in ones. */
  public final Map<String, Object> globals;

  private final Map<String, TemplateRenderer> renderers;

  private volatile @Nullable TemplateEngine engine;

  public Templates(AppSetup app, FrameworkSettings settings) {
    globals = new HashMap<>(app.templateGlobals);
    var globalNames = new HashSet<>(BUILT_IN.keySet());
    globalNames.addAll(globals.keySet());
    folders = new TemplateFolders(app, settings.explainsTemplates);
    environment =
        new TemplateEnvironment(
            folders,
            Map.copyOf(app.templateFilters),
            Map.copyOf(app.templateTests),
            Set.copyOf(globalNames),
            settings.reloadsTemplates,
            new TemplateEnvironment.Syntax(
                settings.jinja,
                settings.strictTemplates,
                settings.trimsBlocks,
                settings.stripsBeforeBlocks,
                settings.keepsTrailingNewline),
            app.json,
            app.translator,
            app.fragmentStore,
            List.copyOf(app.extensions));
    renderers = new LinkedHashMap<>(app.templateRenderers);
  }

  /** Returns the other engine whose suffix a name has; null if the name is for Dewar's own. */
  public @Nullable TemplateRenderer rendererOf(String name) {
    for (var renderer : renderers.entrySet()) {
      if (name.endsWith(renderer.getKey())) {
        return renderer.getValue();
      }
    }
    return null;
  }

  public boolean exists(String name) {
    TemplateRenderer other = rendererOf(name);
    try {
      return other != null ? other.exists(name) : folders.load(name) != null;
    } catch (TemplateException unreadable) {
      return true;
    }
  }

  /** Returns null if there is no such template. */
  public TemplateEngine.@Nullable Template find(String name) {
    TemplateRenderer other = rendererOf(name);
    if (other == null) {
      return engine().find(name);
    }
    return other.exists(name)
        ? (values, shared, out) -> render(other, name, values, shared, out)
        : null;
  }

  private static void render(
      TemplateRenderer renderer,
      String name,
      Map<String, ?> values,
      Map<String, ?> shared,
      Writer out) {
    var all = new HashMap<String, @Nullable Object>(shared);
    all.putAll(values);
    try {
      renderer.render(name, all, out);
    } catch (Exception e) {
      throw Unchecked.of(e);
    }
  }

  public TemplateNotFound notFound(List<String> names) {
    return new TemplateNotFound(
        names, environment.loader(), names.isEmpty() ? "" : names.get(0), 0);
  }

  public TemplateEngine engine() {
    TemplateEngine started = engine;
    return started != null ? started : start();
  }

  private synchronized TemplateEngine start() {
    if (engine == null) {
      engine =
          ServiceLoader.load(TemplateEngine.Provider.class, Templates.class.getClassLoader())
              .findFirst()
              .orElseThrow(
                  () ->
                      new SetupException(
                          MissingModule.explain(
                              "No template engine is on the class path.",
                              "dewar-templates-pebble")))
              .create(environment);
    }
    return engine;
  }
}
