package dev.dewar.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A short run from a fixed seed; or with -Dfuzz.seconds=N, a search from a new one. */
class FuzzTest {
  @ParameterizedTest
  @EnumSource(Parser.class)
  void noInputBreaksIt(Parser parser, @TempDir Path corpus) throws Exception {
    for (String seed : parser.seeds) {
      Files.writeString(corpus.resolve("seed" + parser.seeds.indexOf(seed)), seed);
    }
    Path findings = Files.createDirectories(Path.of("target", "findings")).toAbsolutePath();
    Path log = findings.resolve(parser + ".log");
    Integer seconds = Integer.getInteger("fuzz.seconds");

    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                seconds == null ? "-XX:TieredStopAtLevel=1" : "-XX:TieredStopAtLevel=4",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Entry.class.getName(),
                "--target_args=" + parser,
                "--instrumentation_includes=dev.dewar.**",
                "--custom_hook_includes=dev.dewar.**",
                "-max_len=4096",
                "-len_control=10",
                "-timeout=10",
                "-artifact_prefix=" + findings.resolve(parser + "-"),
                seconds == null ? "-seed=1" : "-seed=0",
                seconds == null ? "-runs=2000" : "-max_total_time=" + seconds,
                corpus.toString())
            .directory(findings.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();

    int status = jazzer.waitFor();
    String output = new String(Files.readAllBytes(log), UTF_8);
    assertThat(status).as(output.substring(Math.max(0, output.length() - 6000))).isZero();
    assertThat(output).containsPattern("Done \\d+ runs");
  }
}
