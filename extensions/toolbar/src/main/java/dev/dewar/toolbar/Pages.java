package dev.dewar.toolbar;

import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.request;
import static java.util.Objects.requireNonNull;

import dev.dewar.Config;
import dev.dewar.Dewar;
import dev.dewar.Template;
import dev.dewar.look.Look;
import dev.dewar.templating.Translator;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.RequestBuilder;
import dev.dewar.toolkit.http.Response;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The toolbar's own pages. They are an app apart, so that none of the hooks, guards and templates
 * of the app that is being looked at can break them, and they use up none of its flashed messages.
 */
final class Pages implements Handler {
  @Template("dewar/toolbar/list.html")
  record ListPage(List<Visit> visits, boolean lacksWanted) {}

  @Template("dewar/toolbar/visit.html")
  record VisitPage(Visit visit) {}

  /**
   * @param later how many requests came after the one that asks
   */
  record News(String revision, long later) {}

  /** The app's translator, in the language of one request. */
  private record Language(Translator translator, Locale locale) {
    static final Language NONE = new Language(Translator.NONE, Translator.NONE.locale());
  }

  private final Dewar watched;
  private final Recorder recorder;
  private final Dewar pages = new Dewar(Pages.class);

  Pages(Dewar watched, Recorder recorder) {
    this.watched = watched;
    this.recorder = recorder;
    // It has read the same environment as the app.
    Config config =
        pages
            .config()
            .put("APPLICATION_ROOT", "/")
            .put("TEMPLATES_JINJA", true)
            .put("ACCESS_LOG", false);
    List.of("TRUSTED_HOSTS", "SERVER_NAME", "HEALTH_PATH").forEach(key -> config.put(key, null));
    pages
        .staticFolder("META-INF/dewar/toolbar/static")
        .templateFolder("META-INF/dewar/toolbar/templates");
    Look.addTo(pages);
    pages.translator(new Borrowed());
    pages.templateFilter(
        "ms",
        (value, arguments) ->
            String.format(Locale.ROOT, "%.1f", ((Number) requireNonNull(value)).doubleValue()));
    pages.get("/", request -> new ListPage(visits(), false)).endpoint("list");
    pages.get("/<int:id>", request -> visit(request.viewArg("id", Long.class))).endpoint("visit");
    pages.get("/news", this::news);
    pages.afterRequest(
        (request, response) ->
            response
                .header("Cache-Control", "no-store")
                .header("Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'"));
    watched.onClose(pages);
  }

  private List<Visit> visits() {
    return recorder.latest().stream().map(Recording::visit).toList();
  }

  private Object visit(long id) {
    for (Recording recording : recorder.latest()) {
      if (recording.id == id) {
        return new VisitPage(recording.visit());
      }
    }
    return makeResponse(new ListPage(visits(), true)).status(404);
  }

  private News news(Request request) {
    long after = request.args().getLong("after", Long.MAX_VALUE);
    return new News(
        recorder.revision(),
        recorder.latest().stream().filter(recording -> recording.id > after).count());
  }

  @Override
  public Response handle(Request request) {
    boolean isPage = request.path().matches("/\\d*");
    return pages.handle(
        request.toBuilder().attach(isPage ? languageOf(request) : Language.NONE).build());
  }

  private Language languageOf(Request request) {
    if (watched.translator().equals(Translator.NONE)) {
      return Language.NONE;
    }
    RequestBuilder copy = Request.builder("GET", "/");
    request.headers().forEach(copy::addHeader);
    try (var context = watched.testRequestContext(copy.build())) {
      Translator translator = context.app().translator();
      return new Language(translator.forRender(), translator.locale());
    } catch (RuntimeException theAppIsBroken) {
      return Language.NONE;
    }
  }

  private static final class Borrowed implements Translator {
    @Override
    public Translator forRender() {
      return request().unwrap(Language.class).translator;
    }

    @Override
    public String gettext(@Nullable String context, String text) {
      return forRender().gettext(context, text);
    }

    @Override
    public Locale locale() {
      return request().unwrap(Language.class).locale;
    }
  }
}
