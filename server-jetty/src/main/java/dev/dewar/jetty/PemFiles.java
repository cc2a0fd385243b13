package dev.dewar.jetty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dewar.toolkit.server.ServerOptions;
import dev.dewar.toolkit.server.ServerStartException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a certificate chain and its private key, as certificate authorities and openssl write them.
 */
final class PemFiles {
  /** The store never leaves memory, but must have one. */
  static final String PASSWORD = "in memory";

  private static final Pattern BLOCK =
      Pattern.compile("(?s)-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END");

  private PemFiles() {}

  static KeyStore keyStore(ServerOptions.Tls files) {
    try {
      var chain = new ArrayList<Certificate>();
      for (MatchResult block : blocks(files.certificate(), "CERTIFICATE")) {
        chain.add(
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(bytes(block))));
      }
      PrivateKey key = privateKey(files.key(), chain.get(0).getPublicKey());
      if (key == null) {
        throw new ServerStartException(
            "The key in "
                + files.key()
                + " does not belong to the first certificate in "
                + files.certificate()
                + ".",
            null);
      }
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry("server", key, PASSWORD.toCharArray(), chain.toArray(Certificate[]::new));
      return store;
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new ServerStartException(
          "Cannot use "
              + files.certificate()
              + " and "
              + files.key()
              + " for TLS: "
              + e.getMessage(),
          null);
    }
  }

  private static List<MatchResult> blocks(Path file, String kind) {
    try {
      String text = Files.readString(file, ISO_8859_1);
      if (text.lastIndexOf("-----BEGIN") > text.lastIndexOf("-----END")) {
        throw new ServerStartException(file + " ends in the middle of a PEM block.", null);
      }
      List<MatchResult> blocks =
          BLOCK.matcher(text).results().filter(block -> block.group(1).endsWith(kind)).toList();
      if (blocks.isEmpty()) {
        throw new ServerStartException(file + " has no PEM block of the kind " + kind + ".", null);
      }
      return blocks;
    } catch (IOException e) {
      throw new ServerStartException(
          "Cannot read "
              + file.toAbsolutePath()
              + " for TLS: "
              + (e instanceof NoSuchFileException ? "there is no such file" : e)
              + ".",
          null);
    }
  }

  private static byte[] bytes(MatchResult block) {
    return Base64.getMimeDecoder().decode(block.group(2));
  }

  /** Null if it is the key of another certificate. */
  private static @Nullable PrivateKey privateKey(Path file, PublicKey certified)
      throws GeneralSecurityException {
    MatchResult block = blocks(file, "PRIVATE KEY").get(0);
    if (block.group().contains("ENCRYPTED")) {
      throw new ServerStartException(
          "The key in "
              + file
              + " has a passphrase. Remove it with: openssl pkey -in "
              + file
              + " -out key.pem",
          null);
    }
    String algorithm = certified.getAlgorithm();
    try {
      PrivateKey key =
          KeyFactory.getInstance(algorithm)
              .generatePrivate(
                  new PKCS8EncodedKeySpec(
                      block.group(1).equals("PRIVATE KEY")
                          ? bytes(block)
                          : asPkcs8(bytes(block), certified)));
      Signature signature =
          Signature.getInstance(
              algorithm.equals("RSA")
                  ? "SHA256withRSA"
                  : algorithm.equals("EC") ? "SHA256withECDSA" : algorithm);
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certified);
      return signature.verify(signed) ? key : null;
    } catch (InvalidKeySpecException | InvalidKeyException | SignatureException e) {
      return null;
    }
  }

  /**
   * An "RSA PRIVATE KEY" or "EC PRIVATE KEY" lacks only the wrapper that names its algorithm, which
   * the certificate has.
   */
  private static byte[] asPkcs8(byte[] key, PublicKey certified) {
    byte[] info = certified.getEncoded();
    int algorithm = 2 + (info[1] < 0 ? info[1] & 0x7f : 0);
    var content = new ByteArrayOutputStream();
    content.writeBytes(element(0x02, new byte[] {0}));
    content.write(info, algorithm, 2 + info[algorithm + 1]);
    content.writeBytes(element(0x04, key));
    return element(0x30, content.toByteArray());
  }

  private static byte[] element(int tag, byte[] content) {
    var out = new ByteArrayOutputStream();
    out.write(tag);
    if (content.length > 255) {
      out.write(0x82);
      out.write(content.length >> 8);
    } else if (content.length > 127) {
      out.write(0x81);
    }
    out.write(content.length);
    out.writeBytes(content);
    return out.toByteArray();
  }
}
