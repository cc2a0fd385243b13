package dev.dewar.rest;

import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.InvalidBody.FieldError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The values that a body gives one row. What is sent back as it was shown counts for nothing, so
 * that a client can return the body of a GET, read-only properties and all.
 */
final class Assignments {
  private final Resource<?> resource;
  private final Action action;
  private final EntityChange<?> change;
  private final Map<EntityField, @Nullable Object> values = new LinkedHashMap<>();
  private final List<FieldError> errors = new ArrayList<>();
  private boolean isStale;

  Assignments(Resource<?> resource, Action action, EntityChange<?> change) {
    this.resource = resource;
    this.action = action;
    this.change = change;
  }

  /**
   * Gives the change the body's values.
   *
   * @param shown the row as a GET gives it; a missing node for a new one
   * @throws Refusal if the body does not have the shape of the row
   */
  void take(ObjectNode body, JsonNode shown) {
    Class<?> type = change.entity().getClass();
    ObjectNode members = body.objectNode().setAll(body);
    if (resource.typeName != null) {
      JsonNode named = members.remove(resource.typeName);
      if (named != null && !(named.isString() && named.asString().equals(nameOf(type)))) {
        refuse(resource.typeName, "This cannot be changed.");
      }
    }
    takeObject("", resource.knownOf(type), members, shown);
    if (isStale) {
      throw Refusal.of(
          409, List.of(new FieldError("", "This has changed since you read it. Read it again.")));
    }
    if (!errors.isEmpty()) {
      throw Refusal.of(422, errors);
    }
    values.forEach(change::set);
  }

  private static String nameOf(Class<?> type) {
    return EntityModel.of(type).name();
  }

  private void takeObject(String prefix, Shape.Branch shape, JsonNode sent, JsonNode shown) {
    for (String name : sent.propertyNames()) {
      if (!shape.members().containsKey(name) && errors.size() < Refusal.MAX_ERRORS) {
        refuse(prefix + name, "There is no such property.");
      }
    }
    shape
        .members()
        .forEach((name, member) -> take(prefix + name, member, sent.path(name), shown.path(name)));
  }

  private void take(String name, Shape shape, JsonNode sent, JsonNode shown) {
    if (sent.isMissingNode()) {
      shape.properties().forEach(this::takeAbsence);
    } else if (shape instanceof Shape.Leaf leaf) {
      takeValue(leaf.property(), sent, shown);
    } else if (sent.isObject()) {
      takeObject(name + ".", (Shape.Branch) shape, sent, shown);
    } else if (!sent.isNull()) {
      refuse(name, "This must be an object.");
    } else if (action != Action.REPLACE || !shown.isNull()) {
      ((Shape.Branch) shape)
          .members()
          .forEach(
              (part, member) ->
                  take(name + "." + part, member, NullNode.getInstance(), shown.path(part)));
    }
  }

  /** A PUT keeps what the client cannot see, such as a password. */
  private void takeAbsence(Property property) {
    boolean clears =
        switch (action) {
          case CREATE -> resource.isNeededToCreate(property, change.entity());
          case REPLACE -> resource.isWritable(property, action) && resource.isReadable(property);
          default -> false;
        };
    if (clears) {
      values.put(property.field(), null);
    }
  }

  private void takeValue(Property property, JsonNode sent, JsonNode shown) {
    // The parts of an embedded value that is shown as null are missing.
    JsonNode before = shown.isMissingNode() ? NullNode.getInstance() : shown;
    boolean isWritable = resource.isWritable(property, action);
    boolean isComparable = action == Action.CREATE ? !isWritable : resource.isReadable(property);
    if (isComparable && property.format().isSame(before, sent)) {
      return;
    }
    if (!isWritable) {
      isStale |= action != Action.CREATE && isVersion(property) && isValue(property, sent);
      refuse(property.name(), "This is read-only.");
      return;
    }
    try {
      values.put(property.field(), property.format().read(sent));
    } catch (IllegalArgumentException refusal) {
      refuse(property.name(), String.valueOf(refusal.getMessage()));
    }
  }

  private boolean isVersion(Property property) {
    return resource.model.version().filter(property.field()::equals).isPresent();
  }

  private static boolean isValue(Property property, JsonNode sent) {
    try {
      return property.format().read(sent) != null;
    } catch (IllegalArgumentException noValue) {
      return false;
    }
  }

  private void refuse(String name, String message) {
    errors.add(new FieldError(name, message));
  }
}
