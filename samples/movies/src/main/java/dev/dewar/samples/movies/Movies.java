package dev.dewar.samples.movies;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Params;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.routing.Rule;
import dev.dewar.toolkit.routing.UrlAdapter;
import dev.dewar.toolkit.routing.UrlMap;
import io.pebbletemplates.pebble.PebbleEngine;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/** The app itself: it matches a URL, and calls the view for the endpoint. */
final class Movies implements Handler {
  private static final int FIRST_YEAR = 1878;
  private static final int LAST_YEAR = 2100;
  private static final int MAX_TITLE_LENGTH = 200;

  private final UrlMap map =
      new UrlMap()
          .add(Rule.of("/", "list").methods("GET"))
          .add(Rule.of("/add", "add").methods("GET", "POST"))
          .add(Rule.of("/static/<path:file>", "static").buildOnly());
  private final PebbleEngine templates = new PebbleEngine.Builder().build();
  private final Shelf shelf;

  Movies(Shelf shelf) {
    this.shelf = shelf;
  }

  @Override
  public Response handle(Request request) {
    UrlAdapter urls = map.bind(request);
    try {
      return urls.match().endpoint().equals("add")
          ? add(request, urls)
          : page("list", urls, Map.of("movies", shelf.all()));
    } catch (NotFound e) {
      return page("404", urls, Map.of("path", request.path())).status(404);
    }
  }

  private Response add(Request request, UrlAdapter urls) {
    if (!request.method().equals("POST")) {
      return page("add", urls, Map.of());
    }
    Params form = request.form();
    var movie = new Movie(form.require("title").strip(), form.getInt("year", 0));
    if (movie.title().isEmpty()
        || movie.title().length() > MAX_TITLE_LENGTH
        || movie.year() < FIRST_YEAR
        || movie.year() > LAST_YEAR) {
      String problem =
          "Give a title of 1 to %d characters, and a year from %d to %d."
              .formatted(MAX_TITLE_LENGTH, FIRST_YEAR, LAST_YEAR);
      return page(
              "add",
              urls,
              Map.of("problem", problem, "title", movie.title(), "year", form.get("year", "")))
          .status(422);
    }
    shelf.add(movie);
    return Response.redirect(urls.build("list"), 303);
  }

  private Response page(String name, UrlAdapter urls, Map<String, Object> values) {
    var all = new HashMap<>(values);
    all.put("urls", urls);
    var html = new StringWriter();
    try {
      templates.getTemplate("movies/templates/" + name + ".html").evaluate(html, all);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Response.html(html.toString());
  }
}
