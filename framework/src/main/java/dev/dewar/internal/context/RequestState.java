package dev.dewar.internal.context;

import static java.util.Objects.requireNonNullElse;

import dev.dewar.AfterHook;
import dev.dewar.Context;
import dev.dewar.RequestReads;
import dev.dewar.RootSegment;
import dev.dewar.Session;
import dev.dewar.internal.SegmentedRoot;
import dev.dewar.internal.routing.CompiledRoute;
import dev.dewar.internal.routing.Scope;
import dev.dewar.internal.session.Flashes;
import dev.dewar.internal.session.SessionState;
import dev.dewar.toolkit.http.BadRequest;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.bridge.RequestProbe;
import dev.dewar.toolkit.routing.Match;
import dev.dewar.toolkit.routing.Rule;
import dev.dewar.toolkit.routing.UrlAdapter;
import dev.dewar.toolkit.security.TrustedHosts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of a context that belongs to a request: what routing found, the session and the flashes.
 */
public final class RequestState {
  public final Request request;
  public final UrlAdapter urls;

  /** Exactly one of the route and the routing error is null. */
  public final @Nullable CompiledRoute route;

  public final @Nullable Rule rule;
  public final @Nullable HttpException routingError;
  public final boolean answersOptionsItself;
  public final boolean hostRefused;

  /** What {@link Request#viewArgs} shows. */
  public final Map<String, Object> values;

  public final List<AfterHook> afterThisRequest = new ArrayList<>(0);
  public final @Nullable RequestProbe probe;

  /** Null unless the app records them. */
  public final @Nullable RequestReads reads;

  public Scope scope;

  /** See {@link Context#markCommitted}. */
  public volatile boolean committed;

  private final AppRuntime runtime;
  private @Nullable SessionState session;
  private @Nullable Session sessionFace;
  private @Nullable Flashes flashes;
  private volatile Map<String, UrlAdapter> urlsBySegment = Map.of();

  public RequestState(AppRuntime runtime, Request received) {
    this(runtime, received, true);
  }

  public RequestState(AppRuntime runtime, Request received, boolean checksHost) {
    HttpException error = hostError(checksHost ? runtime.settings.trustedHosts : null, received);
    hostRefused = error != null;
    // The error page may build links, and must not build them from that host.
    Request incoming =
        hostRefused
            ? received.toBuilder()
                .host(requireNonNullElse(runtime.settings.serverName, "localhost"))
                .build()
            : received;
    this.runtime = runtime;
    probe = incoming.attachment(RequestProbe.class);
    urls = runtime.routes.bind(incoming);
    Match match = null;
    try {
      match = hostRefused ? null : urls.match();
    } catch (HttpException e) {
      error = e;
    }
    routingError = error;
    rule = match == null ? null : match.rule();
    route = match == null ? null : runtime.routes.compiled(match.rule());
    answersOptionsItself =
        match != null && incoming.method().equals("OPTIONS") && match.rule().implies("OPTIONS");
    values = match == null ? Map.of() : match.values();
    scope = route == null ? runtime.routes.appScope() : route.scope();
    var builder =
        incoming.toBuilder()
            .jsonSettings(runtime.json)
            .limits(route == null ? runtime.settings.limits : route.limits());
    reads = runtime.app.recordsReads ? runtime.faces.reads(this::noteChangeOfSession) : null;
    if (reads != null) {
      builder.attach(new WatchedInputs(reads));
    }
    if (runtime.errorWording != null) {
      builder.attach(runtime.errorWording);
    }
    request =
        (match == null
                ? builder
                : builder.matched(match.endpoint(), values).urlRule(match.rule().path()))
            .build();
  }

  private static @Nullable HttpException hostError(
      @Nullable TrustedHosts trusted, Request request) {
    try {
      String host = request.host();
      return trusted == null || trusted.trusts(host)
          ? null
          : new BadRequest(
              "The host " + Text.quote(host) + " is not one of this site's (TRUSTED_HOSTS).");
    } catch (BadRequest malformed) {
      return malformed;
    }
  }

  /** Returns what builds links that start with a {@link RootSegment}, or with none for "". */
  UrlAdapter urlsUnder(String segment) {
    UrlAdapter known = urlsBySegment.get(segment);
    if (known != null) {
      return known;
    }
    String root = SegmentedRoot.mountPathOf(request) + segment;
    UrlAdapter bound =
        root.equals(request.scriptRoot())
            ? urls
            : runtime.routes.bind(request.toBuilder().scriptRoot(root).build());
    // A task on another thread may build links at the same time.
    var more = new HashMap<>(urlsBySegment);
    more.put(segment, bound);
    urlsBySegment = more;
    return bound;
  }

  /** A list or a map in the session can be changed in place. */
  private void noteChangeOfSession() {
    if (session != null && session.hasUnsavedChanges()) {
      session.noteChange();
    }
  }

  public SessionState session() {
    if (session == null) {
      session = new SessionState(runtime.sessions, request, reads);
    }
    return session;
  }

  public Session sessionFace() {
    if (sessionFace == null) {
      sessionFace = runtime.faces.session(session());
    }
    return sessionFace;
  }

  public void saveSession(Response response) {
    if (session != null) {
      session.save(response);
    }
  }

  /** Whether this is what the session's store threw when it could not be read. */
  public boolean isSessionOutage(Throwable error) {
    return session != null && error.equals(session.outage);
  }

  public Flashes flashes() {
    if (flashes == null) {
      flashes = new Flashes(session());
    }
    return flashes;
  }

  public void show(Object event) {
    if (probe != null) {
      probe.seen().accept(event);
    }
  }
}
