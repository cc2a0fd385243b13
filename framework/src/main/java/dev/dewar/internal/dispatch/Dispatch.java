package dev.dewar.internal.dispatch;

import static java.util.Objects.requireNonNull;

import dev.dewar.AfterHook;
import dev.dewar.Signals;
import dev.dewar.View;
import dev.dewar.internal.Unchecked;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.context.ContextState;
import dev.dewar.internal.context.RequestState;
import dev.dewar.internal.context.ViewResults;
import dev.dewar.internal.debug.DebugResponses;
import dev.dewar.internal.routing.Scope;
import dev.dewar.internal.setup.Hooks;
import dev.dewar.toolkit.http.Headers;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.InternalServerError;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.internal.Text;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** One request's way through an app: hooks, view, error handlers, session, teardown. */
final class Dispatch {
  private final AppRuntime runtime;
  private final RequestState state;
  private final Request request;
  private final ContextState context;
  private final Signals signals;
  private final RequestActivities activities;
  // A routing error changes the scope for its handler alone, so the request's own is kept here.
  private final Scope scope;
  private boolean viewCalled;
  private boolean sessionSaved;

  private Dispatch(AppRuntime runtime, RequestState state) {
    this.runtime = runtime;
    this.state = state;
    this.request = state.request;
    this.context = new ContextState(runtime, state);
    this.signals = runtime.app.signals;
    this.scope = state.scope;
    this.activities = new RequestActivities(runtime);
  }

  static Response answer(AppRuntime runtime, Request request) {
    return new Dispatch(runtime, new RequestState(runtime, request)).run();
  }

  private Response run() {
    Response response;
    try {
      response = context.within(this::respond);
    } catch (Throwable e) {
      context.release(false);
      throw e;
    } finally {
      activities.describe(context, state);
    }
    if (response.isStreamed()) {
      return StreamInContext.hold(response, context);
    }
    context.release(runtime.settings.propagatesExceptions);
    return response;
  }

  private Response respond() {
    try {
      state.show(context.face);
      if (runtime.settings.requestIds) {
        RequestIds.follow(context);
      }
      signals.appcontextPushed().send(context.face);
      if (state.probe != null && state.probe.sessionEdit() != null) {
        state.probe.sessionEdit().accept(state.sessionFace());
        return saveSession(Response.empty());
      }
      return finish(viewOrErrorHandler());
    } catch (Throwable e) {
      // A session store may answer 503. The hooks have had their turn, and do not run again.
      return e instanceof HttpException http ? afterLateError(http) : internalError(e);
    }
  }

  private Response viewOrErrorHandler() throws Exception {
    try {
      signals.requestStarted().send(request);
      return view();
    } catch (Throwable e) {
      Response handled = handle(e);
      if (handled == null) {
        throw e;
      }
      return handled;
    }
  }

  private Response view() throws Exception {
    if (state.hostRefused) {
      throw requireNonNull(state.routingError);
    }
    Hooks hooks = scope.hooks();
    String endpoint = request.endpoint();
    if (endpoint != null) {
      hooks.urlValuePreprocessors.forEach(hook -> hook.accept(endpoint, state.values));
    }
    for (View hook : hooks.before) {
      Object early =
          activities.showsSteps()
              ? activities.hook("Before", hook, () -> hook.handle(request))
              : hook.handle(request);
      if (early != null) {
        return ViewResults.toResponse(early, context, () -> "A beforeRequest hook");
      }
    }
    if (state.route == null) {
      throw requireNonNull(state.routingError);
    }
    if (state.answersOptionsItself) {
      return Response.html("")
          .header("Allow", String.join(", ", state.urls.allowedMethods(request.rawPath())));
    }
    viewCalled = true;
    Object result =
        activities.showsSteps()
            ? activities.view(state.route, request)
            : state.route.view().handle(request);
    return ViewResults.toResponse(result, context, () -> "The view for " + Text.quote(endpoint));
  }

  /** Null if the error is no HTTP error and has no handler. */
  private @Nullable Response handle(Throwable thrown) throws Exception {
    Throwable error = Outages.answerTo(translated(thrown), context, state);
    HttpException http = error instanceof HttpException e ? e : null;
    boolean fromRouting = error.equals(state.routingError) && !state.hostRefused;
    ErrorHandlerSearch.Found found = handlerOf(error, fromRouting);
    DebugResponses debugging = DebugResponses.of(runtime, state);
    Response explained =
        debugging == null || http == null ? null : debugging.explain(http, found != null);
    if (explained != null) {
      return explained;
    }
    if (found == null) {
      return http == null ? null : http.toResponse(request);
    }
    Response response;
    // The blueprint's page needs the blueprint's context processors and relative endpoints.
    state.scope = fromRouting ? runtime.routes.scope(found.owner()) : scope;
    try {
      response =
          ViewResults.toResponse(
              found.handler().handle(error),
              context,
              () -> "The error handler for " + error.getClass().getSimpleName());
    } catch (HttpException another) {
      return another.toResponse(request);
    } finally {
      state.scope = scope;
    }
    response.defaultStatus(http == null ? 500 : http.code());
    if (http != null && response.status() == http.code()) {
      Headers own = response.copy().headers();
      http.headers()
          .forEach(
              (name, value) -> {
                if (!own.containsKey(name)) {
                  response.addHeader(name, value);
                }
              });
    }
    return response;
  }

