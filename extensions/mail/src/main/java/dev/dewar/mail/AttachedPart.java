package dev.dewar.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.activation.DataHandler;
import jakarta.mail.MessagingException;
import jakarta.mail.Part;
import jakarta.mail.internet.ContentDisposition;
import jakarta.mail.internet.ContentType;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.ParameterList;
import jakarta.mail.internet.ParseException;
import jakarta.mail.util.ByteArrayDataSource;
import java.util.Collections;
import java.util.regex.Pattern;

/** Puts an attachment into its form on the wire. */
final class AttachedPart {
  private static final Pattern UNFIT_FOR_SMTP =
      Pattern.compile("\\x00|^[^\\r\\n]{999}", Pattern.MULTILINE | Pattern.UNIX_LINES);

  private AttachedPart() {}

  /**
   * @throws IllegalArgumentException if it cannot be sent with this type
   */
  static void check(String mimetype, byte[] content) {
    if (isComposite(parse(mimetype))
        && UNFIT_FOR_SMTP.matcher(new String(content, ISO_8859_1)).find()) {
      throw new IllegalArgumentException(
          "An attachment of the type "
              + mimetype
              + " is sent unencoded, so it can have no NUL and no line of"
              + " more than 998 bytes. Attach it as application/octet-stream.");
    }
  }

  private static ContentType parse(String mimetype) {
    String refusal =
        "'" + mimetype.replaceAll("\\p{Cc}", " ") + "' is not a type such as application/pdf.";
    if (!mimetype.matches("[\\w.+!#$&^-]+/[\\w.+!#$&^-]+( *;\\P{Cc}{0,800})?")) {
      throw new IllegalArgumentException(refusal);
    }
    try {
      return new ContentType(mimetype);
    } catch (ParseException e) {
      throw new IllegalArgumentException(refusal, e);
    }
  }

  /** MIME lets no such part be encoded. */
  private static boolean isComposite(ContentType type) {
    return type.match("message/*") || type.match("multipart/*");
  }

  static MimeBodyPart of(MailMessage.Attachment attachment) throws MessagingException {
    var part = new MimeBodyPart();
    var content = new byte[attachment.content().remaining()];
    attachment.content().duplicate().get(content);
    // Given the real type, Jakarta Mail would parse some contents and write them anew.
    part.setDataHandler(
        new DataHandler(new ByteArrayDataSource(content, "application/octet-stream")));
    part.setHeader("Content-Disposition", disposition(attachment.filename()));
    ContentType type = parse(attachment.mimetype());
    part.setHeader("Content-Type", inAscii(attachment.mimetype(), type));
    // Any other encoding may change the line ends of a text file.
    part.setHeader("Content-Transfer-Encoding", isComposite(type) ? "8bit" : "base64");
    return part;
  }

  private static String inAscii(String given, ContentType type) {
    if (US_ASCII.newEncoder().canEncode(given)) {
      return given;
    }
    ParameterList parameters = type.getParameterList();
    Collections.list(parameters.getNames())
        .forEach(name -> parameters.set(name, parameters.get(name), "UTF-8"));
    return type.toString();
  }

  private static String disposition(String filename) {
    String inPieces = HeaderText.parameter("filename", filename);
    if (inPieces != null) {
      return Part.ATTACHMENT + ";\r\n " + inPieces;
    }
    var name = new ParameterList();
    name.set("filename", filename, "UTF-8");
    return new ContentDisposition(Part.ATTACHMENT, name).toString();
  }
}
