package dev.dewar.toolkit.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes and compares secret values. Safe for several threads. */
public final class Secrets {
  private Secrets() {}

  /** Makes 256 random bits as 64 hex digits: good for a secret key, a token or a session id. */
  public static String generate() {
    var bytes = new byte[32];
    Source.RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Says whether the two are equal, in a time that does not tell where they differ. */
  public static boolean constantTimeEquals(String given, String expected) {
    return MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
  }

  private static final class Source {
    static final SecureRandom RANDOM = new SecureRandom();
  }

  /**
   * Returns the secret in a file, which is made at the first call so that only its owner can read
   * it. For an app on one machine.
   */
  public static String stored(Path file) {
    try {
      if (Files.notExists(file)) {
        // Only its owner can read a temporary file.
        Path fresh =
            Files.createTempFile(
                Files.createDirectories(file.toAbsolutePath().getParent()), "secret", "");
        try {
          Files.move(Files.writeString(fresh, generate()), file);
        } catch (FileAlreadyExistsException madeByAnotherProcess) {
          Files.delete(fresh);
        }
      }
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot keep a secret in " + file + ". Its folder must be one that can be written.", e);
    }
  }
}
