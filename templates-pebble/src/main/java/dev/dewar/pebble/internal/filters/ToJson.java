package dev.dewar.pebble.internal.filters;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.pebble.internal.values.Sizes;
import dev.dewar.pebble.internal.values.Undefined;
import dev.dewar.pebble.internal.values.Values;
import dev.dewar.templating.Arguments;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.MultiMap;
import dev.dewar.toolkit.security.Markup;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * JSON that is safe in a script element and in an attribute with single quotes, spaced as Flask
 * spaces it.
 */
public final class ToJson {
  private ToJson() {}

  public static Markup write(@Nullable Object value, Arguments arguments, Json json) {
    int indent = Values.integer(arguments.get(0, "indent"), -1);
    Object plain = value instanceof MultiMap ? Values.map(value) : Undefined.require(value);
    String compact = new String(json.write(plain), UTF_8);
    var out = new StringBuilder();
    boolean inString = false;
    boolean escaped = false;
    int depth = 0;
    char previous = ' ';
    for (int i = 0; i < compact.length(); i++) {
      char c = compact.charAt(i);
      if (inString) {
        out.append(
            c > 126 || "<>&'".indexOf(c) >= 0
                ? "\\u" + HexFormat.of().toHexDigits(c)
                : String.valueOf(c));
        inString = escaped || c != '"';
        escaped = !escaped && c == '\\';
      } else if (!Character.isWhitespace(c)) {
        boolean opened = previous == '[' || previous == '{';
        boolean closes = c == ']' || c == '}';
        depth += (opened ? 1 : 0) - (closes ? 1 : 0);
        if (indent >= 0 && (opened != closes || previous == ',')) {
          out.append('\n').append(" ".repeat(Sizes.require((long) depth * indent, "The indent")));
        } else if (previous == ',' || previous == ':') {
          out.append(' ');
        }
        out.append(c);
        inString = c == '"';
        previous = c;
      }
    }
    return Markup.of(out.toString());
  }
}
