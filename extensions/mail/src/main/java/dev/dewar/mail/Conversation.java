package dev.dewar.mail;

import dev.dewar.PermanentFailure;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;

/**
 * One connection to an SMTP server. It tells apart a mail that is worth another try, one that never
 * will be, and one that the server may have.
 */
final class Conversation extends SMTPTransport {
  /** The whole mail was sent, and no answer came. Another try might deliver it twice. */
  static final class Unconfirmed extends MessagingException {
    private static final long serialVersionUID = 1;
    private static final String REASON = "the server got all of it, but did not answer";

    Unconfirmed(MessagingException cause) {
      super(REASON, new PermanentFailure(REASON, cause));
    }
  }

  /** For "too many recipients", RFC 5321 has clients take this as a 452. */
  private static final int MAILBOX_FULL = 552;

  private boolean endingData;
  private boolean awaitingVerdict;

  Conversation(Session session) {
    super(session, new URLName("smtp", null, -1, null, null, null));
  }

  void open(String user, String password) throws MessagingException {
    if (user.isEmpty()) {
      connect();
    } else {
      connect(user, password);
    }
  }

  void deliver(MimeMessage mail) throws MessagingException {
    try {
      sendMessage(mail, mail.getAllRecipients());
    } catch (MessagingException e) {
      throw awaitingVerdict ? new Unconfirmed(e) : inServersWords(e);
    }
  }

  @Override
  protected void finishData() throws IOException, MessagingException {
    endingData = true;
    super.finishData();
  }

  @Override
  protected int readServerResponse() throws MessagingException {
    if (!endingData) {
      return super.readServerResponse();
    }
    endingData = false;
    awaitingVerdict = true;
    int code = super.readServerResponse();
    // The library wants exactly 250, and the end of the connection is -1.
    awaitingVerdict = code < 400;
    return code / 100 == 2 ? 250 : code;
  }

  private static MessagingException inServersWords(MessagingException failure) {
    List<String> words = new ArrayList<>();
    boolean forGood = false;
    for (Throwable step = failure; step != null; step = step.getCause()) {
      if (step instanceof SMTPAddressFailedException refusal) {
        words.add(refusal.getAddress().getAddress() + ": " + oneLine(refusal));
        forGood |= refusal.getReturnCode() >= 500 && refusal.getReturnCode() != MAILBOX_FULL;
      } else if (step instanceof SMTPSendFailedException refusal) {
        words.add(oneLine(refusal));
        forGood |= refusal.getReturnCode() >= 500;
      }
    }
    if (words.isEmpty()) {
      return failure;
    }
    String reason = String.join("; ", words);
    return new MessagingException(
        reason, forGood ? new PermanentFailure(reason, failure) : failure);
  }

  private static String oneLine(Exception refusal) {
    return String.valueOf(refusal.getMessage()).replaceAll("\\p{Cntrl}+", " ").strip();
  }

  /** Whatever happens now changes nothing for the mail, so it is no failure. */
  @Override
  public synchronized void close() {
    try {
      super.close();
    } catch (MessagingException e) {
      // The library has closed the socket all the same.
    }
  }
}
