package dev.dewar.toolkit.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignerTest {
  // Made by itsdangerous at this moment, with the key "secret" and the salt "confirm".
  private static final Clock THEN = Clock.fixed(Instant.ofEpochSecond(1767225600), ZoneOffset.UTC);
  private static final String TOKEN = "eyJpZCI6N30.aVW5AA.kQ9pFiGt8XuvKG7p2VlxLqtRuSM";
  private static final String COMPRESSED =
      ".eJxTSkyiLlQCAPv0Hr0.aVW5AA.w3n5y6MA6MQKnwqIkz8Hu0Ubmgs";
  private static final Duration HOUR = Duration.ofHours(1);

  private final Signer signer = Signer.of("secret", "confirm").clock(THEN);

  @Test
  void tokensAreThoseOfItsdangerous() {
    assertThat(signer.sign("{\"id\":7}")).isEqualTo(TOKEN);
    assertThat(signer.unsign(COMPRESSED, HOUR)).isEqualTo('"' + "ab".repeat(40) + '"');
    assertThat(signer.sign("ab".repeat(40))).startsWith(".");
  }

  @Test
  void anyChangeIsRefused() {
    for (int i = 0; i < TOKEN.length(); i++) {
      for (String token :
          List.of(TOKEN.substring(0, i), TOKEN.substring(0, i) + "_" + TOKEN.substring(i + 1))) {
        assertThatThrownBy(() -> signer.unsign(token, HOUR))
            .isExactlyInstanceOf(BadSignature.class);
      }
    }
  }

  @Test
  void aTokenServesOnePurposeForALimitedTime() {
    assertThatThrownBy(() -> Signer.of("secret", "reset").clock(THEN).unsign(TOKEN, HOUR))
        .isExactlyInstanceOf(BadSignature.class);
    assertThat(signer.clock(Clock.offset(THEN, HOUR)).unsign(TOKEN, HOUR)).isEqualTo("{\"id\":7}");
    assertThatThrownBy(
            () -> signer.clock(Clock.offset(THEN, HOUR.plusSeconds(1))).unsign(TOKEN, HOUR))
        .isInstanceOf(SignatureExpired.class);
  }

  @Test
  void aRetiredKeyStillVerifiesButNoLongerSigns() {
    Signer rotated = Signer.of("new", "confirm").fallbacks(List.of("secret")).clock(THEN);

    assertThat(rotated.unsign(TOKEN, HOUR)).isEqualTo("{\"id\":7}");
    assertThatThrownBy(() -> signer.unsign(rotated.sign("x"), HOUR))
        .isInstanceOf(BadSignature.class);
  }
}
