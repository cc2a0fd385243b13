package dev.dewar.toolkit.internal.json;

import java.lang.reflect.Array;
import java.util.ArrayList;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.deser.std.StdDeserializer;

/** Reads a JSON array into one of a primitive type, each item as {@link ExactNumber} reads it. */
final class ExactNumbers<A> extends StdDeserializer<A> {
  private final Class<A> type;
  private final ExactNumber<?> item;

  ExactNumbers(Class<A> type) {
    super(type);
    this.type = type;
    this.item = new ExactNumber<>(type.getComponentType());
  }

  @Override
  public A deserialize(JsonParser parser, DeserializationContext context) {
    if (!parser.isExpectedStartArrayToken()) {
      return type == byte[].class && parser.currentToken().isScalarValue()
          ? type.cast(parser.getBinaryValue(context.getBase64Variant()))
          : context.reportInputMismatch(type, "Expected an array");
    }
    var items = new ArrayList<Object>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(item.deserialize(parser, context));
    }
    Object array = Array.newInstance(type.getComponentType(), items.size());
    for (int i = 0; i < items.size(); i++) {
      Array.set(array, i, items.get(i));
    }
    return type.cast(array);
  }
}
