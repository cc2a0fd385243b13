package dev.dewar.rest;

import static dev.dewar.Web.currentApp;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.InvalidBody.FieldError;
import dev.dewar.toolkit.http.Params;
import java.util.ArrayList;
import java.util.List;

/** What the query string of a list asks for. A parameter that it does not know is an error. */
final class ListQuery {
  static final List<String> OWN_PARAMETERS = List.of("page", "per_page", "sort");
  static final int USUAL_SIZE = 20;

  private final Resource<?> resource;
  EntityQuery<?> rows;
  int page = 1;
  int perPage = Math.min(USUAL_SIZE, largestSize());

  ListQuery(Resource<?> resource, Params parameters) {
    this.resource = resource;
    rows = resource.query();
    for (String name : parameters) {
      try {
        take(name, parameters.getList(name));
      } catch (IllegalArgumentException refusal) {
        throw Refusal.of(400, List.of(new FieldError(name, String.valueOf(refusal.getMessage()))));
      }
    }
  }

  static int largestSize() {
    return currentApp().config().getInt("DATABASE_MAX_PAGE_SIZE");
  }

  private void take(String name, List<String> texts) {
    switch (name) {
      case "page" -> page = positive(Filters.only(texts));
      case "per_page" -> perPage = Math.min(positive(Filters.only(texts)), largestSize());
      case "sort" -> List.of(Filters.only(texts).split(",", -1)).forEach(this::sortBy);
      default -> rows = filterOf(name).narrow(rows, texts);
    }
  }

  private static int positive(String text) {
    if (!text.matches("[1-9]\\d{0,8}")) {
      throw new IllegalArgumentException("This must be a whole number from 1 to 999999999.");
    }
    return Integer.parseInt(text);
  }

  private void sortBy(String term) {
    boolean descending = term.startsWith("-");
    EntityField field = resource.orders.get(descending ? term.substring(1) : term);
    if (field == null) {
      throw new IllegalArgumentException(
          resource.orders.isEmpty()
              ? "This list cannot be sorted."
              : "This list can be sorted by %s. A minus before a name reverses its order."
                  .formatted(String.join(", ", resource.orders.keySet())));
    }
    rows = rows.orderBy(field, descending);
  }

  private Filters.Filter filterOf(String name) {
    Filters.Filter filter = resource.filters.byName.get(name);
    if (filter == null) {
      var allowed = new ArrayList<>(OWN_PARAMETERS);
      allowed.addAll(resource.filters.byName.keySet());
      throw new IllegalArgumentException(
          "There is no such parameter. This list takes " + String.join(", ", allowed) + ".");
    }
    return filter;
  }
}
