package dev.dewar.mail;

import dev.dewar.SetupException;
import dev.dewar.mail.MailMessage.Address;
import jakarta.mail.Message.RecipientType;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePart;
import jakarta.mail.internet.MimeUtility;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Puts a mail into its form on the wire, all in UTF-8. */
final class Mime {
  private static final String CHARSET = "UTF-8";

  private Mime() {}

  static Address sender(String setting) {
    try {
      var parsed = new InternetAddress(setting, false);
      return new Address(parsed.getAddress(), Objects.requireNonNullElse(parsed.getPersonal(), ""));
    } catch (AddressException | IllegalArgumentException e) {
      throw new SetupException(
          "MAIL_DEFAULT_SENDER must be an address, such as Site <site@example.com>, not '"
              + setting
              + "'.");
    }
  }

  static MimeMessage of(MailMessage message, Address defaultSender, Properties settings)
      throws MessagingException, IOException {
    Address from = Objects.requireNonNullElse(message.from, defaultSender);
    var mime =
        new MimeMessage(Session.getInstance(settings)) {
          // The usual one would give away the machine's name.
          @Override
          protected void updateMessageID() throws MessagingException {
            setHeader(
                "Message-ID",
                "<" + UUID.randomUUID() + from.email().substring(from.email().indexOf('@')) + ">");
          }
        };
    mime.setFrom(wire(from));
    if (message.replyTo != null) {
      mime.setReplyTo(new InternetAddress[] {wire(message.replyTo)});
    }
    for (var kind :
        Map.of(
                RecipientType.TO,
                message.to(),
                RecipientType.CC,
                message.cc(),
                RecipientType.BCC,
                message.bcc())
            .entrySet()) {
      for (Address address : kind.getValue()) {
        mime.addRecipient(kind.getKey(), wire(address));
      }
    }
    mime.setHeader(
        "Subject", MimeUtility.fold("Subject: ".length(), HeaderText.subject(message.subject())));
    if (message.attachments().isEmpty()) {
      body(message, mime);
    } else {
      var parts = new MimeMultipart(body(message, new MimeBodyPart()));
      for (MailMessage.Attachment attachment : message.attachments()) {
        parts.addBodyPart(AttachedPart.of(attachment));
      }
      mime.setContent(parts);
    }
    mime.saveChanges();
    return mime;
  }

  private static InternetAddress wire(Address address) throws IOException {
    return new Mailbox(
        address.email(), address.name().isEmpty() ? null : HeaderText.name(address.name()));
  }

  /** Takes a name that is encoded already. */
  private static final class Mailbox extends InternetAddress {
    private static final long serialVersionUID = 1;

    Mailbox(String email, @Nullable String encodedName) {
      address = email;
      encodedPersonal = encodedName;
    }
  }

  private static <P extends MimePart> P body(MailMessage message, P part)
      throws MessagingException {
    if (message.html().isEmpty() || message.text().isEmpty()) {
      return message.html().isEmpty()
          ? text(part, message.text(), "plain")
          : text(part, message.html(), "html");
    }
    part.setContent(
        new MimeMultipart(
            "alternative",
            text(new MimeBodyPart(), message.text(), "plain"),
            text(new MimeBodyPart(), message.html(), "html")));
    return part;
  }

  private static <P extends MimePart> P text(P part, String text, String kind)
      throws MessagingException {
    part.setText(text, CHARSET, kind);
    return part;
  }
}
