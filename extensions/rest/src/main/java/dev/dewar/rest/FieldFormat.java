package dev.dewar.rest;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * How a field is written: as a value, as the id of another row, or as an array of either.
 *
 * @param plain the field that one item is a value of; null for a composite id, which is its key
 */
record FieldFormat(EntityField field, @Nullable EntityField plain, ValueFormat item) {
  static final int MAX_ITEMS = 10_000;

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  static FieldFormat of(EntityField field) {
    EntityField plain = field.isRelation() ? idOf(field.target()) : field;
    return new FieldFormat(field, plain, plain == null ? ValueFormat.TEXT : ValueFormat.of(plain));
  }

  /** Returns the one value that an entity's id is; null if it has several. */
  static @Nullable EntityField idOf(EntityModel<?> model) {
    List<EntityField> keys = model.fields().stream().filter(EntityField::isKey).toList();
    if (keys.size() > 1) {
      return null;
    }
    return keys.get(0).isRelation() ? idOf(keys.get(0).target()) : keys.get(0);
  }

  /** Writes a value as a query's row holds it. */
  JsonNode write(@Nullable Object value) {
    if (!field.isMany()) {
      return value == null ? NODES.nullNode() : writeItem(value);
    }
    ArrayNode items = NODES.arrayNode();
    if (value instanceof Collection<?> several) {
      several.forEach(each -> items.add(writeItem(each)));
    }
    return items;
  }

  private JsonNode writeItem(Object value) {
    if (plain == null) {
      return NODES.stringNode(value.toString());
    }
    return item.write(plain, field.isRelation() ? plain.read(value.toString()) : value);
  }

  /**
   * Reads a value for a change, in which another row stands as its key.
   *
   * @throws IllegalArgumentException with a message for the client
   */
  @Nullable Object read(JsonNode node) {
    if (node.isNull()) {
      return null;
    }
    if (!field.isMany()) {
      return readItem(node);
    }
    if (!node.isArray()) {
      throw new IllegalArgumentException("This must be an array.");
    }
    if (node.size() > MAX_ITEMS) {
      throw new IllegalArgumentException("This may have at most " + MAX_ITEMS + " items.");
    }
    try {
      return node.valueStream().map(this::readItem).toList();
    } catch (IllegalArgumentException refusal) {
      throw new IllegalArgumentException("An item is wrong. " + refusal.getMessage(), refusal);
    }
  }

  private Object readItem(JsonNode node) {
    return plain == null ? compositeKey(node) : asKeyIfNeeded(plain, item.read(plain, node));
  }

  /**
   * Reads one item from a query.
   *
   * @throws IllegalArgumentException with a message for the client
   */
  Object readItem(String text) {
    return plain == null ? field.read(text) : asKeyIfNeeded(plain, item.read(plain, text));
  }

  private Object compositeKey(JsonNode node) {
    if (!node.isString()) {
      throw new IllegalArgumentException(
          "This must be a string that has the parts of an id, with commas between them.");
    }
    return field.read(node.asString());
  }

  private Object asKeyIfNeeded(EntityField of, Object value) {
    return field.isRelation() ? ValueFormat.textOf(of, value) : value;
  }

  /** Says whether a client has sent back what it was shown, though perhaps spelled otherwise. */
  boolean isSame(JsonNode shown, JsonNode sent) {
    try {
      return isEqual(shown, sent) || isEqual(shown, write(read(sent)));
    } catch (IllegalArgumentException noValue) {
      return false;
    }
  }

  private static boolean isEqual(JsonNode one, JsonNode other) {
    return one.equals(FieldFormat::compare, other);
  }

  private static int compare(JsonNode one, JsonNode other) {
    if (one.isNumber() && other.isNumber()) {
      return one.decimalValue().compareTo(other.decimalValue());
    }
    return one.equals(other) ? 0 : 1;
  }

  ObjectNode itemSchema() {
    ObjectNode schema =
        plain == null ? NODES.objectNode().put("type", "string") : item.schema(plain);
    return field.isRelation()
        ? schema.put("description", "The id of a row of " + field.target().name())
        : schema;
  }
}
