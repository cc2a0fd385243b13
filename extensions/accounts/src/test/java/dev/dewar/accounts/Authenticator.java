package dev.dewar.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.webauthn4j.converter.util.ObjectConverter;
import com.webauthn4j.data.attestation.authenticator.EC2COSEKey;
import com.webauthn4j.data.attestation.statement.COSEAlgorithmIdentifier;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.security.Secrets;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.interfaces.ECPublicKey;
import java.util.Base64;
import java.util.Map;

/** A device with one passkey. A test changes its fields to make it misbehave. */
final class Authenticator {
  private static final int PRESENT = 1;
  private static final int VERIFIED = 4;
  private static final int HAS_CREDENTIAL = 64;

  byte[] id = Secrets.generate().getBytes(UTF_8);
  KeyPair key = newKey();
  String origin = "http://localhost";
  String handle;
  boolean verifies = true;
  int count;

  static KeyPair newKey() {
    try {
      var generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  private static String text(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  private static byte[] sha256(byte[] bytes) throws GeneralSecurityException {
    return MessageDigest.getInstance("SHA-256").digest(bytes);
  }

  private byte[] clientData(String type, Map<?, ?> options) {
    return Json.standard()
        .write(Map.of("type", type, "challenge", options.get("challenge"), "origin", origin));
  }

  private ByteBuffer data(int flags) throws GeneralSecurityException {
    return ByteBuffer.allocate(500)
        .put(sha256("localhost".getBytes(UTF_8)))
        .put((byte) (flags | PRESENT | (verifies ? VERIFIED : 0)))
        .putInt(count);
  }

  private static byte[] bytes(ByteBuffer buffer) {
    byte[] written = new byte[buffer.flip().remaining()];
    buffer.get(written);
    return written;
  }

  private String answer(Map<String, String> response) {
    return new String(
        Json.standard()
            .write(
                Map.of(
                    "id", text(id), "rawId", text(id), "type", "public-key", "response", response)),
        UTF_8);
  }

  TestResponse addTo(Browser browser) throws GeneralSecurityException {
    var options = (Map<?, ?>) browser.post("/account/passkeys/options").json();
    handle = (String) ((Map<?, ?>) options.get("user")).get("id");
    var cbor = new ObjectConverter().getCborMapper();
    byte[] publicKey =
        cbor.writeValueAsBytes(
            EC2COSEKey.create((ECPublicKey) key.getPublic(), COSEAlgorithmIdentifier.ES256));
    ByteBuffer data =
        data(HAS_CREDENTIAL).put(new byte[16]).putShort((short) id.length).put(id).put(publicKey);
    byte[] attestation =
        cbor.writeValueAsBytes(Map.of("fmt", "none", "attStmt", Map.of(), "authData", bytes(data)));
    String answer =
        answer(
            Map.of(
                "clientDataJSON",
                text(clientData("webauthn.create", options)),
                "attestationObject",
                text(attestation)));
    return browser.post("/account/passkeys", "credential", answer, "name", "<Phone>");
  }

  /** Begins a login in the browser, and returns the answer to send. */
  String sign(Browser browser) throws GeneralSecurityException {
    byte[] clientData =
        clientData(
            "webauthn.get", (Map<?, ?>) browser.post("/account/passkey-login/options").json());
    byte[] data = bytes(data(0));
    var signature = Signature.getInstance("SHA256withECDSA");
    signature.initSign(key.getPrivate());
    signature.update(data);
    signature.update(sha256(clientData));
    return answer(
        Map.of(
            "clientDataJSON", text(clientData),
            "authenticatorData", text(data),
            "signature", text(signature.sign()),
            "userHandle", handle));
  }

  /** Returns who is then logged in. */
  String logIn(Browser browser) throws GeneralSecurityException {
    browser.post("/account/passkey-login", "credential", sign(browser));
    return browser.who();
  }
}
