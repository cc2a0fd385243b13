package dev.dewar.forms;

import dev.dewar.toolkit.http.RequestBuilder;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Sends a form by the HTML standard's rules, with all that a browser drops or rewrites. */
final class Browser {
  private static final Map<String, String> KEPT =
      Map.of(
          "number", "-?(\\d+|\\d*\\.\\d+)([eE][-+]?\\d+)?",
          "date", "\\d{4,6}-\\d\\d-\\d\\d",
          "time", "\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,3})?)?",
          "datetime-local", "\\d{4,6}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,3})?)?");

  final Document page;

  Browser(String html) {
    page =
        Jsoup.parse(html.replaceAll("\r\n?", "\n").replaceAll("(<textarea[^>]*>)\n", "$1\u0001"));
  }

  void submit(RequestBuilder request) {
    for (Element control : page.select("input, select, textarea")) {
      values(control)
          .forEach(value -> request.form(control.attr("name"), value.replace("\n", "\r\n")));
    }
  }

  private static List<String> values(Element control) {
    if (control.nameIs("textarea")) {
      return List.of(control.wholeText().replace("\u0001", ""));
    }
    if (control.nameIs("select")) {
      var chosen = control.select("option[selected]");
      boolean takesFirst = chosen.isEmpty() && !control.hasAttr("multiple");
      return (takesFirst ? control.select("option:first-child") : chosen).eachAttr("value");
    }
    String type = control.attr("type");
    String value = control.attr("value");
    return switch (type) {
      case "checkbox", "radio" -> control.hasAttr("checked") ? List.of(value) : List.of();
      case "hidden" -> List.of(value);
      case "email", "url" -> List.of(value.replace("\n", "").strip());
      default ->
          List.of(value.matches(KEPT.getOrDefault(type, "(?s).*")) ? value.replace("\n", "") : "");
    };
  }
}
