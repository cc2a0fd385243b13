package dev.dewar.toolkit.routing;

import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;

/** 308: the URL is not the one that the map wants, for example because it lacks a final slash. */
public final class RequestRedirect extends HttpException {
  private static final long serialVersionUID = 1;

  private final String location;

  RequestRedirect(String location) {
    super(308, "The address has moved.", null);
    this.location = location;
  }

  /** Returns a whole URL, with the request's query. */
  public String location() {
    return location;
  }

  @Override
  public Response toResponse(Request request) {
    return Response.redirect(location, code());
  }
}
