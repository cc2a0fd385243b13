package dev.dewar.containers;

import dev.dewar.conformance.Transport;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sound requests that some container refuses or changes, under their names in the manual. */
final class OddRequests {
  private record Case(
      String row, String target, Map<String, String> headers, int size, String echo) {
    Case(String row, String target, String echo) {
      this(row, target, Map.of(), 0, echo + " http 0");
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("`%2F` in a path", "a%2Fb", "a/b null"),
          new Case("`%23` in a path", "a%23b", "a#b null"),
          new Case("`%25` in a path", "a%25b", "a%b null"),
          new Case("`//` in a path", "a//b", "a//b null"),
          new Case("A lone `%` in a query", "a?q=100%", "a 100%"),
          new Case("Raw `[]{}` in a query", "a?q=[]{}", "a []{}"),
          new Case("A body of 12 MB", "a", Map.of(), 12_000_000, "a null http 12000000"),
          new Case(
              "`X-Forwarded-Proto` is not believed unasked",
              "a",
              Map.of("X-Forwarded-Proto", "https"),
              0,
              "a null http 0"));

  private OddRequests() {}

  /** For each row, whether the app saw the request as it was sent. */
  static Map<String, Boolean> tryOn(Container container) {
    var outcomes = new HashMap<String, Boolean>();
    CASES.forEach(odd -> outcomes.put(odd.row, arrives(odd, container)));
    return outcomes;
  }

  private static boolean arrives(Case odd, Container container) {
    var headers = new HashMap<>(odd.headers);
    headers.put("Host", "localhost");
    try {
      return Transport.overSocket(container.port, "/notebook")
          .send("POST", "/echo/" + odd.target, headers, new byte[odd.size], false)
          .text()
          .equals(odd.echo);
    } catch (IOException | IndexOutOfBoundsException hungUp) {
      return false;
    }
  }
}
