package dev.dewar.pages;

import static dev.dewar.Web.redirect;
import static dev.dewar.Web.renderTemplate;
import static dev.dewar.Web.urlFor;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.Blueprint;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Key;
import dev.dewar.SetupException;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.security.Markup;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes pages of the Markdown files in pages/ on the class path, and gives templates the filter
 * {@code markdown} and the global {@code flatpages}. Its pages are read in a context, and are in
 * that context's language. Set it up before it is installed; it is then safe for several threads.
 *
 * <pre>{@code
 * var pages = app.install(new FlatPages().urlPrefix("/help"));
 * app.get("/", request -> renderTemplate("index.html", "page", pages.getOr404("welcome")));
 * }</pre>
 */
public final class FlatPages implements Extension {
  private static final String PAGE = "flatpages.page";
  private static final String INDEX = "flatpages.index";

  final @Nullable Folder folder;
  private final Key<AppPages> key = Key.named("flat pages");
  private @Nullable String prefix;
  private @Nullable String endpoint;
  private boolean installed;

  /** Makes the extension, for the folder of the class path that FLATPAGES_ROOT names. */
  public FlatPages() {
    folder = null;
  }

  /** Makes the extension for any folder, such as one on disk. */
  public FlatPages(Folder folder) {
    this.folder = folder;
  }

  /**
   * Serves each page under a prefix, which may be empty, with the template flatpage.html or the one
   * that its front matter names as {@code template}. A page named index is at its folder's address.
   */
  public FlatPages urlPrefix(String prefix) {
    if (installed) {
      throw new SetupException(
          "Call urlPrefix() before the install: app.install(new"
              + " FlatPages().urlPrefix(\"/help\")).");
    }
    this.prefix = prefix;
    return this;
  }

  /**
   * Names the app's own view of pages, for links to them. Its rule has the variable {@code
   * <path:path>}.
   */
  public FlatPages linkTo(String endpoint) {
    this.endpoint = endpoint;
    return this;
  }

  @Override
  public void initApp(Dewar app) {
    installed = true;
    app.config().setDefault("FLATPAGES_ROOT", "pages");
    var pages = new AppPages(app, this);
    app.attributes().put(key, pages);
    app.onStart(pages::load);
    app.checker(pages::check);
    app.templateGlobal("flatpages", this);
    app.templateFilter("markdown", (text, arguments) -> markdown(sourceOf(text)));
    if (prefix != null) {
      var served =
          new Blueprint("flatpages", FlatPages.class)
              .urlPrefix(prefix)
              .templateFolder("META-INF/dewar/pages");
      served.get("/", request -> show("", request)).endpoint("index");
      served
          .get("/<path:path>", request -> show(request.viewArg("path"), request))
          .endpoint("page");
      app.registerBlueprint(served);
    }
  }

  /**
   * The body of a filter tag arrives as HTML, with its values escaped, and indented like the
   * template.
   */
  private static String sourceOf(@Nullable Object text) {
    if (!(text instanceof Markup html)) {
      return Objects.toString(text, "");
    }
    return html.toString()
        .stripTrailing()
        .stripIndent()
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&#34;", "\"")
        .replace("&#39;", "'")
        .replace("&amp;", "&");
  }

  private Object show(String address, Request request) {
    boolean isFolder = address.isEmpty() || address.endsWith("/");
    String path = isFolder ? address + "index" : address;
    FlatPage page =
        get(path)
            .or(() -> get(isFolder ? address.replaceFirst("/$", "") : path + "/index"))
            .orElseThrow(NotFound::new);
    if (!addressOf(page.path()).equals(address)) {
      return redirect(
          servedUrlOf(page.path())
              + (request.queryString().isEmpty() ? "" : "?" + request.queryString()),
          308);
    }
    return renderTemplate(
        requireNonNullElse(page.meta("template", String.class), "flatpage.html"), "page", page);
  }

  private static String addressOf(String path) {
    return path.replaceFirst("(^|/)index$", "$1");
  }

  private static String servedUrlOf(String path) {
    return path.equals("index") ? urlFor(INDEX) : urlFor(PAGE, "path", addressOf(path));
  }

  boolean servesPages() {
    return prefix != null;
  }

  boolean hasUrls() {
    return prefix != null || endpoint != null;
  }

  String urlOf(String path) {
    if (!hasUrls()) {
      throw new SetupException(
          "The pages have no addresses. Install new FlatPages().urlPrefix(\"/help\"), or name your"
              + " own view with linkTo.");
    }
    return endpoint != null ? urlFor(endpoint, "path", path) : servedUrlOf(path);
  }

  private AppPages pages() {
    AppPages pages = Context.current().app().attributes().get(key);
    if (pages == null) {
      throw new SetupException(
          "These FlatPages are not installed in this app. Call app.install(pages) during set-up.");
    }
    return pages;
  }

  /** Returns the page with a path such as help/start. The path may come from a user. */
  public Optional<FlatPage> get(String path) {
    return pages().find(path);
  }

  /**
   * Returns the page with a path.
   *
   * @throws NotFound if there is none
   */
  public FlatPage getOr404(String path) {
    return get(path).orElseThrow(NotFound::new);
  }

  /** Returns every page, in the order of their paths. */
  public PageList all() {
    AppPages pages = pages();
    return new PageList(pages.shelf().paths().stream().flatMap(path -> pages.find(path).stream()));
  }

  /**
   * Renders Markdown that a user wrote. HTML in it is shown as text, and links may only be
   * relative, http, https, mailto or tel.
   */
  public static Markup markdown(String text) {
    return UsersMarkdown.render(text);
  }
}
