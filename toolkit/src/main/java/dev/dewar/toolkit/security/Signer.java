package dev.dewar.toolkit.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Signs text with the time, so that it can be handed to a client and trusted when it comes back.
 * The client can read the text. Immutable.
 *
 * <p>Tokens are those of itsdangerous's {@code URLSafeTimedSerializer}, if the text is JSON.
 *
 * <pre>{@code
 * Signer signer = Signer.of(secretKey, "unsubscribe");
 * String token = signer.sign("ada@example.com");
 * String email = signer.unsign(token, Duration.ofDays(7));
 * }</pre>
 */
public final class Signer {
  /** How the signing key is made from the secret and the salt. */
  public enum KeyDerivation {
    /** The default of itsdangerous. */
    DJANGO_CONCAT,
    /** What Flask uses for session cookies. */
    HMAC
  }

  private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

  // Servers that share a key rarely share a clock to the second.
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  private static final int WORTH_PACKING = 48;

  private final List<String> secrets;
  private final String salt;
  private final KeyDerivation derivation;
  private final Clock clock;

  // Made at the first use, since starting Java's cryptography is slow. They are only ever cloned.
  private volatile @Nullable List<Mac> macs;

  private Signer(List<String> secrets, String salt, KeyDerivation derivation, Clock clock) {
    if (secrets.contains("")) {
      throw new IllegalArgumentException(
          "A secret key cannot be empty. Secrets.generate() makes one.");
    }
    this.secrets = secrets;
    this.salt = salt;
    this.derivation = derivation;
    this.clock = clock;
  }

  /**
   * Makes a signer for one purpose.
   *
   * @param salt names the purpose, such as "confirm-email", so that a token is of no use for
   *     another
   */
  public static Signer of(String secretKey, String salt) {
    return new Signer(List.of(secretKey), salt, KeyDerivation.DJANGO_CONCAT, Clock.systemUTC());
  }

  /** Returns a copy that also accepts what these retired keys signed. */
  public Signer fallbacks(List<String> retiredKeys) {
    return new Signer(
        Stream.concat(Stream.of(secrets.get(0)), retiredKeys.stream()).toList(),
        salt,
        derivation,
        clock);
  }

  /**
   * Returns a copy that derives its key in another way than {@link KeyDerivation#DJANGO_CONCAT}.
   */
  public Signer keyDerivation(KeyDerivation derivation) {
    return new Signer(secrets, salt, derivation, clock);
  }

  /** Returns a copy with another clock, for a test of a token's age. */
  public Signer clock(Clock clock) {
    return new Signer(secrets, salt, derivation, clock);
  }

  /** Signs a text, as a token that is safe in a URL or a cookie. Long text is compressed. */
  public String sign(String text) {
    byte[] plain = text.getBytes(UTF_8);
    byte[] packed = plain.length < WORTH_PACKING ? plain : deflate(plain);
    String payload =
        packed.length < plain.length - 1
            ? "." + BASE64.encodeToString(packed)
            : BASE64.encodeToString(plain);
    byte[] time = BigInteger.valueOf(clock.instant().getEpochSecond()).toByteArray();
    String signed =
        payload
            + "."
            + BASE64.encodeToString(Arrays.copyOfRange(time, time[0] == 0 ? 1 : 0, time.length));
    return signed + "." + signature(0, signed);
  }

  /**
   * Returns the text of a token that was signed at most {@code maxAge} ago.
   *
   * @throws BadSignature if it was not; {@link SignatureExpired} if only its age is wrong
   */
  public String unsign(String token, Duration maxAge) {
    int last = token.lastIndexOf('.');
    int middle = token.lastIndexOf('.', last - 1);
    if (middle < 0) {
      throw new BadSignature("The value is not a signed token.");
    }
    String signed = token.substring(0, last);
    String given = token.substring(last + 1);
    if (!isGenuine(signed, given)) {
      throw new BadSignature("The signature does not match.");
    }
    try {
      var decoder = Base64.getUrlDecoder();
      long time = new BigInteger(1, decoder.decode(signed.substring(middle + 1))).longValue();
      var age = Duration.ofSeconds(clock.instant().getEpochSecond() - time);
      if (age.compareTo(maxAge) > 0 || age.plus(CLOCK_SKEW).isNegative()) {
        throw new SignatureExpired(
            "The signature is "
                + age.toSeconds()
                + " seconds old; the limit is "
                + maxAge.toSeconds()
                + ".");
      }
      String payload = signed.substring(0, middle);
      return new String(
          payload.startsWith(".")
              ? inflate(decoder.decode(payload.substring(1)))
              : decoder.decode(payload),
          UTF_8);
    } catch (IllegalArgumentException | IOException e) {
      throw new BadSignature(
          "The token is signed, but its content cannot be read: " + e.getMessage());
    }
  }

  private boolean isGenuine(String signed, String given) {
    for (int i = 0; i < secrets.size(); i++) {
      if (Secrets.constantTimeEquals(given, signature(i, signed))) {
        return true;
      }
    }
    return false;
  }

  private String signature(int secret, String signed) {
    List<Mac> made = macs;
    if (made == null) {
      made = secrets.stream().map(this::macOf).toList();
      macs = made;
    }
    Mac mac;
    try {
      mac = (Mac) made.get(secret).clone();
    } catch (CloneNotSupportedException byThisProvider) {
      mac = macOf(secrets.get(secret));
    }
    return BASE64.encodeToString(mac.doFinal(signed.getBytes(UTF_8)));
  }

  private Mac macOf(String secret) {
    try {
      return hmac(
          derivation == KeyDerivation.HMAC
              ? hmac(secret.getBytes(UTF_8)).doFinal(salt.getBytes(UTF_8))
              : MessageDigest.getInstance("SHA-1")
                  .digest((salt + "signer" + secret).getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime lacks HMAC-SHA-1.", e);
    }
  }

  private static Mac hmac(byte[] key) throws GeneralSecurityException {
    var mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec(key, "HmacSHA1"));
    // Hashes the key's block now, and not in every clone.
    mac.update(new byte[0]);
    return mac;
  }

  private static byte[] deflate(byte[] plain) {
    var packed = new ByteArrayOutputStream();
    try (var out = new DeflaterOutputStream(packed)) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private static byte[] inflate(byte[] packed) throws IOException {
    // readAllBytes would begin with 16 KiB, for a cookie of a hundred bytes.
    try (var in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      var all = new ByteArrayOutputStream(2 * packed.length);
      var piece = new byte[512];
      for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
        all.write(piece, 0, count);
      }
      return all.toByteArray();
    }
  }
}
