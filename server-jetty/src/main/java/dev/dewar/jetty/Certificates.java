package dev.dewar.jetty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dewar.toolkit.internal.logging.Logs;
import dev.dewar.toolkit.server.Server;
import dev.dewar.toolkit.server.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/**
 * The server's certificate, which follows its files. Their content is compared, and not their
 * times, since a renewal may only move a symbolic link.
 */
final class Certificates {
  private final ServerOptions.Tls files;
  private final SslContextFactory.Server keys = new SslContextFactory.Server();
  private KeyStore inUse;
  private List<String> tried;
  private List<String> seen;

  Certificates(ServerOptions.Tls files) {
    this.files = files;
    tried = content();
    seen = tried;
    inUse = PemFiles.keyStore(files);
    keys.setKeyStore(inUse);
    keys.setKeyStorePassword(PemFiles.PASSWORD);
  }

  SslContextFactory.Server keys() {
    return keys;
  }

  private List<String> content() {
    return List.of(contentOf(files.certificate()), contentOf(files.key()));
  }

  private static String contentOf(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      return e.toString();
    }
  }

  /** Open connections are not affected. Files that cannot be used leave the old ones in force. */
  void reloadIfChanged() {
    List<String> now = content();
    // A renewal writes two files, so they must have stayed the same since the last look.
    boolean settled = now.equals(seen);
    seen = now;
    if (!settled || now.equals(tried)) {
      return;
    }
    tried = now;
    try {
      use(PemFiles.keyStore(files));
      Logs.of(Server.class).info("Now serving the certificate in {}", files.certificate());
    } catch (Exception e) {
      Logs.of(Server.class)
          .warn("The TLS files have changed, but the old certificate stays: {}", e.getMessage());
    }
  }

  private void use(KeyStore store) throws Exception {
    try {
      keys.reload(factory -> factory.setKeyStore(store));
      inUse = store;
    } catch (Exception e) {
      // Jetty has unloaded the old one by now.
      keys.reload(factory -> factory.setKeyStore(inUse));
      throw e;
    }
  }
}
