package dev.dewar;

import dev.dewar.internal.PageRecords;
import dev.dewar.internal.context.ContextState;
import dev.dewar.internal.context.Links;
import dev.dewar.internal.context.PendingPage;
import dev.dewar.internal.context.ViewResults;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.Markup;
import dev.dewar.toolkit.websocket.WebSocket;
import dev.dewar.toolkit.websocket.WebSocketUpgrade;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What views call, as in Flask: {@code import static dev.dewar.Web.*}. Most of it reads the {@link
 * Context} of the current thread, and outside one throws an error that says how to get one.
 *
 * <pre>{@code
 * app.post("/name", request -> {
 *   session().put("name", request.form().require("name"));
 *   flash("Saved.");
 *   return redirect(urlFor("index"));
 * });
 * }</pre>
 */
public final class Web {
  private Web() {}

  /** Returns the request that is being answered. */
  public static Request request() {
    return ContextState.currentRequest("request()").request;
  }

  /** Returns the visitor's session. Changing it needs SECRET_KEY. */
  public static Session session() {
    return ContextState.currentRequest("session()").sessionFace();
  }

  /** Returns the values of this context. */
  public static Globals g() {
    return ContextState.current("g()").face.g();
  }

  /** Returns the app of this context. */
  public static Dewar currentApp() {
    return ContextState.current("currentApp()").face.app();
  }

  /** Says whether this thread has a context, with or without a request. */
  public static boolean hasAppContext() {
    return ContextState.find() != null;
  }

  /** Says whether this thread has a context with a request. */
  public static boolean hasRequestContext() {
    ContextState context = ContextState.find();
    return context != null && context.requestState != null;
  }

  /** Builds the URL of an endpoint that needs no values. */
  public static String urlFor(String endpoint) {
    return urlFor(endpoint, Map.of());
  }

  /**
   * Builds the URL of an endpoint, right under any prefix. {@code .name} is an endpoint of the
   * current blueprint. Outside a request the URL is absolute, and comes from BASE_URL.
   *
   * <p>Values that the rule does not use become the query. Four keys are options: {@code _anchor},
   * {@code _method}, {@code _scheme} and {@code _external}.
   */
  public static String urlFor(String endpoint, Map<String, ?> values) {
    return Links.urlFor(ContextState.current("urlFor()"), endpoint, values);
  }

  /**
   * Builds a URL from names and values in turn: {@code urlFor("search", "q", words, "page", page)}.
   * A value that is null is left out.
   */
  public static String urlFor(
      String endpoint, String name, @Nullable Object value, @Nullable Object... more) {
    return urlFor(endpoint, PageRecords.valuesOf(name, value, more));
  }

  /** Renders a record that is marked with {@link Template}. */
  public static String renderTemplate(Record page) {
    return PendingPage.ofRecord(ContextState.current("renderTemplate()"), page).text();
  }

  /** Renders a template with names and values in turn. A value may be null. */
  public static String renderTemplate(
      String template, String name, @Nullable Object value, @Nullable Object... more) {
    return renderTemplate(template, PageRecords.valuesOf(name, value, more));
  }

  /** Renders a template that needs no values of its own. */
  public static String renderTemplate(String name) {
    return renderTemplate(name, Map.of());
  }

  /**
   * Renders a template to a string. Values are escaped if the name ends in .html, .htm, .xhtml,
   * .xml or .svg.
   */
  public static String renderTemplate(String name, Map<String, ?> values) {
    return renderTemplate(List.of(name), values);
  }

  /** Renders the first of these templates that exists. */
  public static String renderTemplate(List<String> names, Map<String, ?> values) {
    ContextState context = ContextState.current("renderTemplate()");
    return PendingPage.first(context, names, values).text();
  }

  /**
   * Renders one block of a template. It sees what the template and its parents import and set
   * outside their blocks.
   */
  public static String renderBlock(String template, String block, Map<String, ?> values) {
    ContextState context = ContextState.current("renderBlock()");
    return PendingPage.first(context, List.of(template), values).block(block).text();
  }

  /** Renders one block of a record that is marked with {@link Template}. */
  public static String renderBlock(Record page, String block) {
    return PendingPage.ofRecord(ContextState.current("renderBlock()"), page).block(block).text();
  }

  /**
   * Renders a template that is given as text. Values are escaped. The source is code: never build
   * it from what a user wrote.
   */
  public static String renderTemplateString(String source, Map<String, ?> values) {
    ContextState context = ContextState.current("renderTemplateString()");
    return PendingPage.fromString(context, source, values).text();
  }

