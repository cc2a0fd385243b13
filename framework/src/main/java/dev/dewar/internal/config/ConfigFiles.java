package dev.dewar.internal.config;

import dev.dewar.internal.TextValues;
import dev.dewar.toolkit.http.Json;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Reads .properties and JSON settings. An error never shows a value, which may be a secret. */
public final class ConfigFiles {
  private static final Pattern START_OF_VALUE =
      Pattern.compile("\\h*+([^=:\\h]*+)\\h*+[=:]?\\h*+[\"']?");

  private ConfigFiles() {}

  /**
   * Java's format, except that spaces and quotes around a value go, and backslashes that are no
   * escapes stay.
   */
  public static Map<String, Object> properties(String text, String name) {
    var properties = new Properties();
    try {
      properties.load(new StringReader(asJavaReadsIt(text)));
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          name + " has a malformed \\u escape. Write a backslash as \\\\.", e);
    }
    var values = new TreeMap<String, Object>();
    for (String key : properties.stringPropertyNames()) {
      String value = TextValues.trim(properties.getProperty(key));
      values.put(
          TextValues.trim(key),
          value.matches("\"[^\"]*\"|'[^']*'") ? value.substring(1, value.length() - 1) : value);
    }
    return values;
  }

  private static String asJavaReadsIt(String text) {
    var result = new StringBuilder();
    boolean continued = false;
    for (String given : text.lines().toList()) {
      String line = continued ? given : given.replaceFirst("^\\h*export\\h+(?=\\w)", "");
      boolean comment = !continued && line.matches("\\h*[#!].*");
      String escaped = comment ? line : escaped(line, continued);
      continued = !comment && escaped.replace("\\\\", "").endsWith("\\");
      result.append(escaped).append('\n');
    }
    return result.toString();
  }

  private static String escaped(String line, boolean continued) {
    Matcher start = START_OF_VALUE.matcher(line);
    boolean hasKey = !continued && start.lookingAt();
    int at = hasKey ? start.end() : 0;
    String value = line.substring(at);
    if (!Backslashes.areText(hasKey ? start.group(1) : "", value.stripLeading())) {
      return line;
    }
    // After a comma or a space, the last backslash goes on to the next line and ends no folder.
    String goesOn = value.matches(".*[\\h,;]\\\\") ? "\\" : "";
    return line.substring(0, at)
        + value.substring(0, value.length() - goesOn.length()).replace("\\", "\\\\")
        + goesOn;
  }

  public static Map<String, @Nullable Object> json(String text, String name) {
    Object document;
    try {
      document = Json.standard().mapper().readValue(text, Object.class);
    } catch (JacksonException e) {
      var where = e.getLocation();
      throw new IllegalArgumentException(
          name
              + (where == null
                  ? ""
                  : ", line " + where.getLineNr() + ", column " + where.getColumnNr())
              + ": this is not valid JSON.");
    }
    if (!(document instanceof Map<?, ?> object)) {
      throw new IllegalArgumentException(name + " must hold one JSON object.");
    }
    var values = new LinkedHashMap<String, @Nullable Object>();
    object.forEach((key, value) -> values.put(key.toString(), value));
    return values;
  }

  /** The line that sets a key, in either format; 1 if the key is spelled with escapes. */
  public static int lineOf(String key, String text) {
    Matcher place =
        Pattern.compile("(?m)(^\\h*(export\\h+)?|\")" + Pattern.quote(key) + "\"?\\h*[=:]")
            .matcher(text);
    return place.find() ? (int) text.substring(0, place.end()).lines().count() : 1;
  }
}
