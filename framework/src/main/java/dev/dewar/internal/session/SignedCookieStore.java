package dev.dewar.internal.session;

import dev.dewar.SessionStore;
import dev.dewar.toolkit.security.BadSignature;
import dev.dewar.toolkit.security.Signer;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a session in its cookie, signed as Flask signs it. */
record SignedCookieStore(Signer signer) implements SessionStore {
  static SessionStore of(String secretKey, List<String> fallbacks) {
    return new SignedCookieStore(
        Signer.of(secretKey, "cookie-session")
            .keyDerivation(Signer.KeyDerivation.HMAC)
            .fallbacks(fallbacks));
  }

  @Override
  public @Nullable String load(String cookie, Duration lifetime) {
    try {
      return signer.unsign(cookie, lifetime);
    } catch (BadSignature e) {
      return null;
    }
  }

  @Override
  public String save(@Nullable String cookie, String data, Duration lifetime) {
    return signer.sign(data);
  }

  @Override
  public void delete(String cookie) {
    // The client holds the only copy.
  }
}
