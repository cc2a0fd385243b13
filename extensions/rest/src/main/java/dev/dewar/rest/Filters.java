package dev.dewar.rest;

import dev.dewar.SetupException;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.EntityQuery.Operator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The query parameters that narrow a list. An operator follows two underscores, since some servers
 * refuse brackets in a query. Immutable.
 */
final class Filters {
  /** One parameter. */
  sealed interface Filter {
    /**
     * Keeps the rows that match.
     *
     * @throws IllegalArgumentException with a message for the client
     */
    EntityQuery<?> narrow(EntityQuery<?> query, List<String> texts);

    ObjectNode schema();

    String description();
  }

  private static final int MAX_VALUES = 100;

  final Map<String, Filter> byName = new LinkedHashMap<>();

  Filters(
      List<Property> properties,
      @Nullable String typeName,
      Map<String, ? extends EntityModel<?>> types) {
    if (typeName != null) {
      add(typeName, new ByType(types));
    }
    properties.forEach(this::addAllOf);
  }

  private void addAllOf(Property property) {
    String name = property.name();
    add(
        ListQuery.OWN_PARAMETERS.contains(name) ? name + "__eq" : name,
        new AmongValues(property, Operator.EQUAL, "is one of these"));
    add(name + "__ne", new AmongValues(property, Operator.NOT_EQUAL, "is none of these"));
    if (property.format().item().hasOrder() && !property.field().isRelation()) {
      add(name + "__lt", new Compared(property, Operator.LESS, "is less than this"));
      add(name + "__lte", new Compared(property, Operator.AT_MOST, "is at most this"));
      add(name + "__gt", new Compared(property, Operator.GREATER, "is greater than this"));
      add(name + "__gte", new Compared(property, Operator.AT_LEAST, "is at least this"));
    }
    if (property.field().type() == String.class) {
      add(
          name + "__contains",
          new Compared(property, Operator.CONTAINS, "holds this, in upper or lower case"));
    }
    add(name + "__empty", new Emptiness(property));
  }

  private void add(String name, Filter filter) {
    if (byName.put(name, filter) != null) {
      throw new SetupException(
          "Two filters are both '" + name + "'. Rename one field with @JsonProperty.");
    }
  }

  /**
   * Returns the one text of a parameter.
   *
   * @throws IllegalArgumentException if it has several
   */
  static String only(List<String> texts) {
    if (texts.size() > 1) {
      throw new IllegalArgumentException("It may be given only once.");
    }
    return texts.get(0);
  }

  private static ObjectNode typed(String type) {
    return JsonNodeFactory.instance.objectNode().put("type", type);
  }

  private record AmongValues(Property property, Operator operator, String words) implements Filter {
    @Override
    public EntityQuery<?> narrow(EntityQuery<?> query, List<String> texts) {
      if (texts.size() > MAX_VALUES) {
        throw new IllegalArgumentException("It may be given at most " + MAX_VALUES + " times.");
      }
      return query.where(
          property.field(), operator, texts.stream().map(property.format()::readItem).toList());
    }

    @Override
    public ObjectNode schema() {
      return typed("array")
          .put("maxItems", MAX_VALUES)
          .set("items", property.format().itemSchema());
    }

    @Override
    public String description() {
      return "Keeps the rows where " + property.name() + " " + words;
    }
  }

  private record Compared(Property property, Operator operator, String words) implements Filter {
    @Override
    public EntityQuery<?> narrow(EntityQuery<?> query, List<String> texts) {
      return query.where(
          property.field(), operator, List.of(property.format().readItem(only(texts))));
    }

    @Override
    public ObjectNode schema() {
      return property.format().itemSchema();
    }

    @Override
    public String description() {
      return "Keeps the rows where " + property.name() + " " + words;
    }
  }

  private record Emptiness(Property property) implements Filter {
    @Override
    public EntityQuery<?> narrow(EntityQuery<?> query, List<String> texts) {
      Operator operator =
          switch (only(texts)) {
            case "true" -> Operator.EMPTY;
            case "false" -> Operator.NOT_EMPTY;
            default -> throw new IllegalArgumentException("This must be true or false.");
          };
      return query.where(property.field(), operator, List.of());
    }

    @Override
    public ObjectNode schema() {
      return typed("boolean");
    }

    @Override
    public String description() {
      return "Keeps the rows where " + property.name() + " is null or has no items, or the others";
    }
  }

  private record ByType(Map<String, ? extends EntityModel<?>> types) implements Filter {
    @Override
    public EntityQuery<?> narrow(EntityQuery<?> query, List<String> texts) {
      EntityModel<?> type = types.get(only(texts));
      if (type == null) {
        throw new IllegalArgumentException(
            "This must be one of " + String.join(", ", types.keySet()) + ".");
      }
      return query.ofTypes(type.concreteTypes());
    }

    @Override
    public ObjectNode schema() {
      ObjectNode schema = typed("string");
      types.keySet().forEach(schema.putArray("enum")::add);
      return schema;
    }

    @Override
    public String description() {
      return "Keeps the rows of this class, and of those below it";
    }
  }
}
