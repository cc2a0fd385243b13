package dev.dewar.mail;

import dev.dewar.Config;
import dev.dewar.SetupException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Map;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * The server that the settings name. Unless TLS is turned off it is required, and the certificate
 * is checked.
 */
record Smtp(Properties settings, MailMessage.Address sender, String user, String password) {
  private enum Tls {
    STARTTLS,
    IMPLICIT,
    OFF
  }

  private static final int IMPLICIT_TLS_PORT = 465;

  static Smtp of(Config config) {
    int port = config.containsKey("MAIL_PORT") ? config.getInt("MAIL_PORT") : 587;
    Tls tls =
        config.containsKey("MAIL_TLS")
            ? config.get("MAIL_TLS", Tls.class)
            : port == IMPLICIT_TLS_PORT ? Tls.IMPLICIT : Tls.STARTTLS;
    long timeout = config.getDuration("MAIL_TIMEOUT").toMillis();
    var settings = new Properties();
    Map.of(
            "host",
            config.getString("MAIL_SERVER").strip(),
            "port",
            port,
            "ssl.enable",
            tls == Tls.IMPLICIT,
            "starttls.enable",
            tls == Tls.STARTTLS,
            "starttls.required",
            tls == Tls.STARTTLS,
            "ssl.checkserveridentity",
            true,
            "connectiontimeout",
            timeout,
            "timeout",
            timeout,
            "writetimeout",
            timeout,
            "socketFactory.fallback",
            false)
        .forEach((key, value) -> settings.put("mail.smtp." + key, value.toString()));
    // By then the server has the mail, and its goodbye is not worth a timeout.
    settings.put("mail.smtp.quitwait", "false");
    if (config.containsKey("MAIL_CA_FILE")) {
      settings.put("mail.smtp.ssl.socketFactory", trusting(config.get("MAIL_CA_FILE", Path.class)));
    }
    String user = config.getString("MAIL_USERNAME", "");
    return new Smtp(
        settings,
        Mime.sender(config.getString("MAIL_DEFAULT_SENDER")),
        user,
        user.isEmpty() ? "" : config.getString("MAIL_PASSWORD"));
  }

  private static SSLSocketFactory trusting(Path pem) {
    try (var in = Files.newInputStream(pem)) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      for (var certificate : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("ca" + store.size(), certificate);
      }
      var trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(store);
      var context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException | GeneralSecurityException e) {
      throw new SetupException("MAIL_CA_FILE must be a PEM file of certificates: " + e);
    }
  }

  void send(MailMessage message) throws MessagingException, IOException {
    MimeMessage mime = Mime.of(message, sender, settings);
    try (var conversation = new Conversation(mime.getSession())) {
      conversation.open(user, password);
      conversation.deliver(mime);
    }
  }

  void ping() throws MessagingException {
    try (var conversation = new Conversation(Session.getInstance(settings))) {
      conversation.open(user, password);
    }
  }
}
