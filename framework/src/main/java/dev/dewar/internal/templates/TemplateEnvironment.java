package dev.dewar.internal.templates;

import dev.dewar.Extension;
import dev.dewar.templating.FragmentStore;
import dev.dewar.templating.TemplateFilter;
import dev.dewar.templating.TemplateLoader;
import dev.dewar.templating.Translator;
import dev.dewar.toolkit.http.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an app gives its template engine.
 *
 * @param autoReload whether to look for a changed source each time a template is used
 * @param json the settings for {@code tojson}
 * @param extensions all that the app has installed, among which the engine finds its own
 */
public record TemplateEnvironment(
    TemplateLoader loader,
    Map<String, TemplateFilter> filters,
    Map<String, TemplateFilter> tests,
    Set<String> globalNames,
    boolean autoReload,
    Syntax syntax,
    Json json,
    @Nullable Translator translator,
    @Nullable FragmentStore fragmentStore,
    List<Extension> extensions) {
  /**
   * How templates are read.
   *
   * @param jinja whether they are in Jinja's syntax rather than the engine's own
   * @param strict whether an undefined value is an error wherever it is used
   */
  public record Syntax(
      boolean jinja,
      boolean strict,
      boolean trimBlocks,
      boolean lstripBlocks,
      boolean keepTrailingNewline) {}
}
