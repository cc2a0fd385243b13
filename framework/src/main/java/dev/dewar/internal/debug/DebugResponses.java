package dev.dewar.internal.debug;

import dev.dewar.internal.config.Masking;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.context.RequestState;
import dev.dewar.internal.routing.CompiledRoute;
import dev.dewar.internal.routing.RouteText;
import dev.dewar.templating.TemplateException;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.InternalServerError;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.routing.RequestRedirect;
import dev.dewar.toolkit.routing.Rule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What debug mode tells the developer about one request that went wrong. */
public final class DebugResponses {
  private static final Pattern FILE_NAME = Pattern.compile("[^/@\\n]{1,200}\\.[A-Za-z]\\w{1,4}");

  private final AppRuntime runtime;
  private final RequestState state;
  private final Request request;

  private DebugResponses(AppRuntime runtime, RequestState state) {
    this.runtime = runtime;
    this.state = state;
    this.request = state.request;
  }

  /** Null unless debug mode is on, and the request comes from this machine. */
  public static @Nullable DebugResponses of(AppRuntime runtime, RequestState state) {
    return runtime.settings.debug && !state.hostRefused && DebugPage.mayBeShownTo(state.request)
        ? new DebugResponses(runtime, state)
        : null;
  }

  public Response exception(Throwable error) {
    if (prefersJson()) {
      return new InternalServerError(masking().text(error.toString())).toResponse(request);
    }
    var page = new DebugPage(error.getClass().getSimpleName() + " on " + request, masking());
    if (error instanceof NullPointerException) {
      fileSentAsText((name, value) -> FILE_NAME.matcher(value).matches()).ifPresent(page::hint);
    }
    DebugPage.chain(error).stream()
        .flatMap(cause -> Stream.concat(Stream.of(cause), Stream.of(cause.getSuppressed())))
        .forEach(
            cause -> {
              if (cause instanceof TemplateException where && where.line() > 0) {
                String source = runtime.templates.folders.load(where.template());
                if (source != null) {
                  page.excerpt("Template " + where.template(), source, where.line());
                }
              }
            });
    return withRequest(page.exceptions(error, Project.of(runtime.app.anchor))).toResponse(500);
  }

  /** Null if the app's usual answer should be sent. The log then has any explanation. */
  public @Nullable Response explain(HttpException error, boolean appHasPage) {
    String explanation = explanation(error);
    if (explanation == null) {
      return null;
    }
    boolean miss = error.code() == 404;
    List<Rule> nearest = miss ? RouteText.nearest(runtime.routes, request.path()) : List.of();
    if (!miss || (appHasPage && !request.path().equals("/favicon.ico"))) {
      runtime
          .app
          .logger()
          .warn("{}: {}{}", request, explanation, miss ? " The nearest: " + nearest : "");
    }
    if (appHasPage || prefersJson()) {
      return null;
    }
    Response response =
        withRequest(
                new DebugPage(error.code() + " " + error.name() + " on " + request, masking())
                    .hint(explanation)
                    .table(
                        "Nearest routes",
                        nearest.stream()
                            .map(
                                rule ->
                                    Map.entry(
                                        rule.endpoint(),
                                        RouteText.methods(rule)
                                            + " "
                                            + runtime.routes.compiled(rule).pattern(rule)))
                            .toList()))
            .toResponse(error.code());
    return error instanceof RequestRedirect redirect
        ? response.header("Location", redirect.location())
        : response;
  }

  private @Nullable String explanation(HttpException error) {
    if (error instanceof RequestRedirect redirect
        && !request.method().equals("GET")
        && !request.method().equals("HEAD")) {
      return "This "
          + request.method()
          + " was sent to a URL that only redirects, to "
          + Text.split(redirect.location(), '?').get(0)
          + ". Is its final slash missing? A browser sends the form a second time, and many other"
          + " clients give up. Build the form's action with url_for.";
    }
    if (error.code() == 404 && error.equals(state.routingError)) {
      return "No route matches this URL.";
    }
    return error.code() != 400
        ? null
        : fileSentAsText((name, value) -> error.description().contains("file " + Text.quote(name)))
            .orElse(null);
  }

  private Optional<String> fileSentAsText(BiPredicate<String, String> isFile) {
    return !request.mimetype().equals("application/x-www-form-urlencoded")
        ? Optional.empty()
        : RequestParts.rows(request::form).stream()
            .filter(field -> isFile.test(field.getKey(), field.getValue()))
            .findFirst()
            .map(
                field ->
                    "The form sent "
                        + Text.quote(field.getKey())
                        + " as text, so a file input gives only its file's name. Add"
                        + " enctype=\"multipart/form-data\" to the <form> tag.");
  }

  private boolean prefersJson() {
    return "application/json"
        .equals(request.acceptMimetypes().bestMatch("text/html", "application/json"));
  }

  private DebugPage withRequest(DebugPage page) {
    CompiledRoute route = state.route;
    Rule rule = state.rule;
    if (route != null && rule != null) {
      page.table(
          "Route",
          List.of(
              Map.entry("Rule", RouteText.methods(rule) + " " + route.pattern(rule)),
              Map.entry("Endpoint", rule.endpoint()),
              Map.entry("Added in", route.setup().site.toString())));
    }
    RequestParts.of(request)
        .forEach(
            (heading, rows) ->
                page.table(
                    heading,
                    rows.stream()
                        .map(
                            row ->
                                Masking.isSecretName(row.getKey())
                                    ? Map.entry(row.getKey(), Masking.MASK)
                                    : row)
                        .toList()));
    return page;
  }

  private Masking masking() {
    return RequestParts.masking(runtime.app.config, request);
  }
}
