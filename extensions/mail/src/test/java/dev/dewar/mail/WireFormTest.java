package dev.dewar.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.Session;
import jakarta.mail.internet.ContentType;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is put into a mail is what a reader of its bytes gets out. */
class WireFormTest {
  private static MimeMessage delivered(MailMessage message) throws Exception {
    var wire = new ByteArrayOutputStream();
    Mime.of(message, new MailMessage.Address("site@a.test", ""), new Properties()).writeTo(wire);
    assertThat(wire.toString(ISO_8859_1).lines()).allMatch(line -> line.length() <= 998);
    return new MimeMessage(
        Session.getInstance(new Properties()), new ByteArrayInputStream(wire.toByteArray()));
  }

  private static Part attachment(String name, String type, byte[] content) throws Exception {
    return ((Multipart)
            delivered(new MailMessage("").to("a@a.test").attach(name, type, content)).getContent())
        .getBodyPart(1);
  }

  static Stream<String> texts() {
    return Stream.of(
        "=?utf-8?q?x?=",
        "Re: =?utf-8?B?eA==?= again",
        "é =?utf-8?q?x?=",
        "a".repeat(1200),
        "word ".repeat(300) + "end",
        "日本".repeat(600),
        "😀".repeat(300),
        " spaces ",
        "a" + " ".repeat(1200) + "b",
        "\"Doe, J.\" <x@y.test>",
        "back\\slash; (x)");
  }

  @ParameterizedTest
  @MethodSource("texts")
  void aSubjectStaysText(String text) throws Exception {
    assertThat(delivered(new MailMessage(text).to("a@a.test")).getSubject()).isEqualTo(text);
  }

  @ParameterizedTest
  @MethodSource("texts")
  void aNameStaysText(String text) throws Exception {
    assertThat(delivered(new MailMessage("").to("a@a.test", text)).getAllRecipients())
        .singleElement()
        .extracting(address -> ((InternetAddress) address).getPersonal())
        .isEqualTo(text);
  }

  @ParameterizedTest
  @MethodSource("texts")
  void aFileNameStaysText(String text) throws Exception {
    assertThat(attachment(text, "text/plain", new byte[1]).getFileName()).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/calendar; method=REQUEST", "text/calendar;charset=\"utf-8\";method=CANCEL",
            "text/csv; header=present", "text/html",
        "application/vnd.api+json", "message/rfc822", "multipart/related; boundary=\"x y\"",
            "video/mp4; codecs=\"avc1, mp4a\""
      })
  void anAttachmentArrivesAsItWasGiven(String type) throws Exception {
    byte[] content = "Subject: é\r\n\r\n--x y--\r\n".getBytes(UTF_8);
    Part part = attachment("a", type, content);
    assertThat(part.getContentType()).isEqualTo(type);
    assertThat(part.getInputStream()).hasBinaryContent(content);
  }

  @Test
  void aParameterOfATypeMayBeAnyText() throws Exception {
    assertThat(
            new ContentType(
                    attachment("a", "text/plain; name=\"日本\"", new byte[1]).getContentType())
                .getParameter("name"))
        .isEqualTo("日本");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pdf",
        "text/plain\r\nBcc: x@a.test",
        "text/plain; a=\"",
        "text/plain; a b",
        "message/rfc822"
      })
  void anAttachmentThatCannotBeSentIsRefusedAtOnce(String type) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new MailMessage("").attach("a", type, new byte[1]));
  }

  @Test
  void aDomainThatWouldBecomeAnotherIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new MailMessage("").to("a@straße.test"))
        .withMessageContaining("xn--");
  }
}
