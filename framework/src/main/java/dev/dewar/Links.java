package dev.dewar;

import dev.dewar.toolkit.internal.Percent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Spliterator;
import java.util.TreeMap;

/**
 * Builds URLs in a context: relative endpoints, URL defaults, and BASE_URL where there is no
 * request.
 */
final class Links {
  private Links() {}

  static String urlFor(Context context, String endpoint, Map<String, ?> given) {
    String full =
        endpoint.startsWith(".")
            ? context.scope().mount().qualify(endpoint.substring(1))
            : endpoint;
    var defaults = context.runtime.routes.scope(full).hooks().urlDefaults;
    if (defaults.isEmpty() && context.state != null) {
      return context.state.urls.build(full, given);
    }
    Map<String, Object> values =
        given.keySet().spliterator().hasCharacteristics(Spliterator.ORDERED)
            ? new LinkedHashMap<>(given)
            : new TreeMap<>(given);
    defaults.forEach(hook -> hook.accept(full, values));
    if (context.state != null) {
      return context.state.urls.build(full, values);
    }
    values.putIfAbsent("_external", true);
    return context.runtime.routes.map.bind(baseUrl(context.runtime.settings)).build(full, values);
  }

  private static String baseUrl(Settings settings) {
    if (settings.baseUrl == null) {
      throw new ConfigException(
          "urlFor() was called outside a request, so it cannot know the site's address. Set"
              + " BASE_URL, for example to https://example.com/shop.");
    }
    String base = settings.baseUrl.replaceFirst("/+$", "");
    // With a path, it is the whole address of the app.
    return base.indexOf('/', "https://".length()) < 0
        ? base + Percent.PATH.encode(settings.applicationRoot)
        : base;
  }
}
