package dev.dewar.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.internal.debug.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls of {@code urlFor} and {@code renderTemplate} with a literal name in an app's
 * source.
 */
final class JavaLiterals {
  /** One such call. Its function is urlFor, renderTemplate or streamTemplate. */
  record Call(String file, int line, String function, String name) {}

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)//[^\n"
              + "]*+|/\\*.*?\\*/|\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"|\"(?:[^\"\\\\\n"
              + "]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)++'|(?<![\\w.])(?<owner>(?:dev\\.dewar\\.)?Web\\s*\\.\\s*)?(?<function>urlFor|renderTemplate|streamTemplate)\\s*\\(\\s*\"(?<name>[^\"\\\\\n"
              + "]*+)\"\\s*[,)]");

  private JavaLiterals() {}

  /** Returns none for a class whose source is not at hand. */
  static List<Call> in(Collection<Class<?>> classes) {
    return classes.stream()
        .map(Class::getNestHost)
        .distinct()
        .flatMap(type -> Stream.ofNullable(sourceOf(type)))
        .distinct()
        .flatMap(JavaLiterals::in)
        .toList();
  }

  private static @Nullable Path sourceOf(Class<?> type) {
    Path root = requireNonNullElse(Project.of(type).sources(), Path.of("src", "main", "java"));
    Path file =
        Files.isRegularFile(root) ? root : root.resolve(type.getName().replace('.', '/') + ".java");
    return Files.isRegularFile(file) ? file : null;
  }

  private static Stream<Call> in(Path file) {
    String source;
    try {
      source = new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    var calls = new ArrayList<Call>();
    for (Matcher token = TOKEN.matcher(source); token.find(); ) {
      String function = token.group("function");
      if (function != null
          && (token.group("owner") != null
              ? source.contains("dev.dewar.")
              : isDewars(function, source))) {
        calls.add(
            new Call(
                file.toString(),
                1 + (int) source.chars().limit(token.start()).filter(c -> c == '\n').count(),
                function,
                token.group("name")));
      }
    }
    return calls.stream();
  }

  /** Says whether the file imports the function, and has none of its own with that name. */
  private static boolean isDewars(String function, String source) {
    return Pattern.compile("import\\s+static\\s+dev\\.dewar\\.Web\\.(\\*|" + function + ")\\s*;")
            .matcher(source)
            .find()
        && !Pattern.compile(function + "\\s*\\(\\s*(final\\s+)?String\\s+\\w")
            .matcher(source)
            .find();
  }
}
