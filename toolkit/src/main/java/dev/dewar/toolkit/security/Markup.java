package dev.dewar.toolkit.security;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * HTML that is safe to show as it is. Templates do not escape it again. Immutable.
 *
 * <pre>{@code
 * Markup.format("<em>%s</em>", name) // the tags stay, the name is escaped
 * }</pre>
 */
public final class Markup implements CharSequence {
  private final String html;

  private Markup(String html) {
    this.html = requireNonNull(html);
  }

  /** Declares that this HTML is safe. Never pass it what a user wrote. */
  public static Markup of(String html) {
    return new Markup(html);
  }

  /**
   * Escapes a value, so that it is text in HTML, also inside a quoted attribute. Markup is returned
   * as it is, and null is empty.
   */
  public static Markup escape(@Nullable Object value) {
    if (value instanceof Markup markup) {
      return markup;
    }
    String text = value == null ? "" : value.toString();
    int extra = 0;
    for (int i = 0; i < text.length(); i++) {
      String entity = entity(text.charAt(i));
      extra += entity == null ? 0 : entity.length() - 1;
    }
    if (extra == 0) {
      return new Markup(text);
    }
    var out = new char[Math.addExact(text.length(), extra)];
    int at = 0;
    for (int i = 0; i < text.length(); i++) {
      String entity = entity(text.charAt(i));
      if (entity == null) {
        out[at++] = text.charAt(i);
      } else {
        for (int j = 0; j < entity.length(); j++) {
          out[at++] = entity.charAt(j);
        }
      }
    }
    return new Markup(new String(out));
  }

  private static @Nullable String entity(char c) {
    return c > '>'
        ? null
        : switch (c) {
          case '&' -> "&amp;";
          case '<' -> "&lt;";
          case '>' -> "&gt;";
          case '"' -> "&#34;";
          case '\'' -> "&#39;";
          default -> null;
        };
  }

  /** Fills the {@code %s} places of trusted HTML with escaped values. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for every user.
  public static Markup format(String html, @Nullable Object... values) {
    Object[] escaped = Arrays.stream(values).map(Markup::escape).toArray();
    return new Markup(String.format(Locale.ROOT, html, escaped));
  }

  @Override
  public int length() {
    return html.length();
  }

  @Override
  public char charAt(int index) {
    return html.charAt(index);
  }

  /** Returns plain text, since a piece of safe HTML need not be safe. */
  @Override
  public String subSequence(int start, int end) {
    return html.substring(start, end);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Markup markup && html.equals(markup.html);
  }

  @Override
  public int hashCode() {
    return html.hashCode();
  }

  @Override
  public String toString() {
    return html;
  }
}
