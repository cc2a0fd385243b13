package dev.dewar.toolkit.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.password4j.ScryptFunction;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.internal.memory.Budget;
import dev.dewar.toolkit.internal.memory.Busy;
import dev.dewar.toolkit.internal.memory.Heap;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * Password hashes in Werkzeug's format, {@code method$salt$hash}, so that a Flask app and a Dewar
 * app can share a user table. Safe for several threads: calls take turns, so that together they use
 * at most a quarter of the heap.
 *
 * <pre>{@code
 * String hash = Passwords.generatePasswordHash("correct horse");
 * boolean right = Passwords.checkPasswordHash(hash, typed);
 * }</pre>
 */
public final class Passwords {
  private static final long MAX_SCRYPT_BYTES = 1L << 30;
  private static final Budget MEMORY = new Budget(Heap.HASHING);
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private Passwords() {}

  /** Hashes with scrypt (N=32768, r=8, p=1), which takes 32 MiB of memory while it runs. */
  public static String generatePasswordHash(String password) {
    return generatePasswordHash(password, "scrypt");
  }

  /**
   * Hashes with {@code scrypt}, {@code scrypt:N:r:p}, {@code pbkdf2}, {@code pbkdf2:sha256} or
   * {@code pbkdf2:sha256:iterations}.
   */
  public static String generatePasswordHash(String password, String method) {
    String full = withDefaults(method);
    String salt = Secrets.generate().substring(0, 32);
    return full + "$" + salt + "$" + derive(full, salt, password);
  }

  /**
   * Says whether the password is the one that was hashed. Text that is no hash at all, such as the
   * marker of a locked account, matches nothing.
   *
   * @throws IllegalArgumentException if the hash names a method that is not supported
   */
  public static boolean checkPasswordHash(String hash, String password) {
    String[] parts = hash.split("\\$", 3);
    return parts.length == 3
        && Secrets.constantTimeEquals(derive(withDefaults(parts[0]), parts[1], password), parts[2]);
  }

  private static String withDefaults(String method) {
    if (method.equals("scrypt")) {
      return "scrypt:32768:8:1";
    }
    String named = method.equals("pbkdf2") ? "pbkdf2:sha256" : method;
    return named.matches("pbkdf2:\\w+") ? named + ":1000000" : named;
  }

  private static String derive(String method, String salt, String password) {
    List<String> settings = Text.split(Text.lower(method), ':');
    byte[] key;
    if (method.matches("scrypt(:[1-9]\\d{0,8}){3}")) {
      key = scrypt(settings, salt, password);
    } else if (method.matches("pbkdf2:(?i)sha(1|224|256|384|512):[1-9]\\d{0,8}")) {
      key = pbkdf2(settings, salt, password);
    } else {
      throw new IllegalArgumentException(
          "Unknown password hash method "
              + Text.quote(method)
              + ". Use scrypt:N:r:p or pbkdf2:sha256:iterations.");
    }
    return HexFormat.of().formatHex(key);
  }

  private static byte[] scrypt(List<String> settings, String salt, String password) {
    int n = Integer.parseInt(settings.get(1));
    int r = Integer.parseInt(settings.get(2));
    int p = Integer.parseInt(settings.get(3));
    if (n < 2 || Integer.bitCount(n) != 1 || (long) Math.max(n, p) * r > MAX_SCRYPT_BYTES / 128) {
      throw new IllegalArgumentException(
          "scrypt needs an N that is a power of two, and settings that take at most 1 GiB.");
    }
    Logs.prepare();
    long bytes = 128L * r * Math.max(n, p);
    if (!MEMORY.take(bytes, PATIENCE)) {
      throw new Busy("The server is checking too many passwords. Try again soon.");
    }
    try {
      return ScryptFunction.getInstance(n, r, p, 64)
          .hash(password.getBytes(UTF_8), salt.getBytes(UTF_8))
          .getBytes();
    } finally {
      MEMORY.give(bytes);
    }
  }

  private static byte[] pbkdf2(List<String> settings, String salt, String password) {
    String digest = settings.get(1).substring("sha".length());
    int bits = digest.equals("1") ? 160 : Integer.parseInt(digest);
    var spec =
        new PBEKeySpec(
            password.toCharArray(), salt.getBytes(UTF_8), Integer.parseInt(settings.get(2)), bits);
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA" + digest)
          .generateSecret(spec)
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime lacks PBKDF2 with SHA-" + digest + ".", e);
    }
  }
}
