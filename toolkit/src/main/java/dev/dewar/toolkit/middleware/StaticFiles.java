package dev.dewar.toolkit.middleware;

import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Middleware;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Resource;
import dev.dewar.toolkit.http.internal.Exchange;
import dev.dewar.toolkit.internal.Text;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Serves a folder's files under a prefix, for GET and HEAD. Every other request goes on to the app.
 * Immutable.
 */
public final class StaticFiles implements Middleware {
  private final String prefix;
  private final Folder folder;
  private final String cacheControl;
  private final @Nullable SinglePage fallback;

  /**
   * Serves a folder under a prefix. The prefix is below the script root, such as {@code /static}.
   */
  public StaticFiles(String prefix, Folder folder) {
    this(prefix, folder, "no-cache", null);
  }

  private StaticFiles(
      String prefix, Folder folder, String cacheControl, @Nullable SinglePage fallback) {
    this.prefix = prefix;
    this.folder = folder;
    this.cacheControl = cacheControl;
    this.fallback = fallback;
  }

  /** Lets clients use a file for this long without asking. By default they ask each time. */
  public StaticFiles maxAge(Duration age) {
    return new StaticFiles(prefix, folder, "public, max-age=" + age.toSeconds(), fallback);
  }

  /**
   * Serves one of the files for a single-page app, at the prefix and wherever below it a browser
   * would get a 404. A missing script or a call of the API keeps its 404. If the page has a {@code
   * <base href>}, that is set to where the client sees the folder. The page is never cached.
   *
   * @throws IllegalArgumentException if the folder has no such file
   */
  public StaticFiles fallback(String name) {
    if (folder.find(name) == null) {
      throw new IllegalArgumentException("There is no " + Text.quote(name) + " in " + folder + ".");
    }
    return new StaticFiles(prefix, folder, cacheControl, new SinglePage(folder, name));
  }

  @Override
  public Handler wrap(Handler next) {
    return request -> {
      boolean reads = request.method().equals("GET") || request.method().equals("HEAD");
      Request inner = reads ? request.under(prefix) : null;
      if (inner == null) {
        return next.handle(request);
      }
      String name = inner.path().substring(1);
      if (fallback != null && name.equals(fallback.name())) {
        return fallback.send(inner);
      }
      Resource file = folder.find(name);
      if (file != null) {
        return file.send(request).makeConditional(request).header("Cache-Control", cacheControl);
      }
      return fallback == null
          ? next.handle(request)
          : fallback.unlessFound(Exchange.call(next, request), inner);
    };
  }
}