  /** A redirect or an early answer is no error, and has no handler. */
  private ErrorHandlerSearch.@Nullable Found handlerOf(Throwable error, boolean fromRouting) {
    if (error instanceof HttpException http && http.code() < 400) {
      return null;
    }
    return fromRouting
        ? handlerOfMiss(error)
        : ErrorHandlerSearch.find(error, scope.mount().scopes);
  }

  private Throwable translated(Throwable thrown) {
    if (!(thrown instanceof HttpException)
        && !ErrorHandlerSearch.isExpected(thrown, scope.mount().scopes)) {
      for (var translator : runtime.app.errorTranslators) {
        HttpException error = translator.apply(thrown);
        if (error != null) {
          return error;
        }
      }
    }
    return thrown;
  }

  /**
   * The page of a blueprint with variables in its prefix needs what its preprocessors make of them.
   */
  private ErrorHandlerSearch.@Nullable Found handlerOfMiss(Throwable miss) {
    ErrorHandlerSearch.Found found =
        ErrorHandlerSearch.find(miss, runtime.routes.prefixes.mountsOver(request));
    if (found == null) {
      return null;
    }
    Map<String, Object> values = runtime.routes.prefixes.values(found.owner(), request);
    try {
      if (!values.isEmpty()) {
        runtime
            .routes
            .scope(found.owner())
            .hooks()
            .urlValuePreprocessors
            .forEach(hook -> hook.accept("", values));
      }
      return found;
    } catch (HttpException refusedPrefix) {
      return ErrorHandlerSearch.find(miss, scope.mount().scopes);
    }
  }

  private Response finish(Response made) throws Exception {
    Response response = made;
    try {
      while (!state.afterThisRequest.isEmpty()) {
        response = after(state.afterThisRequest.remove(0), response);
      }
      for (AfterHook hook : scope.hooks().after) {
        response = activities.showsSteps() ? shownAfter(hook, response) : after(hook, response);
      }
      signals.requestFinished().send(saveSession(response));
      return response;
    } catch (Throwable e) {
      response.close();
      throw e;
    }
  }

  private Response shownAfter(AfterHook hook, Response response) throws Exception {
    return (Response) requireNonNull(activities.hook("After", hook, () -> after(hook, response)));
  }

  private Response after(AfterHook hook, Response response) throws Exception {
    Response result;
    try {
      result =
          requireNonNull(
              hook.apply(request, response),
              "An afterRequest hook returned null. It must return the response.");
    } catch (HttpException e) {
      // The remaining hooks, which may add security headers, still see the error's page.
      result = requireNonNull(handle(e));
    }
    // The one that was replaced may hold a stream open, which the new one may be reading.
    return result.equals(response) ? response : result.copy().onClose(response);
  }

  private Response saveSession(Response response) {
    if (!sessionSaved) {
      sessionSaved = true;
      try {
        state.saveSession(response);
      } catch (ServiceUnavailable outage) {
        Outages.sessionNotSaved(outage, context, state, viewCalled);
      }
    }
    return response;
  }

  private Response afterLateError(HttpException error) {
    try {
      return saveSession(requireNonNull(handle(error)));
    } catch (Throwable e) {
      return internalError(e);
    }
  }

  private Response internalError(Throwable error) {
    context.error = error;
    if (runtime.settings.propagatesExceptions) {
      signals.gotRequestException().send(error);
      throw Unchecked.of(error);
    }
    Logger log = runtime.app.logger();
    log.error("Exception on {}", request, error);
    var serverError = new InternalServerError(null, error);
    try {
      signals.gotRequestException().send(error);
      DebugResponses debugging = DebugResponses.of(runtime, state);
      if (debugging != null) {
        return debugging.exception(error);
      }
      Response page = requireNonNull(handle(serverError));
      try {
        return finish(page.copy());
      } catch (Throwable e) {
        log.error("A hook failed on the error page of {}", request, e);
        return page.isStreamed() ? serverError.toResponse(request) : page;
      }
    } catch (Throwable e) {
      log.error("The error handler failed on {}", request, e);
      return serverError.toResponse(request);
    }
  }
}
