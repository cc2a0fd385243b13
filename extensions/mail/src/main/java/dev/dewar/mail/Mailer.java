package dev.dewar.mail;

import static dev.dewar.Web.currentApp;

import dev.dewar.Activity;
import dev.dewar.Config;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.PermanentFailure;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Sends an app's mail: to MAIL_SERVER; with none, to files in the instance folder; under TESTING,
 * to an outbox. Sending waits for the server, so do it in a job. Safe for several threads.
 *
 * <pre>{@code
 * app.install(new Mailer());
 * Mailer.send(new MailMessage("Welcome").to(email).template("mail/welcome", Map.of("name", name)));
 * }</pre>
 */
public final class Mailer implements Extension {
  private static final Key<List<MailMessage>> OUTBOX = Key.named("mail_outbox");

  /** Makes the extension, for {@code app.install}. */
  public Mailer() {}

  @Override
  public void initApp(Dewar app) {
    app.config().setDefault("MAIL_TIMEOUT", "30s");
    app.attributes().put(OUTBOX, new CopyOnWriteArrayList<>());
    app.onStart(() -> readSettings(app));
    app.checker(
        () -> {
          readSettings(app);
          return List.of();
        });
  }

  private static void readSettings(Dewar app) {
    if (app.config().containsKey("MAIL_SERVER")) {
      Smtp.of(app.config());
    }
  }

  /** Returns what an app under TESTING has sent, in order. A test may clear it. */
  public static List<MailMessage> outbox(Dewar app) {
    app.extension(Mailer.class);
    return app.attributes().require(OUTBOX);
  }

  /**
   * Returns once the server has taken the mail.
   *
   * @throws UncheckedIOException if it has not, with the server's words. Among its causes is a
   *     {@link PermanentFailure} if the server refused for good, or may have the mail after all
   */
  public static void send(MailMessage message) {
    Dewar app = currentApp();
    var activity = new Activity("mail", "send");
    activity.details().put("subject", message.subject());
    activity.details().put("to", message.to().stream().map(MailMessage.Address::email).toList());
    activity.details().put("text", message.text());
    activity.run(
        app,
        () -> {
          deliver(message, app);
          return message;
        });
  }

  private static void deliver(MailMessage message, Dewar app) {
    List<MailMessage> outbox = outbox(app);
    Config config = app.config();
    if (message.to().isEmpty() && message.cc().isEmpty() && message.bcc().isEmpty()) {
      throw new IllegalArgumentException("The mail has no recipient.");
    }
    try {
      if (config.containsKey("MAIL_SUPPRESS_SEND")
          ? config.getBoolean("MAIL_SUPPRESS_SEND")
          : config.getBoolean("TESTING")) {
        outbox.add(message);
      } else if (config.containsKey("MAIL_SERVER")) {
        Smtp.of(config).send(message);
      } else {
        save(message, app);
      }
    } catch (Conversation.Unconfirmed e) {
      Context.current().markCommitted();
      throw failure("The mail may or may not have been sent to ", e, config);
    } catch (IOException | MessagingException e) {
      throw failure("The mail was not sent to ", e, config);
    }
    Context.current().markCommitted();
  }

  /**
   * Connects to MAIL_SERVER and logs in, and sends nothing. It suits a health check: {@code
   * app.healthCheck("mail", Mailer::ping)}. With no MAIL_SERVER it does nothing.
   *
   * @throws UncheckedIOException if the server cannot be used
   */
  public static void ping() {
    Config config = currentApp().config();
    try {
      if (config.containsKey("MAIL_SERVER")) {
        Smtp.of(config).ping();
      }
    } catch (MessagingException e) {
      throw failure("No mail can be sent to ", e, config);
    }
  }

  private static UncheckedIOException failure(String what, Exception cause, Config config) {
    return new UncheckedIOException(
        what + config.getString("MAIL_SERVER", "its file") + ": " + cause.getMessage(),
        new IOException(cause));
  }

  private static void save(MailMessage message, Dewar app) throws IOException, MessagingException {
    Path file =
        Files.createTempFile(
            Files.createDirectories(app.instancePath().resolve("mail")),
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString().replace(':', '-') + "-",
            ".eml");
    try (var out = Files.newOutputStream(file)) {
      Mime.of(
              message,
              Mime.sender(app.config().getString("MAIL_DEFAULT_SENDER", "app@localhost")),
              new Properties())
          .writeTo(out);
    }
    app.logger()
        .info(
            "MAIL_SERVER is not set, so a mail went to {}{}",
            file,
            logsText(app.config()) ? "\n" + message.text() : "");
  }

  private static boolean logsText(Config config) {
    return config.getBoolean(config.containsKey("MAIL_LOG_TEXT") ? "MAIL_LOG_TEXT" : "DEBUG");
  }
}
