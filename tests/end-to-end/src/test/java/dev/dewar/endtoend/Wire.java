package dev.dewar.endtoend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One connection, on which a test writes whatever bytes it likes. */
final class Wire implements AutoCloseable {
  record Answer(int status, String head, String body) {
    boolean closes() {
      return head.contains("Connection: close");
    }
  }

  private static final Pattern LENGTH = Pattern.compile("Content-Length: (\\d+)");

  private final Socket socket;
  private final InputStream in;

  Wire(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(60_000);
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
  }

  static String head(String line, String... headers) {
    return line
        + " HTTP/1.1\r\nHost: localhost\r\n"
        + Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining())
        + "\r\n";
  }

  /** The body has a character for each byte. */
  static String post(String path, String type, String body) {
    return head("POST " + path, "Content-Type: " + type, "Content-Length: " + body.length()) + body;
  }

  Wire send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    return this;
  }

  /** Sends on another thread, since a server that has refused a request stops reading it. */
  Answer ask(Stream<String> pieces) throws IOException {
    new Thread(
            () -> {
              try {
                for (var each = pieces.iterator(); each.hasNext(); ) {
                  send(each.next());
                }
              } catch (IOException refused) {
                // The answer says why.
              }
            })
        .start();
    return read();
  }

  /** A body of unknown length is left unread. */
  Answer read() throws IOException {
    String head = readHead();
    Matcher length = LENGTH.matcher(head);
    return new Answer(
        Integer.parseInt(head.substring(9, 12)),
        head,
        new String(
            in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0), ISO_8859_1));
  }

  String readHead() throws IOException {
    var head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", Math.max(0, head.length() - 4)) < 0) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("The server closed the connection after: " + head);
      }
      head.append((char) next);
    }
    return head.toString();
  }

  boolean hasAnswer() {
    try {
      return in.available() > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  byte[] read(int count) throws IOException {
    return in.readNBytes(count);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
