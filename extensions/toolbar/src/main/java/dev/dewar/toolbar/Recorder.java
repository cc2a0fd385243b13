package dev.dewar.toolbar;

import dev.dewar.Activity;
import dev.dewar.Context;
import dev.dewar.Dewar;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Records an app's requests from this machine, and keeps the latest. */
final class Recorder implements Handler {
  static final String ROOT = "/_toolbar";

  private static final int KEPT = 50;

  private final Dewar app;
  private final Handler next;
  private final Handler pages;

  @SuppressWarnings("ThreadLocalUsage") // One for each app, so that an app inside another is apart.
  private final ThreadLocal<@Nullable Recording> current = new ThreadLocal<>();

  private final Deque<Recording> latest = new ConcurrentLinkedDeque<>();

  // From the clock, so that a link from before a reload leads to no other request.
  private final AtomicLong ids = new AtomicLong(System.currentTimeMillis());
  private final String run = Long.toHexString(ids.get());

  Recorder(Dewar app, Handler next) {
    this.app = app;
    this.next = next;
    pages = new Pages(app, this);
    app.signals().appcontextPushed().connect(this::follow);
    app.signals().activityStarted().connect(this::note);
  }

  private void follow(Context context) {
    Recording recording = current.get();
    if (recording != null) {
      recording.matched(context.route());
      context.onResume(() -> enter(recording));
    }
  }

  private Runnable enter(Recording recording) {
    Recording before = current.get();
    current.set(recording);
    return () -> current.set(before);
  }

  private void note(Activity activity) {
    Recording recording = current.get();
    if (recording != null) {
      recording.started(activity);
    }
  }

  @Override
  public Response handle(Request request) {
    if (!app.debugging().isOnFor(request)) {
      return next.handle(request);
    }
    Request own = request.under(ROOT);
    return own != null ? pages.handle(own) : recorded(request);
  }

  private Response recorded(Request request) {
    var recording = new Recording(ids.incrementAndGet(), request, app.debugging());
    // From before the page is made, so that a save in between is not missed.
    String revision = Bar.mayGoInto(request) ? revision() : "";
    Runnable leave = enter(recording);
    Response response;
    try {
      response = next.handle(request);
    } catch (RuntimeException | Error e) {
      keep(recording, request, e instanceof HttpException answer ? answer.code() : 500);
      throw e;
    } finally {
      leave.run();
    }
    Visit visit = keep(recording, request, response.status());
    return new Bar(request, visit, revision).addTo(response.copy());
  }

  private Visit keep(Recording recording, Request request, int status) {
    recording.answered(status, app.debugging().masking(request));
    Visit visit = recording.visit();
    boolean isFile =
        visit.endpoint().matches("(.*\\.)?static") || request.path().equals("/favicon.ico");
    if (!isFile) {
      latest.addFirst(recording);
      if (latest.size() > KEPT) {
        latest.pollLast();
      }
    }
    for (Visit.Repeat repeat : visit.repeats()) {
      app.logger()
          .warn(
              "{} ran one query {} times, from {}: {}",
              request,
              repeat.count(),
              repeat.origin(),
              repeat.sql());
    }
    return visit;
  }

  /** Changes with a saved template or static file, and when saved code has made a new app. */
  String revision() {
    return run + "-" + app.debugging().revision();
  }

  /** The newest comes first. */
  List<Recording> latest() {
    return List.copyOf(latest);
  }
}
