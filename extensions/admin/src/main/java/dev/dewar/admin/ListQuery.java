package dev.dewar.admin;

import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettext;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityQuery;
import dev.dewar.toolkit.http.BadRequest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The search, the filters and the order in a request's query. The list, its export and an action on
 * all its rows read it alike. What it cannot read is an error, since it would widen the selection.
 */
final class ListQuery<E> {
  static final String SEARCH = "q";
  static final String SORT = "sort";
  static final String PAGE = "page";
  static final String TYPE = "type";
  private static final int MAX_VALUES = 50;

  final List<Filter> filters;
  final List<String> errors = new ArrayList<>();
  private final Resource<E> resource;
  private final Map<String, List<String>> parameters = new LinkedHashMap<>();
  private EntityQuery<E> query;

  ListQuery(Resource<E> resource) {
    this.resource = resource;
    request()
        .args()
        .asMap()
        .forEach(
            (name, values) -> {
              List<String> given =
                  values.stream().filter(value -> !value.isBlank()).distinct().toList();
              if (!given.isEmpty()
                  && (name.indexOf('.') > 0 || Set.of(SEARCH, SORT, PAGE, TYPE).contains(name))
                  && !name.startsWith("_")) {
                parameters.put(name, given);
              }
            });
    // A row's page links to the rows that refer to it, whether or not the list offers that filter.
    Stream<EntityField> linked =
        resource.fields.visible(resource.model).stream()
            .filter(
                field ->
                    field.isRelation()
                        && !field.holdsChildren()
                        && parameters.containsKey(Filter.IS + field.name()));
    filters =
        Stream.concat(resource.fields.filters.stream(), linked)
            .distinct()
            .map(field -> new Filter(field, parameters))
            .toList();
    query = resource.query().search(get(SEARCH), resource.fields.searched);
    filters.forEach(this::apply);
    applyType();
    refuseTheUnknown();
    order().forEach(by -> query = query.orderBy(by.field(), by.descending()));
  }

  private void apply(Filter filter) {
    try {
      query = filter.narrow(query);
    } catch (IllegalArgumentException refusal) {
      errors.add(filter.field().label() + ": " + refusal.getMessage());
    }
  }

  private void applyType() {
    if (!get(TYPE).isEmpty()) {
      resource
          .concreteType(get(TYPE))
          .ifPresentOrElse(type -> query = query.ofTypes(List.of(type)), () -> unknown(get(TYPE)));
    }
  }

  private void refuseTheUnknown() {
    var known = new HashSet<>(Set.of(SEARCH, SORT, PAGE, TYPE));
    filters.forEach(filter -> known.addAll(filter.names()));
    parameters.forEach(
        (name, values) -> {
          if (!known.contains(name) || values.size() > MAX_VALUES) {
            unknown(name);
          }
        });
    if (!get(SEARCH).isEmpty() && resource.fields.searched.isEmpty()) {
      unknown(SEARCH);
    }
  }

  private void unknown(String name) {
    errors.add(gettext("This list has no filter “%(name)s”.", "name", Texts.shortened(name, 60)));
  }

  String get(String name) {
    return parameters.getOrDefault(name, List.of("")).get(0);
  }

  /** Only a column can be chosen, since an order tells of the values. */
  List<Fields.Order> order() {
    String name = get(SORT).replaceFirst("^-", "");
    return resource.fields.columns.stream()
        .flatMap(column -> Stream.ofNullable(column.field()))
        .filter(field -> field.name().equals(name) && Fields.isSortable(field))
        .findFirst()
        .map(field -> List.of(new Fields.Order(byName(field), get(SORT).startsWith("-"))))
        .orElse(resource.fields.order);
  }

  /** The cells of a reference show labels, and an order by ids would seem to be none. */
  EntityField byName(EntityField field) {
    return field.isRelation()
        ? Defaults.of(field.target())
            .naming()
            .filter(EntityField::isComparable)
            .map(name -> resource.model.field(field.name() + "." + name.name()))
            .orElse(field)
        : field;
  }

  EntityQuery<E> rows() {
    if (!errors.isEmpty()) {
      throw new BadRequest(String.join(" ", errors));
    }
    return query;
  }

  boolean isNarrowed() {
    return parameters.keySet().stream().anyMatch(name -> !name.equals(SORT) && !name.equals(PAGE));
  }

  String text() {
    return Links.query(parameters);
  }

  /** Returns the URL of the first page, with some parameters left out. */
  String without(Predicate<String> names) {
    var kept = new LinkedHashMap<>(parameters);
    kept.keySet().removeIf(names.or(PAGE::equals));
    return Links.withQuery(Links.to("list", resource), Links.query(kept));
  }

  String with(String name, String value) {
    var changed = new LinkedHashMap<>(parameters);
    changed.remove(PAGE);
    changed.put(name, List.of(value));
    return Links.withQuery(Links.to("list", resource), Links.query(changed));
  }
}
