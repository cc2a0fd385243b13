package dev.dewar.jetty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.server.ServerOptions;
import dev.dewar.toolkit.server.ServerStartException;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlsTest extends OnAServer {
  private static final char[] PASSWORD = "password".toCharArray();

  /** Java 25's client keeps an idle connection of HTTP/2 open after GOAWAY. */
  private static final ServerOptions QUICK_STOP = ANY_PORT.stopTimeout(Duration.ofSeconds(1));

  @TempDir static Path folder;

  @BeforeAll
  static void makeKeys() throws Exception {
    for (String algorithm : List.of("RSA", "EC")) {
      Path store = folder.resolve(algorithm + ".p12");
      assertThat(
              new ProcessBuilder(
                      Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                      "-genkeypair",
                      "-keyalg",
                      algorithm,
                      "-keysize",
                      algorithm.equals("EC") ? "256" : "2048",
                      "-alias",
                      "a",
                      "-dname",
                      "CN=test",
                      "-ext",
                      "san=ip:127.0.0.1",
                      "-storepass",
                      "password",
                      "-keystore",
                      store.toString())
                  .start()
                  .waitFor())
          .isZero();
      KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD);
      byte[] key = keys.getKey("a", PASSWORD).getEncoded();
      pem(algorithm + ".crt", "CERTIFICATE", keys.getCertificate("a").getEncoded());
      pem(algorithm + ".key", "PRIVATE KEY", key);
      pem(
          algorithm + ".old",
          algorithm + " PRIVATE KEY",
          Arrays.copyOfRange(key, algorithm.equals("EC") ? 28 : 26, key.length));
    }
    pem("locked.key", "ENCRYPTED PRIVATE KEY", new byte[9]);
  }

  private static void pem(String name, String kind, byte[] content) throws IOException {
    Files.writeString(
        folder.resolve(name),
        "A comment\r\n-----BEGIN "
            + kind
            + "-----\r\n"
            + Base64.getMimeEncoder().encodeToString(content)
            + "\r\n-----END "
            + kind
            + "-----\r\n");
  }

  private void serveWith(String certificate, String key, boolean http2) {
    serve(
        QUICK_STOP
            .http2(http2)
            .tls(new ServerOptions.Tls(folder.resolve(certificate), folder.resolve(key))),
        request -> Response.text(request.url() + " " + request.text()));
  }

  @ParameterizedTest
  @CsvSource({"RSA, key, HTTP_2", "RSA, old, HTTP_1_1", "EC, key, HTTP_1_1", "EC, old, HTTP_2"})
  void pemFilesServeHttps(String algorithm, String form, HttpClient.Version version)
      throws Exception {
    serveWith(algorithm + ".crt", algorithm + "." + form, version == HttpClient.Version.HTTP_2);
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(folder.resolve(algorithm + ".p12").toFile(), PASSWORD));
    var tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    var response =
        HttpClient.newBuilder()
            .sslContext(tls)
            .build()
            .send(
                to("/a%2Fb").POST(HttpRequest.BodyPublishers.ofString("é")).build(),
                HttpResponse.BodyHandlers.ofString());
    assertThat(response.body()).isEqualTo("https://127.0.0.1:" + server.port() + "/a%2Fb é");
    assertThat(response.version()).isEqualTo(version);
  }

  @ParameterizedTest
  @CsvSource({
    "RSA.crt, EC.key, does not belong",
    "RSA.key, RSA.crt, no PEM block of the kind CERTIFICATE",
    "RSA.crt, locked.key, openssl pkey",
    "RSA.crt, none.key, no such file"
  })
  void wrongFilesAreExplained(String certificate, String key, String message) {
    assertThatThrownBy(() -> serveWith(certificate, key, false))
        .isInstanceOf(ServerStartException.class)
        .hasMessageContaining(message);
  }

  @Test
  void http2AlsoWorksWithoutTls() throws Exception {
    serve(QUICK_STOP.http2(true), request -> Response.text("plain"));
    assertThat(
            HttpClient.newHttpClient()
                .send(to("/").build(), HttpResponse.BodyHandlers.ofString())
                .version())
        .isEqualTo(HttpClient.Version.HTTP_2);
  }

  /** Which certificate a new connection is shown. */
  private String algorithmServed() throws Exception {
    KeyStore both = KeyStore.getInstance(folder.resolve("RSA.p12").toFile(), PASSWORD);
    both.setCertificateEntry(
        "b", KeyStore.getInstance(folder.resolve("EC.p12").toFile(), PASSWORD).getCertificate("a"));
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(both);
    var tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    try (var socket = (SSLSocket) tls.getSocketFactory().createSocket("127.0.0.1", server.port())) {
      return socket.getSession().getPeerCertificates()[0].getPublicKey().getAlgorithm();
    }
  }

  private void awaitLog(String words) throws InterruptedException {
    while (!log().contains(words)) {
      Thread.sleep(50);
    }
  }

  private static void link(Path live, String name, String target) throws IOException {
    Files.deleteIfExists(live.resolve(name));
    Files.createSymbolicLink(live.resolve(name), folder.resolve(target));
  }

  private void serveThroughLinks(Path live) throws IOException {
    link(live, "crt", "RSA.crt");
    link(live, "key", "RSA.key");
    serveWith(live.resolve("crt").toString(), live.resolve("key").toString(), false);
  }

  @Test
  void aRenewalThatOnlyMovesLinksIsPickedUp(@TempDir Path live) throws Exception {
    serveThroughLinks(live);
    assertThat(algorithmServed()).isEqualTo("RSA");

    link(live, "crt", "EC.crt");
    link(live, "key", "EC.key");

    awaitLog("Now serving the certificate");
    assertThat(algorithmServed()).isEqualTo("EC");
  }

  @Test
  void halfARenewalLeavesTheOldCertificateUntilTheRestArrives(@TempDir Path live) throws Exception {
    serveThroughLinks(live);

    link(live, "crt", "EC.crt");
    awaitLog("the old certificate stays");
    assertThat(algorithmServed()).isEqualTo("RSA");

    link(live, "key", "EC.key");
    awaitLog("Now serving the certificate");
    assertThat(algorithmServed()).isEqualTo("EC");
  }

  @Test
  void aChainThatIsCutShortIsRefused() throws IOException {
    String whole = Files.readString(folder.resolve("RSA.crt"));
    Files.writeString(folder.resolve("cut.crt"), whole + whole.substring(0, 200));

    assertThatThrownBy(() -> serveWith("cut.crt", "RSA.key", false))
        .isInstanceOf(ServerStartException.class)
        .hasMessageContaining("cut.crt");
  }
}
