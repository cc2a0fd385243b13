package dev.dewar.toolkit.internal.logging;

import static java.util.stream.Collectors.joining;

import dev.dewar.toolkit.internal.Text;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call of a logger, and the two ways to print it. */
public record LogEntry(
    String level,
    String logger,
    String message,
    @Nullable Throwable error,
    Map<String, String> fields) {
  String asText() {
    // Later lines are indented, so that no message can pass for an entry of its own.
    String lines =
        (error == null ? message : message + "\n" + stackOf(error))
            .lines()
            .map(line -> Text.printable(line.replace("\t", "  ")))
            .collect(joining(System.lineSeparator() + "  "));
    String tags =
        fields.entrySet().stream()
            .map(field -> Text.printable(field.toString()))
            .collect(joining(" "));
    return Instant.now().truncatedTo(ChronoUnit.SECONDS)
        + " "
        + level
        + " "
        + logger.substring(logger.lastIndexOf('.') + 1)
        + (tags.isEmpty() ? "" : " [" + tags + "]")
        + ": "
        + lines;
  }

  /** It is ASCII, so it is right whatever the console's charset is. */
  String asJson() {
    var all = new LinkedHashMap<String, String>();
    all.put("time", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString());
    all.put("level", level);
    all.put("logger", logger);
    all.put("thread", Thread.currentThread().getName());
    all.put("message", message);
    if (error != null) {
      all.put("error", stackOf(error));
    }
    fields.forEach(
        (name, value) -> {
          String free = name;
          while (all.putIfAbsent(free, value) != null) {
            free = "_" + free;
          }
        });
    return all.entrySet().stream()
        .map(field -> quoted(field.getKey()) + ":" + quoted(field.getValue()))
        .collect(joining(",", "{", "}"));
  }

  /** Without Jackson, which takes a while to start and may be what failed. */
  private static String quoted(String text) {
    var json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      switch (next) {
        case '"', '\\' -> json.append('\\').append(next);
        case '\n' -> json.append("\\n");
        case '\t' -> json.append("\\t");
        default ->
            json.append(next < ' ' || next > '~' ? "\\u" + HexFormat.of().toHexDigits(next) : next);
      }
    }
    return json.append('"').toString();
  }

  private static String stackOf(Throwable error) {
    var text = new StringWriter();
    error.printStackTrace(new PrintWriter(text));
    return text.toString();
  }
}
