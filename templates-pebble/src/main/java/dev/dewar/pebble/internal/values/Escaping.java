package dev.dewar.pebble.internal.values;

import dev.dewar.pebble.internal.text.Chars;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.security.Markup;
import io.pebbletemplates.pebble.extension.escaper.SafeString;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.unbescape.css.CssEscape;
import org.unbescape.javascript.JavaScriptEscape;
import org.unbescape.json.JsonEscape;
import org.unbescape.uri.UriEscape;

/** Which templates escape what they print, and how. */
public final class Escaping {
  private static final Pattern ENGINE_SUFFIX = Pattern.compile("\\.(peb|pebble|jinja2?|j2)$");
  private static final Pattern MARKUP_SUFFIX = Pattern.compile("\\.(html?|xhtml|xml|svg)$");

  private Escaping() {}

  /** A name such as page.peb says nothing of its content, and is taken for HTML. */
  public static boolean appliesTo(String name) {
    String file = Text.lower(name.substring(name.lastIndexOf('/') + 1));
    String inner = ENGINE_SUFFIX.matcher(file).replaceFirst("");
    return MARKUP_SUFFIX.matcher(inner).find() || !inner.contains(".");
  }

  public static Markup html(@Nullable Object given) {
    // The commonest values are spared the questions that only others need.
    if (given instanceof String) {
      return Markup.escape(given);
    }
    if (given instanceof Integer || given instanceof Long) {
      return Markup.of(given.toString());
    }
    Object value = Values.shown(given);
    return value instanceof SafeString
        ? Markup.of(value.toString())
        : Markup.escape(value instanceof Markup ? value : Values.text(value));
  }

  /** Does what {@link #html} does, without making the text in between. */
  public static void appendHtml(@Nullable Object value, Chars out) {
    if (value instanceof String text) {
      out.appendEscaped(text);
    } else if (value instanceof Markup html) {
      out.append(html.toString());
    } else if (value instanceof Integer number) {
      out.append(number.intValue());
    } else if (value instanceof Long number) {
      out.append(number.toString());
    } else {
      out.append(html(Undefined.printable(value)).toString());
    }
  }

  /** Returns what a macro or a block has written, as a value. */
  public static CharSequence written(String text, boolean escaped) {
    return escaped ? Markup.of(text) : text;
  }

  /** One of Pebble's strategies. */
  public static Function<@Nullable Object, Markup> strategy(String name) {
    if (name.equals("html")) {
      return Escaping::html;
    }
    UnaryOperator<String> escape =
        switch (name) {
          case "js" -> JavaScriptEscape::escapeJavaScript;
          case "css" -> CssEscape::escapeCssIdentifier;
          case "url_param" -> UriEscape::escapeUriQueryParam;
          case "json" -> JsonEscape::escapeJson;
          default ->
              throw new IllegalArgumentException(
                  "No escaping strategy "
                      + Text.quote(name)
                      + ". Use html, js, css, url_param or json.");
        };
    // Two of these leave a less-than sign, which could end the script element around them.
    return value ->
        value instanceof Markup || value instanceof SafeString
            ? html(value)
            : Markup.of(escape.apply(Values.text(value)).replace("<", "\\u003C"));
  }
}
