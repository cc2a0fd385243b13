package dev.dewar.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows the tutorial and each how-to guide as a reader would. A block after "`path`:" is that
 * file, or a change to it. A console block is run, and each of its other lines must be printed, in
 * order.
 */
@Timeout(300)
class GuidesTest {
  private static final Path DOCS = Path.of("../../docs");
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:`([^`\\s]+)`:\n\n)?```(\\w+)\n(.*?)```");

  @TempDir Path folder;

  static List<Path> guides() throws IOException {
    try (var howTo = Files.list(DOCS.resolve("how-to"))) {
      return Stream.concat(Stream.of(DOCS.resolve("tutorial.md")), howTo.sorted()).toList();
    }
  }

  @BeforeAll
  static void needsAShell() {
    assumeTrue(
        Stream.of("sh", "curl", "openssl")
            .allMatch(
                program ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(bin -> Files.isExecutable(Path.of(bin, program)))),
        "It needs sh, curl and openssl.");
  }

  @ParameterizedTest
  @MethodSource("guides")
  void itWorksAsItSays(Path guide) throws Exception {
    String text = Files.readString(guide);
    assertThat(text).contains("```console");
    follow(text);
  }

  @Test
  void aWrongAnswerIsNoticed() {
    assertThatThrownBy(() -> follow("```console\n$ curl -s localhost:5000\nGoodbye\n```"))
        .hasMessageContaining("Hello, World!");
  }

  private void follow(String guide) throws Exception {
    try (var project = new ReadersProject(folder)) {
      for (MatchResult block : BLOCK.matcher(guide).results().toList()) {
        String path = block.group(1);
        if (block.group(2).equals("console")) {
          type(block.group(3), project);
        } else if (block.group(2).equals("diff")) {
          project.change(path, block.group(3));
        } else if (path != null) {
          project.write(path, block.group(3));
        } else {
          assertThat(block.group(2)).as("Java needs the name of its file").isNotEqualTo("java");
        }
      }
    }
  }

  private static void type(String console, ReadersProject project) throws Exception {
    for (String turn : console.substring(2).split("(?m)^\\$ ", -1)) {
      String command = turn.lines().findFirst().orElseThrow();
      List<String> expected =
          turn.lines()
              .skip(1)
              .flatMap(line -> Stream.of(line.split("\\.\\.\\.", -1)))
              .filter(piece -> !piece.isEmpty())
              .toList();
      String printed = project.run(command);
      if (!expected.isEmpty()) {
        assertThat(printed).as(command).containsSubsequence(expected);
      }
    }
  }
}
