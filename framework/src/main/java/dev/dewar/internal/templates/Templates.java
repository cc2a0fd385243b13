package dev.dewar.internal.templates;

import dev.dewar.SetupException;
import dev.dewar.internal.config.FrameworkSettings;
import dev.dewar.internal.setup.AppSetup;
import dev.dewar.templating.TemplateNotFound;
import dev.dewar.toolkit.internal.MissingModule;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An app's templates, and what all of them see. The engine starts at the first use. */
public final class Templates {
  public final TemplateFolders folders;
  private final TemplateEnvironment environment;

  /** Those of the app, which may replace the built-in ones. */
  public final Map<String, Object> globals;

  private volatile @Nullable TemplateEngine engine;

  public Templates(AppSetup app, FrameworkSettings settings) {
    globals = new HashMap<>(app.templateGlobals);
    var globalNames = new HashSet<>(Set.of("config", "url_for", "get_flashed_messages"));
    globalNames.addAll(globals.keySet());
    folders = new TemplateFolders(app, settings.explainsTemplates);
    environment =
        new TemplateEnvironment(
            folders,
            Map.copyOf(app.templateFilters),
            Map.copyOf(app.templateTests),
            Set.copyOf(globalNames),
            settings.reloadsTemplates,
            settings.jinja,
            app.json);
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
