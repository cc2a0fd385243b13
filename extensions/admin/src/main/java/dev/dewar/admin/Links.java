package dev.dewar.admin;

import static dev.dewar.Web.request;
import static dev.dewar.Web.urlFor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dewar.forms.EntityModel;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The URLs of the admin's pages. Those of a row carry the query of the list that it was reached
 * from, so that the way back leads to the same search and page.
 */
final class Links {
  private static final String BACK = "list";

  private Links() {}

  static String to(String page, Resource<?> resource) {
    return urlFor("admin." + page, "entity", resource.name);
  }

  static String to(String page, Resource<?> resource, String key) {
    return urlFor("admin." + page, "entity", resource.name, "key", EntityModel.toSegment(key));
  }

  /** Returns null if the user has no page for such a row. */
  static @Nullable String toRow(Class<?> type, String key) {
    return Setup.current()
        .resourceOf(type)
        .filter(resource -> resource.allows(Right.VIEW))
        .map(resource -> to("detail", resource, key))
        .orElse(null);
  }

  /** Returns the key in this request's path. */
  static String key() {
    return EntityModel.fromSegment(request().viewArg("key"));
  }

  static String withQuery(String url, String query) {
    return query.isEmpty() ? url : url + "?" + query;
  }

  static String query(Map<String, List<String>> parameters) {
    return parameters.entrySet().stream()
        .flatMap(
            named ->
                named.getValue().stream()
                    .map(value -> encoded(named.getKey()) + "=" + encoded(value)))
        .collect(joining("&"));
  }

  /** Returns the key in a form's value. One that was never encoded finds no row. */
  static String decoded(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return text;
    }
  }

  /**
   * A browser would change the line ends in a form's value, so keys go into forms like this too.
   */
  static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  static String from(String listQuery, String url) {
    return withQuery(url, listQuery.isEmpty() ? "" : BACK + "=" + encoded(listQuery));
  }

  /** Passes this request's way back on. */
  static String onward(String url) {
    return from(listQuery(), url);
  }

  static String backToList(Resource<?> resource) {
    return withQuery(to("list", resource), listQuery());
  }

  private static String listQuery() {
    String query = request().args().get(BACK, "");
    return query.matches("[\\w%.*+=&-]*") ? query : "";
  }
}