  /**
   * Returns an HTML response that is rendered while it is sent. {@code {% flush %}} sends what is
   * ready.
   */
  public static Response streamTemplate(String name, Map<String, ?> values) {
    ContextState context = ContextState.current("streamTemplate()");
    return PendingPage.first(context, List.of(name), values).streamed();
  }

  /** Returns a response that renders a {@link Template} record while it is sent. */
  public static Response streamTemplate(Record page) {
    return PendingPage.ofRecord(ContextState.current("streamTemplate()"), page).streamed();
  }

  /**
   * Returns the result that turns a GET into a WebSocket. The request has ended by the time the
   * socket opens, so read the session in the view. Each receiver runs in a new app context.
   */
  public static WebSocketUpgrade websocket(WebSocket.Receiver<WebSocket> opened) {
    return WebSocketUpgrade.of(opened);
  }

  /** Returns a 302 redirect. The location is not checked, so it may lead to any site. */
  public static Response redirect(String location) {
    return Response.redirect(location);
  }

  /** Returns a redirect with another 3xx status. */
  public static Response redirect(String location, int status) {
    return Response.redirect(location, status);
  }

  /** Throws the HTTP error for a code. It never returns, so {@code throw abort(404)} also works. */
  public static HttpException abort(int code) {
    throw HttpException.of(code);
  }

  /** Throws the HTTP error for a code, with a description that the client is shown as text. */
  public static HttpException abort(int code, String description) {
    throw HttpException.of(code, description);
  }

  /** Ends the view with this response. No error handler sees it. */
  public static HttpException abort(Response response) {
    throw new EarlyAnswer(response);
  }

  /** Flashes a message with the category "message". */
  public static void flash(CharSequence message) {
    flash(message, "message");
  }

  /** Keeps a message in the session until a page shows it. */
  public static void flash(CharSequence message, String category) {
    var flash = new FlashMessage(category, message);
    ContextState.currentRequest("flash()").flashes().add(flash);
    currentApp().signals().messageFlashed().send(flash);
  }

  /**
   * Takes all messages out of the session, and returns those of these categories; with none named,
   * all.
   */
  public static List<FlashMessage> getFlashedMessages(String... categories) {
    return ContextState.currentRequest("getFlashedMessages()").flashes().take(List.of(categories));
  }

  /** Returns any value as a JSON response, with the app's JSON settings. */
  public static Response jsonify(@Nullable Object value) {
    ContextState context = ContextState.find();
    return ViewResults.json(value, context == null ? Json.standard() : context.runtime.json);
  }

  /** Returns the response that a view's result would become, to add a status or headers to. */
  public static Response makeResponse(@Nullable Object result) {
    return ViewResults.toResponse(
        result, ContextState.current("makeResponse()"), () -> "The code before makeResponse()");
  }

  /** Runs a hook on this request's response, before the app's own after hooks. */
  public static void afterThisRequest(AfterHook hook) {
    ContextState.currentRequest("afterThisRequest()").afterThisRequest.add(hook);
    Context.current().reads().add(RequestReads.Kind.SIDE_EFFECT, "");
  }

  /**
   * Streams a file, with conditional and range requests. For a name that a user chose, use {@link
   * #sendFromDirectory}.
   */
  public static Response sendFile(Path file) {
    return cached(Response.sendFile(request(), file));
  }

  /**
   * Sends bytes as a file, with range requests. Add {@link Response#download} to give it a name.
   *
   * @param mimetype a media type, or a file name that shows it, such as "report.csv"
   */
  public static Response sendFile(byte[] content, String mimetype) {
    return cached(Response.sendFile(request(), content, mimetype));
  }

  /** Streams a file of a directory. A name that leads out of it is a 404. */
  public static Response sendFromDirectory(Path directory, String name) {
    return cached(Response.sendFromDirectory(request(), directory, name));
  }

  private static Response cached(Response file) {
    return ContextState.current("sendFile()").runtime.settings.cached(file);
  }

  /** Escapes a value, so that it is text in HTML. */
  public static Markup escape(@Nullable Object value) {
    return Markup.escape(value);
  }

  private static final class EarlyAnswer extends HttpException {
    private static final long serialVersionUID = 1;

    private final transient Response response;

    EarlyAnswer(Response response) {
      super(200, "The view ended early with " + response + ".", null);
      this.response = response;
    }

    @Override
    public Response toResponse(Request request) {
      return response.copy();
    }
  }
}
