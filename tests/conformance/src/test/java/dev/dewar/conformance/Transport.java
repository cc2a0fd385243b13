package dev.dewar.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.testing.TestClient;
import dev.dewar.toolkit.http.Handler;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A way to send one request exactly as it is written. */
public interface Transport {
  /** Header names are in lower case. */
  record Reply(int status, Map<String, List<String>> headers, String text) {
    public String header(String name) {
      return headers.containsKey(name) ? String.join(", ", headers.get(name)) : null;
    }
  }

  Reply send(
      String method, String target, Map<String, String> headers, byte[] body, boolean chunked)
      throws IOException;

  static Transport inMemory(Handler app, String mount) {
    return (method, target, headers, body, chunked) -> {
      var response =
          new TestClient(app)
              .baseUrl("http://example.test" + mount)
              .open(
                  method,
                  target,
                  request -> {
                    headers.forEach(request::header);
                    if (body != null) {
                      request.body(
                          () -> new ByteArrayInputStream(body), chunked ? -1 : body.length);
                    }
                  });
      var received = new HashMap<String, List<String>>();
      response.headers().forEach((name, value) -> add(received, name, value));
      return new Reply(response.status(), received, new String(response.data(), UTF_8));
    };
  }

  /** The JDK's clients would change the target or refuse the Host header. */
  static Transport overSocket(int port, String mount) {
    return (method, target, headers, body, chunked) -> {
      var head =
          new StringBuilder(method + " " + mount + target + " HTTP/1.1\r\nConnection: close\r\n");
      headers.forEach((name, value) -> head.append(name + ": " + value + "\r\n"));
      String content = body == null ? "" : new String(body, ISO_8859_1);
      head.append(
          chunked
              ? "Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n"
                  .formatted(content.length(), content)
              : "Content-Length: " + content.length() + "\r\n\r\n" + content);
      try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
        socket.setSoTimeout(30_000);
        socket.getOutputStream().write(head.toString().getBytes(ISO_8859_1));
        return parse(new String(socket.getInputStream().readAllBytes(), ISO_8859_1));
      }
    };
  }

  private static Reply parse(String message) {
    String[] parts = message.split("\r\n\r\n", 2);
    var headers = new HashMap<String, List<String>>();
    parts[0]
        .lines()
        .skip(1)
        .map(line -> line.split(":", 2))
        .forEach(pair -> add(headers, pair[0], pair[1].strip()));
    String body = headers.containsKey("transfer-encoding") ? dechunk(parts[1]) : parts[1];
    return new Reply(
        Integer.parseInt(message.substring(9, 12)),
        headers,
        new String(body.getBytes(ISO_8859_1), UTF_8));
  }

  private static String dechunk(String chunks) {
    var body = new StringBuilder();
    int at = 0;
    while (at < chunks.length()) {
      int start = chunks.indexOf("\r\n", at) + 2;
      int end = start + Integer.parseInt(chunks.substring(at, start - 2), 16);
      body.append(chunks, start, end);
      at = end + 2;
    }
    return body.toString();
  }

  private static void add(Map<String, List<String>> headers, String name, String value) {
    headers.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>()).add(value);
  }
}
