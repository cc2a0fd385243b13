package dev.dewar.mail;

import static dev.dewar.Web.renderTemplate;

import dev.dewar.Template;
import dev.dewar.templating.TemplateNotFound;
import java.net.IDN;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A mail that is being written. The setters change it and return it. Any text is fit for a name or
 * a subject: a line break in one becomes a space. For one thread.
 *
 * <pre>{@code
 * Mailer.send(new MailMessage("Welcome").to("ada@example.com", "Ada").text("Hello!"));
 * }</pre>
 */
public final class MailMessage {
  /** One mailbox. The name may be empty. Immutable. */
  public record Address(String email, String name) {
    private static final Pattern FORM =
        Pattern.compile("([\\w.!#$%&'*+/=?^`{|}~-]+)@([^\\s@<>(),;:\"\\\\\\[\\]\\p{Cntrl}]+)");

    /**
     * Checks the address, and turns a domain in any script into ASCII. Anything but one plain
     * address is refused.
     */
    public Address {
      Matcher parts = FORM.matcher(email.strip());
      if (!parts.matches()) {
        throw new IllegalArgumentException(
            "'" + oneLine(email) + "' is not one email address with ASCII before its @.");
      }
      // Java's rules for domains are older than these letters' use in them, and would give another.
      if (parts.group(2).matches(".*[ßẞς\\u200C\\u200D].*")) {
        throw new IllegalArgumentException(
            "Write the domain of '" + oneLine(email) + "' in its form with xn--.");
      }
      email = parts.group(1) + "@" + IDN.toASCII(parts.group(2), IDN.USE_STD3_ASCII_RULES);
      name = oneLine(name);
    }
  }

  /** A file that goes with a mail. Safe for several threads that only read its content. */
  public record Attachment(String filename, String mimetype, ByteBuffer content) {}

  @Nullable Address from;
  @Nullable Address replyTo;
  private final List<Address> to = new ArrayList<>();
  private final List<Address> cc = new ArrayList<>();
  private final List<Address> bcc = new ArrayList<>();
  private final List<Attachment> attachments = new ArrayList<>();
  private final String subject;
  private String text = "";
  private String html = "";

  /** Starts a mail with no recipient and no text yet. */
  public MailMessage(String subject) {
    this.subject = oneLine(subject);
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
  }

  /** Adds a recipient. */
  public MailMessage to(String email) {
    return to(email, "");
  }

  /** Adds a recipient, with the name to show. */
  public MailMessage to(String email, String name) {
    to.add(new Address(email, name));
    return this;
  }

  /** Returns the main recipients. */
  public List<Address> to() {
    return List.copyOf(to);
  }

  /** Adds a recipient of a copy. */
  public MailMessage cc(String email) {
    return cc(email, "");
  }

  /** Adds a recipient of a copy, with the name to show. */
  public MailMessage cc(String email, String name) {
    cc.add(new Address(email, name));
    return this;
  }

  /** Returns the recipients of a copy. */
  public List<Address> cc() {
    return List.copyOf(cc);
  }

  /** Adds a recipient whom the others do not see. */
  public MailMessage bcc(String email) {
    bcc.add(new Address(email, ""));
    return this;
  }

  /** Returns the recipients whom the others do not see. */
  public List<Address> bcc() {
    return List.copyOf(bcc);
  }

  /** Sets the sender, in place of MAIL_DEFAULT_SENDER. */
  public MailMessage from(String email) {
    return from(email, "");
  }

  /** Sets the sender, with the name to show. */
  public MailMessage from(String email, String name) {
    from = new Address(email, name);
    return this;
  }

  /** Sets where answers go, if not to the sender. */
  public MailMessage replyTo(String email) {
    return replyTo(email, "");
  }

  /** Sets where answers go, with the name to show. */
  public MailMessage replyTo(String email, String name) {
    replyTo = new Address(email, name);
    return this;
  }

  /** Returns the subject, on one line. */
  public String subject() {
    return subject;
  }

  /** Sets the plain text. */
  public MailMessage text(String text) {
    this.text = text;
    return this;
  }

  /** Returns the plain text; empty if there is none. */
  public String text() {
    return text;
  }

  /** Sets the HTML. It is sent as it is: escape what users wrote. */
  public MailMessage html(String html) {
    this.html = html;
    return this;
  }

  /** Returns the HTML; empty if there is none. */
  public String html() {
    return html;
  }

  /**
   * Renders {@code name.txt} as the text and {@code name.html} as the HTML. One of the two may be
   * missing.
   */
  public MailMessage template(String name, Map<String, ?> values) {
    int missing = 0;
    for (String kind : List.of(".txt", ".html")) {
      try {
        String rendered = renderTemplate(name + kind, values);
        if (kind.equals(".txt")) {
          text = rendered;
        } else {
          html = rendered;
        }
      } catch (TemplateNotFound e) {
        // With a line, it is one that the template includes.
        if (e.line() > 0 || ++missing == 2) {
          throw e;
        }
      }
    }
    return this;
  }

  /**
   * Renders a record that is marked with {@link Template}. A name that ends in .txt or .html gives
   * that part alone; any other stands for both, of which one may be missing.
   */
  public MailMessage template(Record page) {
    Template template = page.getClass().getAnnotation(Template.class);
    if (template == null || template.value().endsWith(".html")) {
      html = renderTemplate(page);
    } else if (template.value().endsWith(".txt")) {
      text = renderTemplate(page);
    } else {
      template(template.value(), Components.of(page));
    }
    return this;
  }

  /**
   * Adds a file, whose type may have parameters. The array is not copied, so leave it unchanged.
   */
  public MailMessage attach(String filename, String mimetype, byte[] content) {
    AttachedPart.check(mimetype, content);
    attachments.add(new Attachment(oneLine(filename), mimetype, ByteBuffer.wrap(content)));
    return this;
  }

  /** Returns the attachments, in the order in which they were added. */
  public List<Attachment> attachments() {
    return List.copyOf(attachments);
  }
}
