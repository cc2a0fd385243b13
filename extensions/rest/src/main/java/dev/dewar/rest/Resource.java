package dev.dewar.rest;

import static java.util.Objects.requireNonNull;

import dev.dewar.SetupException;
import dev.dewar.database.Slice;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.Scopes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One entity as it is served, with its options checked against its mapping. Immutable. */
final class Resource<E> {
  final Options<E> options;
  final EntityModel<E> model;
  final Scopes scopes;
  final Routes.Group routes;
  final JsonNames spelling = new JsonNames();

  /** The classes that a row can have, by their names. */
  final Map<String, EntityModel<? extends E>> types = new LinkedHashMap<>();

  /** The property that names a row's class; null if the entity has no subclasses. */
  final @Nullable String typeName;

  final Filters filters;
  final Map<String, EntityField> orders = new LinkedHashMap<>();

  /** What a query reads of each row: what is shown, and the version. */
  final List<EntityField> selected;

  final String itemsName = spelling.of(Slice.class, "items");
  final String pageName = spelling.of(Slice.class, "page");
  final String perPageName = spelling.of(Slice.class, "perPage");
  final String hasNextName = spelling.of(Slice.class, "hasNext");

  private final Set<EntityField> readable;
  private final Set<EntityField> writable;
  private final Map<Class<?>, Shape.Branch> shown = new HashMap<>();
  private final Map<Class<?>, Shape.Branch> known = new HashMap<>();

  private Resource(Options<E> options, EntityModel<E> model, Scopes scopes, Routes.Group routes) {
    this.options = options;
    this.model = model;
    this.scopes = scopes;
    this.routes = routes;
    model.concreteTypes().forEach(type -> types.put(type.name(), type));
    typeName = typeNameOf(model, spelling);
    var lists = new FieldLists(model, scopes, spelling, typeName);
    List<Property> read = lists.readable(options.readable);
    List<Property> written = lists.writable(options.writable);
    readable = fieldsOf(read);
    writable = fieldsOf(written);
    filters =
        new Filters(
            lists.filter(options.filter), namesType(options.filter) ? typeName : null, types);
    lists.order(options.order).forEach(property -> orders.put(property.name(), property.field()));
    selected = Stream.concat(read.stream().map(Property::field), model.version().stream()).toList();
    Shape.Branch all = Shape.Branch.of(Stream.concat(read.stream(), written.stream()).toList());
    for (EntityModel<?> type : types.values()) {
      Shape.Branch own = all.with(property -> property.field().appliesTo(type.type()));
      known.put(type.type(), own);
      shown.put(type.type(), own.with(this::isReadable));
    }
    if (!options.writable.isEmpty() && creatableTypes().isEmpty()) {
      throw lists.wrong(
          "writable",
          "%s is abstract, so a new row must name its class. Add \"%s\"."
              .formatted(model, typeName));
    }
  }

  /**
   * Checks the options, in an app context.
   *
   * @throws SetupException if they do not fit the entity
   */
  static <E> Resource<E> of(Options<E> options, Scopes scopes, Routes.Group routes) {
    EntityModel<E> model;
    try {
      model = EntityModel.of(options.type);
    } catch (IllegalArgumentException noEntity) {
      throw new SetupException("rest.add(...) is wrong. " + noEntity.getMessage());
    }
    scopes.requireFor(model, routes.fullPath());
    return new Resource<>(options, model, scopes, routes);
  }

  private static @Nullable String typeNameOf(EntityModel<?> model, JsonNames spelling) {
    if (model.concreteTypes().stream().allMatch(type -> type.type() == model.type())) {
      return null;
    }
    boolean isTaken =
        model.concreteTypes().stream()
            .flatMap(
                type ->
                    type.fields().stream()
                        .flatMap(it -> Stream.of(it.name(), spelling.of(type.type(), it.name()))))
            .anyMatch(name -> (name + ".").startsWith("type."));
    return isTaken ? "_type" : "type";
  }

  private static Set<EntityField> fieldsOf(List<Property> properties) {
    return properties.stream().map(Property::field).collect(Collectors.toUnmodifiableSet());
  }

  private boolean namesType(List<String> names) {
    return typeName != null && names.contains(typeName);
  }

  /** A subclass may have rights of its own, so a client chooses one only if the app says so. */
  List<EntityModel<? extends E>> creatableTypes() {
    var creatable = new ArrayList<>(types.values());
    creatable.removeIf(type -> !namesType(options.writable) && type.type() != model.type());
    return creatable;
  }

  boolean isReadable(Property property) {
    return readable.contains(property.field());
  }

  boolean isWritable(Property property, Action action) {
    EntityField field = property.field();
    return writable.contains(field)
        && (action == Action.CREATE ? field.isInsertable() : field.isUpdatable());
  }

  /**
   * Says whether a POST must give a value. A hook can so rely on having it.
   *
   * @param blank a row as its constructor leaves it
   */
  boolean isNeededToCreate(Property property, Object blank) {
    return isWritable(property, Action.CREATE)
        && property.field().isRequired()
        && property.field().get(blank) == null;
  }

  /** Returns what clients see of a row of this class. */
  Shape.Branch shownOf(Class<?> type) {
    return shapeIn(shown, type);
  }

  /** Returns what clients see or set in a row of this class. */
  Shape.Branch knownOf(Class<?> type) {
    return shapeIn(known, type);
  }

  private static Shape.Branch shapeIn(Map<Class<?>, Shape.Branch> shapes, Class<?> type) {
    return requireNonNull(shapes.get(type));
  }

  EntityQuery<E> query() {
    return EntityQuery.of(model, scopes);
  }
}
