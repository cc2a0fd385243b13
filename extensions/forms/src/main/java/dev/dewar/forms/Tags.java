package dev.dewar.forms;

import dev.dewar.toolkit.security.Markup;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes HTML elements. Their content is HTML already; the attributes are escaped here. */
final class Tags {
  private Tags() {}

  static String escape(@Nullable Object text) {
    return Markup.escape(text).toString();
  }

  static String tag(String name, Map<String, ?> attributes, String content) {
    return open(name, attributes) + content + "</" + name + ">";
  }

  /** True is an attribute with no value; false and null are none. */
  static String open(String name, Map<String, ?> attributes) {
    var html = new StringBuilder("<" + name);
    attributes.forEach(
        (key, value) -> {
          if (!key.matches("[\\w:@.-]+")) {
            throw new IllegalArgumentException("'" + key + "' is not the name of an attribute.");
          }
          if (value != null && !value.equals(false)) {
            html.append(' ')
                .append(key)
                .append(value.equals(true) ? "" : "=\"" + escape(value.toString()) + '"');
          }
        });
    return html.append('>').toString();
  }

  static String hidden(String name, String value) {
    return Markup.format("<input type=\"hidden\" name=\"%s\" value=\"%s\">", name, value)
        .toString();
  }
}
