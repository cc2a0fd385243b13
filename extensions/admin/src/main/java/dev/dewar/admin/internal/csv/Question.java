package dev.dewar.admin.internal.csv;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Something that the file does not settle.
 *
 * @param name the part of {@link Conventions} that takes the answer
 * @param text names a line and a value
 * @param options maps each answer, in the order to show them, to what the value would then mean
 */
public record Question(String name, String text, Map<String, String> options) {
  public Question {
    options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
  }
}
