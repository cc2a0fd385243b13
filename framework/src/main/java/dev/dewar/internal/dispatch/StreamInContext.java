package dev.dewar.internal.dispatch;

import dev.dewar.ThrowingSupplier;
import dev.dewar.internal.context.AppRuntime;
import dev.dewar.internal.context.ContextState;
import dev.dewar.toolkit.http.BodyWriter;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.bridge.EventOutlet;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicBoolean;

/** Keeps a request's context alive until its streamed body is written, or is known not to be. */
final class StreamInContext {
  private final Response inner;
  private final ContextState context;
  private final AtomicBoolean ended = new AtomicBoolean();

  private StreamInContext(Response inner, ContextState context) {
    this.inner = inner;
    this.context = context;
  }

  static Response hold(Response response, ContextState context) {
    var held = new StreamInContext(response, context);
    // Middleware may drop the response, but the request is always closed.
    context.request().onClose(held::end);
    Response outer = response.copy().onClose(held::end);
    // A file has a length, and runs none of the app's code.
    if (outer.contentLength() >= 0) {
      return outer;
    }
    String length = outer.headers().get("Content-Length");
    outer.wrapBody(body -> out -> held.write(body, out));
    return length == null ? outer : outer.header("Content-Length", length);
  }

  private void write(BodyWriter body, OutputStream out) throws IOException {
    if (out instanceof EventOutlet server) {
      AppRuntime runtime = context.runtime;
      server.closeIn(code -> ContextState.runInNew(runtime, code::call));
    }
    try {
      ThrowingSupplier<OutputStream, IOException> writing =
          () -> {
            body.writeTo(out);
            return out;
          };
      context.within(() -> new RequestActivities(context.runtime).body(context.request(), writing));
    } catch (Throwable e) {
      context.error = e;
      throw e;
    }
    if (context.requireRequest("session()").session().hasUnsavedChanges()) {
      context
          .runtime
          .app
          .logger()
          .warn(
              "{} changed the session while its body was streamed, which is after the cookie is"
                  + " sent. The change is lost. Make it, or call getFlashedMessages(), before the"
                  + " view returns.",
              context.request());
    }
  }

  private void end() {
    if (!ended.getAndSet(true)) {
      context.within(
          () -> {
            inner.close();
            return inner;
          });
      context.release(false);
    }
  }
}
