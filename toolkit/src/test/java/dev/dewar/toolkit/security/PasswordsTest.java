package dev.dewar.toolkit.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "scrypt:32768:8:1$Td0JDp1nJNmtayIK$6bcd5347de3c8cf0e916d17530b56a81427a91ffa0cf63d52f6e9b35c90b77b81da940abeca24c4bdb181fb38673da760fc49c853482a0558a0bfadf8f560aa1",
        "pbkdf2:sha256:1000$X9nH8SKuG7e0Axfs$55701b993963968c0096ec3e1236e9a80249dcf9d7e0bee77394974ba97ae160",
        "pbkdf2:sha512:1000$TaGPbPIRkW4HCQYk$cc0b675d4c89928d4ec8af9e0cbb766c383c726551cab8a13d54d1f9e73b977d94f0a7eff13be1a80492a270e4fb8b1190ddf8f75ac07dceffd3edbee06e04ea",
        "pbkdf2:SHA1:1000$DyLLNWWovUE19l7x$4f8a3529541136092aaa8d83fecaaa97eee320c2"
      })
  void hashesThatWerkzeugMadeAreChecked(String hash) {
    assertThat(Passwords.checkPasswordHash(hash, "Zoë 日本")).isTrue();
    assertThat(Passwords.checkPasswordHash(hash, "Zoe 日本")).isFalse();
  }

  @Test
  void aNewHashIsSaltedScryptInWerkzeugsFormat() {
    String hash = Passwords.generatePasswordHash("");

    assertThat(hash)
        .matches("scrypt:32768:8:1\\$\\w+\\$[0-9a-f]{128}")
        .isNotEqualTo(Passwords.generatePasswordHash(""));
    assertThat(Passwords.checkPasswordHash(hash, "")).isTrue();
  }

  @Test
  void aLockedAccountMatchesNothingAndAnUnknownMethodIsAnError() {
    assertThat(Passwords.checkPasswordHash("!", "!")).isFalse();
    assertThatThrownBy(() -> Passwords.checkPasswordHash("md5$a$b", "x"))
        .hasMessageContaining("'md5'");
  }
}
