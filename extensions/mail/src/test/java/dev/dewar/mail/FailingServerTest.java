package dev.dewar.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.PermanentFailure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A server that fails at one chosen step of the conversation, which no real one does on demand. */
@Timeout(60)
class FailingServerTest {
  private static final String RESET = "reset";
  private static final String SILENCE = "silence";

  @AutoClose private final Dewar app = new Dewar(FailingServerTest.class);
  @AutoClose private ServerSocket server;

  /** The step is a command, "greeting", or the dot that ends the mail. */
  private void serve(String step, String answer) throws IOException {
    server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    app.config()
        .put("MAIL_SERVER", "127.0.0.1")
        .put("MAIL_PORT", server.getLocalPort())
        .put("MAIL_TLS", "off")
        .put("MAIL_TIMEOUT", "2s")
        .put("MAIL_DEFAULT_SENDER", "site@example.com");
    app.install(new Mailer());
    new Thread(() -> talk(step, answer)).start();
  }

  private void talk(String failingStep, String failure) {
    try (Socket client = server.accept()) {
      var in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
      for (String step = "greeting"; step != null; step = nextStep(in, step)) {
        String usual =
            Map.of("greeting", "220 Hi", "DATA", "354 Go on").getOrDefault(step, "250 OK");
        String answer = step.equals(failingStep) ? failure : usual;
        if (answer.equals(RESET)) {
          client.setSoLinger(true, 0);
          return;
        }
        if (!answer.equals(SILENCE)) {
          client.getOutputStream().write((answer + "\r\n").getBytes(UTF_8));
        }
      }
    } catch (IOException | UncheckedIOException clientLeft) {
      // The test looks at what the client makes of it.
    }
  }

  private static String nextStep(BufferedReader in, String last) {
    return in.lines()
        .filter(line -> !last.equals("DATA") || line.equals("."))
        .map(line -> line.split(" ", -1)[0])
        .findFirst()
        .orElse(null);
  }

  private Throwable failureOf(Runnable code) {
    Context context = app.appContext();
    try (context) {
      return catchThrowable(code::run);
    }
  }

  private Throwable failureOfSending() {
    return failureOf(() -> Mailer.send(new MailMessage("Hi").to("ada@example.com").text("Hello")));
  }

  private static boolean isPermanent(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(PermanentFailure.class::isInstance);
  }

  @ParameterizedTest
  @CsvSource({"QUIT, reset", "QUIT, silence", "QUIT, 421 Bye", "., 251 Forwarded"})
  void aMailThatWasAcceptedIsSent(String step, String answer) throws IOException {
    serve(step, answer);

    assertThat(failureOfSending()).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "RCPT, 550 5.1.1 No such user, true",
    "MAIL, 553 Not your address, true",
    "., 554 Looks like spam, true",
    "RCPT, 450 Greylisted, false",
    "MAIL, 421 Too busy, false",
    "., 451 Disk full, false"
  })
  void aRefusalHasTheServersWordsAndIsPermanentIfItSaysSo(
      String step, String answer, boolean permanent) throws IOException {
    serve(step, answer);

    Throwable failure = failureOfSending();

    assertThat(failure).hasMessageContainingAll("was not sent", answer);
    assertThat(isPermanent(failure)).isEqualTo(permanent);
  }

  @ParameterizedTest
  @CsvSource({"greeting, silence", "EHLO, reset", "RCPT, silence", "DATA, reset"})
  void aBreakBeforeTheMailIsSentIsWorthAnotherTry(String step, String answer) throws IOException {
    serve(step, answer);

    Throwable failure = failureOfSending();

    assertThat(failure).hasMessageContaining("was not sent");
    assertThat(isPermanent(failure)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {RESET, SILENCE})
  void aMailThatTheServerMayHaveIsNotToBeSentAgain(String answer) throws IOException {
    serve(".", answer);

    Throwable failure = failureOfSending();

    assertThat(failure).hasMessageContaining("may or may not have been sent");
    assertThat(isPermanent(failure)).isTrue();
  }

  @Test
  void aPingFailsWhenTheServerRefusesService() throws IOException {
    serve("greeting", "554 No service");

    assertThat(failureOf(Mailer::ping)).hasMessageContaining("No mail can be sent to 127.0.0.1");
  }
}
