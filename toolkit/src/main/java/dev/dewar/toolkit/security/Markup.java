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
   * The value as text in HTML, also inside a quoted attribute. Markup is returned as it is, and
   * null is empty.
   */
  public static Markup escape(@Nullable Object value) {
    if (value instanceof Markup markup) {
      return markup;
    }
    String text = value == null ? "" : value.toString();
    StringBuilder out = null;
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      String entity =
          switch (text.charAt(i)) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '"' -> "&#34;";
            case '\'' -> "&#39;";
            default -> null;
          };
      if (entity != null) {
        if (out == null) {
          out = new StringBuilder(text.length() + 16);
        }
        out.append(text, copied, i).append(entity);
        copied = i + 1;
      }
    }
    return new Markup(out == null ? text : out.append(text, copied, text.length()).toString());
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

  /** Plain text, since a piece of safe HTML need not be safe. */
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
