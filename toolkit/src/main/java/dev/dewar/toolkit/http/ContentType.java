package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A Content-Type header. Immutable.
 *
 * @param mimetype in lower case, without parameters; empty if there is no such header
 * @param parameters with their names in lower case
 */
public record ContentType(String mimetype, Map<String, String> parameters) {
  public ContentType {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
  }

  /** Leaves out a parameter that is malformed. */
  public static ContentType parse(String header) {
    return new ContentType(
        Text.lower(HeaderSyntax.withoutParameters(header)), HeaderSyntax.parameters(header));
  }

  /** Says whether this is {@code application/json} or {@code application/*+json}. */
  public boolean isJson() {
    return mimetype.equals("application/json")
        || (mimetype.startsWith("application/") && mimetype.endsWith("+json"));
  }

  /** Returns the declared charset, or else UTF-8. An unknown one is a 415. */
  public Charset charset() {
    String name = parameters.getOrDefault("charset", "");
    try {
      // Python's spellings, latin-1 and utf_8, are common in the wild.
      return name.isEmpty()
          ? UTF_8
          : Charset.forName(Charset.isSupported(name) ? name : name.replaceAll("[-_]", ""));
    } catch (IllegalArgumentException e) {
      throw new UnsupportedMediaType("The charset " + Text.quote(name) + " is unknown.");
    }
  }

  @Override
  public String toString() {
    var header = new StringBuilder(mimetype);
    parameters.forEach(
        (name, value) ->
            header.append("; ").append(name).append('=').append(HeaderSyntax.quoteIfNeeded(value)));
    return header.toString();
  }
}
