package dev.dewar.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** A link lives for a week at most, so the one that release 0.2.0 signed is read, not followed. */
class SecondFormatTest {
  @Test
  void aSignedLinkNamesItsFileAndItsEnd() throws Exception {
    String token = Files.readString(Path.of("src/test/resources/stored/2/link.txt")).strip();
    try (var app = new Dewar(SecondFormatTest.class)) {
      app.config().put("SECRET_KEY", "the key of the stored data");

      app.runInContext(
          () ->
              assertThat(SignedLinks.read(token, Duration.ofDays(36_500)))
                  .isEqualTo(
                      new SignedLinks.Claim(
                          Instant.ofEpochMilli(1_799_490_256_757L),
                          "fotos/Zoë.png",
                          "Übung 1.png")));
    }
  }
}
