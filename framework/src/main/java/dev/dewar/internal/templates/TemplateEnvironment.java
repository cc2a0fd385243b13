package dev.dewar.internal.templates;

import dev.dewar.templating.TemplateFilter;
import dev.dewar.templating.TemplateLoader;
import dev.dewar.toolkit.http.Json;
import java.util.Map;
import java.util.Set;

/**
 * What an app gives its template engine.
 *
 * @param autoReload whether to look for a changed source each time a template is used
 * @param jinja whether templates are in Jinja's syntax rather than the engine's own
 * @param json the settings for {@code tojson}
 */
public record TemplateEnvironment(
    TemplateLoader loader,
    Map<String, TemplateFilter> filters,
    Map<String, TemplateFilter> tests,
    Set<String> globalNames,
    boolean autoReload,
    boolean jinja,
    Json json) {}
