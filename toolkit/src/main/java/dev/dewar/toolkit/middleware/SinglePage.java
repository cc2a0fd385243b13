package dev.dewar.toolkit.middleware;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Resource;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.syntax.Percent;
import dev.dewar.toolkit.security.Markup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page of an app that does its own routing in the browser. */
record SinglePage(Folder folder, String name) {
  private static final Pattern BASE =
      Pattern.compile("(?i)(<base\\s[^>]*?href\\s*=\\s*)(\"[^\"]*\"|'[^']*'|[^\\s>]+)");

  /** The request has the folder's prefix in its script root. */
  Response unlessFound(Response answer, Request request) {
    if (answer.status() != 404) {
      return answer;
    }
    // Only when it goes to a page does a browser name this type.
    if (request.path().equals("/") || request.acceptMimetypes().values().contains("text/html")) {
      answer.close();
      return send(request).vary("Accept");
    }
    return answer.copy().vary("Accept");
  }

  Response send(Request request) {
    if (request.rawPath().isEmpty()) {
      // Without the slash, the page's relative links would leave the prefix.
      return Response.redirect(request.target(), 308);
    }
    String base = Markup.escape(Percent.PATH.encode(request.scriptRoot()) + "/").toString();
    String page = BASE.matcher(read()).replaceFirst("$1\"" + Matcher.quoteReplacement(base) + '"');
    return Response.bytes(page.getBytes(ISO_8859_1), "text/html")
        .header("Cache-Control", "no-cache")
        .addEtag()
        .makeConditional(request);
  }

  /** One character for each byte, so that no other byte changes. */
  private String read() {
    Resource file = folder.find(name);
    if (file == null) {
      throw new NotFound();
    }
    try (var in = file.open()) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
