package dev.dewar.toolbar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dewar.toolkit.http.Headers;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.Markup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Adds a link to the request's page to a response: as a header, and to a whole HTML page as a bar.
 */
record Bar(Request request, Visit visit, String revision) {
  private static final Pattern NONCE = Pattern.compile("'nonce-([\\w+/=-]+)'");
  private static final String POLICY = "Content-Security-Policy";

  /** A script that asks for HTML wants it as the app made it. */
  static boolean mayGoInto(Request request) {
    return request.headers().get("Sec-Fetch-Dest", "document").equals("document")
        && !request.headers().containsKey("HX-Request");
  }

  private String root() {
    return request.urlRoot() + Recorder.ROOT.substring(1) + "/";
  }

  Response addTo(Response response) {
    response
        .header("X-Toolbar", root() + visit.id())
        .addHeader(
            "Server-Timing",
            String.format(
                Locale.ROOT,
                "app;dur=%.1f, sql;dur=%.1f;desc=\"%d SQL\"",
                visit.millis(),
                visit.queryMillis(),
                visit.queries()));
    if (!isPage(response)) {
      return response;
    }
    // Each byte is one character here, so the page keeps whatever charset it has.
    String page = new String(response.data(), ISO_8859_1);
    int end = page.toLowerCase(Locale.ROOT).lastIndexOf("</body>");
    if (end < 0 && !request.headers().containsKey("Sec-Fetch-Dest")) {
      return response;
    }
    String policy = response.headers().get(POLICY, "");
    if (!policy.isEmpty()) {
      response.header(POLICY, allowing(policy));
    }
    String whole =
        new StringBuilder(page).insert(end < 0 ? page.length() : end, html(policy)).toString();
    return response
        .data(whole.getBytes(ISO_8859_1))
        .removeHeader("ETag")
        .removeHeader("Last-Modified");
  }

  private boolean isPage(Response response) {
    Headers headers = response.headers();
    return mayGoInto(request)
        && response.mimetype().equals("text/html")
        && !response.isStreamed()
        && (response.status() == 200 || response.status() >= 400)
        && !headers.containsKey("Content-Encoding")
        && !headers.get("Content-Disposition", "").startsWith("attachment")
        && !headers.get("Content-Type", "").toLowerCase(Locale.ROOT).contains("utf-16");
  }

  private String html(String policy) {
    Matcher nonce = NONCE.matcher(policy);
    return Markup.format(
            """
            <link rel="stylesheet" href="%1$sstatic/bar.css"><aside id="dewar-toolbar" aria-label="Dewar" dir="ltr"><a href="%1$s%2$s"%3$s>%4$s &middot; %5$s ms &middot; %6$s SQL%7$s</a></aside>\
            <script src="%1$sstatic/bar.js" nonce="%8$s" data-root="%1$s" data-id="%2$s" data-revision="%9$s" data-method="%10$s" defer></script>\
            """,
            root(),
            visit.id(),
            Markup.of(visit.repeats().isEmpty() ? "" : " class=\"bad\""),
            visit.status(),
            Math.round(visit.millis()),
            visit.queries(),
            Markup.of(visit.repeats().isEmpty() ? "" : " &middot; N+1"),
            nonce.find() ? nonce.group(1) : "",
            revision,
            request.method())
        .toString();
  }

  /** Allows the toolbar's own folder, and nothing else that the policy does not. */
  private String allowing(String policy) {
    var directives = new LinkedHashMap<String, String>();
    for (String directive : policy.split(";", -1)) {
      String[] words = directive.strip().split("\\s+", 2);
      if (!words[0].isEmpty()) {
        directives.putIfAbsent(words[0].toLowerCase(Locale.ROOT), words.length > 1 ? words[1] : "");
      }
    }
    for (String name : List.of("script-src", "style-src", "connect-src")) {
      String sources = directives.getOrDefault(name, directives.get("default-src"));
      if (sources != null) {
        directives.put(name, (sources.replace("'none'", "") + " " + root()).strip());
      }
    }
    return directives.entrySet().stream()
        .map(each -> (each.getKey() + " " + each.getValue()).strip())
        .collect(Collectors.joining("; "));
  }
}
