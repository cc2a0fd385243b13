package dev.dewar.storage;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.urlFor;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Blueprint;
import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.BadSignature;
import dev.dewar.toolkit.security.Signer;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;

/** Links to files that lead through the app. Whoever has one may read its file until it expires. */
final class SignedLinks {
  static final Duration LONGEST = Duration.ofDays(7);

  record Claim(Instant ends, String key, String filename) {}

  private SignedLinks() {}

  static void addTo(Dewar app) {
    var links = new Blueprint("dewar_storage", SignedLinks.class).staticFolder((Folder) null);
    links.get("/_storage/<token>", SignedLinks::follow).endpoint("file").decorate(Decorator.PUBLIC);
    app.registerBlueprint(links);
  }

  private static Signer signer() {
    return currentApp().signer("dewar.storage");
  }

  static String to(String key, String filename, Duration lifetime) {
    String claim = Instant.now().plus(lifetime).toEpochMilli() + "\n" + key + "\n" + filename;
    String token =
        signer()
            .sign(Base64.getUrlEncoder().withoutPadding().encodeToString(claim.getBytes(UTF_8)));
    return urlFor("dewar_storage.file", "token", token, "_external", true);
  }

  static Claim read(String token, Duration maxAge) {
    String[] parts;
    try {
      parts =
          new String(Base64.getUrlDecoder().decode(signer().unsign(token, maxAge)), UTF_8)
              .split("\n", 3);
    } catch (BadSignature e) {
      throw new Forbidden();
    }
    return new Claim(Instant.ofEpochMilli(Long.parseLong(parts[0])), parts[1], parts[2]);
  }

  private static Response follow(Request request) throws IOException {
    Claim claim = read(request.viewArg("token"), LONGEST.plusMinutes(1));
    Duration left = Duration.between(Instant.now(), claim.ends);
    if (left.isNegative()) {
      throw new Forbidden();
    }
    return Storage.storage()
        .send(claim.key, claim.filename)
        .header("Cache-Control", "private, max-age=" + left.toSeconds());
  }
}
