package dev.dewar.rest;

import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.UnsupportedMediaType;
import java.util.List;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A request's JSON just as it was sent. It is read by the request, whose limits so hold, but by no
 * setting of the app's mapper: a decimal keeps all its digits, and a null stays.
 */
@JsonDeserialize(using = JsonBody.Reader.class)
record JsonBody(JsonNode json) {
  static List<String> typesFor(Action action) {
    return action == Action.PATCH
        ? List.of("application/merge-patch+json", "application/json")
        : List.of("application/json");
  }

  static ObjectNode of(Request request, Action action) {
    if (!typesFor(action).contains(request.mimetype())) {
      throw new UnsupportedMediaType(
          "The Content-Type must be " + String.join(" or ", typesFor(action)) + ".");
    }
    if (request.json(JsonBody.class).json instanceof ObjectNode object) {
      return object;
    }
    throw new BadRequest("The JSON must be an object.");
  }

  static final class Reader extends ValueDeserializer<JsonBody> {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    @Override
    public JsonBody deserialize(JsonParser parser, DeserializationContext context) {
      return new JsonBody(value(parser));
    }

    private static JsonNode value(JsonParser parser) {
      return switch (parser.currentToken()) {
        case START_OBJECT -> object(parser);
        case START_ARRAY -> array(parser);
        case VALUE_NUMBER_INT -> NODES.numberNode(parser.getBigIntegerValue());
        case VALUE_NUMBER_FLOAT -> decimal(parser);
        case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
        case VALUE_NULL -> NODES.nullNode();
        default -> NODES.stringNode(parser.getString());
      };
    }

    private static JsonNode decimal(JsonParser parser) {
      if (parser.getString().matches(".*[eE][-+]?0*[1-9]\\d{3,}")) {
        throw new BadRequest("The JSON holds a number whose exponent is too large.");
      }
      return NODES.numberNode(parser.getDecimalValue());
    }

    private static ObjectNode object(JsonParser parser) {
      ObjectNode object = NODES.objectNode();
      for (String name = parser.nextName(); name != null; name = parser.nextName()) {
        parser.nextToken();
        if (object.replace(name, value(parser)) != null) {
          throw new BadRequest("An object in the JSON has one name twice.");
        }
      }
      return object;
    }

    private static ArrayNode array(JsonParser parser) {
      ArrayNode array = NODES.arrayNode();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        array.add(value(parser));
      }
      return array;
    }
  }
}
