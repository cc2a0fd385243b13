package dev.dewar.internal.debug;

import dev.dewar.internal.config.Masking;
import dev.dewar.toolkit.http.Headers;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Hosts;
import dev.dewar.toolkit.security.Markup;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A page for the developer. It has no script and loads nothing, and all that goes into it is masked
 * and escaped.
 */
public final class DebugPage {
  private static final int LINES_AROUND = 3;
  private static final int MAX_EXCERPTS = 8;
  private static final int MAX_VALUE_LENGTH = 2000;
  private static final Pattern LOOPBACK =
      Pattern.compile("127(\\.\\d{1,3}){3}|\\[?(::1|0:0:0:0:0:0:0:1)]?");
  private static final String FRAME =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>%1$s</title>
      <style>
      :root { color-scheme: light dark; --line: #8884; --red: #d33; }
      body { font: 15px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 0 auto; padding: 1rem 1.5rem; }
      h1 { font-size: 1.6rem; border-left: 6px solid var(--red); padding-left: .8rem; overflow-wrap: anywhere; }
      h2 { font-size: 1.05rem; margin: 1.8rem 0 .4rem; overflow-wrap: anywhere; }
      pre, td, figcaption { font: 13px/1.6 ui-monospace, monospace; }
      pre { margin: 0; overflow-x: auto; }
      .message { white-space: pre-wrap; overflow-wrap: anywhere; font-size: 15px; }
      .hint { background: #fc03; border-radius: 6px; padding: .6rem .9rem; }
      figure { margin: .8rem 0; border: 1px solid var(--line); border-radius: 6px; overflow: hidden; }
      figcaption { background: #8882; padding: .3rem .8rem; overflow-wrap: anywhere; }
      figure span, mark { display: block; padding: 0 .8rem; }
      mark { background: #d333; color: inherit; }
      table { border-collapse: collapse; width: 100%%; }
      th, td { border-top: 1px solid var(--line); padding: .25rem 1rem .25rem 0; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
      th { font-weight: 500; width: 14rem; }
      summary, footer { opacity: .7; margin: .8rem 0; }
      </style>
      <h1>%1$s</h1>
      %2$s
      <footer>Dewar shows this page only in debug mode, and only on this machine.</footer>
      """;

  private final String title;
  private final Masking masking;
  private final StringBuilder body = new StringBuilder();

  public DebugPage(String title, Masking masking) {
    this.title = title;
    this.masking = masking;
  }

  /**
   * The host must be local too, or any site could read the page by pointing its own name at this
   * machine.
   */
  public static boolean mayBeShownTo(Request request) {
    Headers headers = request.headers();
    String host = Text.lower(Hosts.withoutPort(headers.get("Host", "")));
    return LOOPBACK.matcher(request.remoteAddr()).matches()
        && (LOOPBACK.matcher(host).matches()
            || host.equals("localhost")
            || host.endsWith(".localhost"))
        && Stream.of(
                "Forwarded",
                "X-Forwarded-For",
                "X-Forwarded-Host",
                "X-Forwarded-Proto",
                "X-Real-IP",
                "Via")
            .noneMatch(headers::containsKey);
  }

  private DebugPage add(String html, Object... values) {
    body.append(
        Markup.format(
            html, Stream.of(values).map(value -> masking.text(value.toString())).toArray()));
    return this;
  }

  public DebugPage hint(String text) {
    return add("<p class=hint>%s</p>\n", text);
  }

  public DebugPage heading(String heading, String message) {
    return add("<h2>%s</h2>\n<pre class=message>%s</pre>\n", heading, message);
  }

  public DebugPage excerpt(String caption, String source, int line) {
    List<String> lines = source.lines().toList();
    add("<figure><figcaption>%s, line %s</figcaption><pre>", caption, line);
    for (int n = Math.max(1, line - LINES_AROUND);
        n <= Math.min(lines.size(), line + LINES_AROUND);
        n++) {
      add(n == line ? "<mark>%4s  %s</mark>" : "<span>%4s  %s</span>", n, lines.get(n - 1));
    }
    return add("</pre></figure>\n");
  }

  /** An exception, then each that caused it. */
  public static List<Throwable> chain(Throwable error) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
        .limit(20)
        .distinct()
        .toList();
  }

  public DebugPage exceptions(Throwable error, Project project) {
    var shown = new HashSet<StackTraceElement>();
    for (Throwable cause : chain(error)) {
      heading(
          (cause.equals(error) ? "" : "Caused by ") + cause.getClass().getName(),
          Objects.requireNonNullElse(cause.getMessage(), ""));
      int excerpts = 0;
      for (StackTraceElement frame : cause.getStackTrace()) {
        String source = excerpts < MAX_EXCERPTS && shown.add(frame) ? project.source(frame) : null;
        if (source != null) {
          excerpts++;
          excerpt(
              frame.getMethodName() + " in " + frame.getFileName(), source, frame.getLineNumber());
        }
      }
      add(shown.isEmpty() || project.sources() == null ? "<details open>" : "<details>");
      add(
          "<summary>All %s frames</summary><pre>%s</pre></details>\n",
          cause.getStackTrace().length,
          Stream.of(cause.getStackTrace()).map(Object::toString).collect(Collectors.joining("\n")));
    }
    return this;
  }

  /** Shows nothing if there are no rows. */
  public DebugPage table(String heading, List<Map.Entry<String, String>> rows) {
    if (rows.isEmpty()) {
      return this;
    }
    add("<h2>%s</h2>\n<table>\n", heading);
    for (var row : rows) {
      // Masked before it is cut, so that no half of a secret is left.
      String value = masking.text(row.getValue());
      add(
          "<tr><th>%s<td>%s\n",
          row.getKey(),
          value.length() > MAX_VALUE_LENGTH ? value.substring(0, MAX_VALUE_LENGTH) + "..." : value);
    }
    return add("</table>\n");
  }

  public Response toResponse(int status) {
    return Response.html(Markup.format(FRAME, masking.text(title), Markup.of(body.toString())))
        .status(status)
        .header("Cache-Control", "no-store")
        .header(
            "Content-Security-Policy",
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:");
  }
}
