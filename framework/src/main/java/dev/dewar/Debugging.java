package dev.dewar;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.debug.DebugPage;
import dev.dewar.internal.debug.RequestParts;
import dev.dewar.internal.lifecycle.Lifecycle;
import dev.dewar.internal.setup.Mount;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Resource;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;

/**
 * What a tool for debug mode needs of an app, from {@link Dewar#debugging}. Safe for several
 * threads.
 */
public final class Debugging {
  private final Lifecycle app;

  Debugging(Lifecycle app) {
    this.app = app;
  }

  /** Says whether debug mode is on, and the request comes from this machine through no proxy. */
  public boolean isOnFor(Request request) {
    return app.runtime().settings.debug && DebugPage.mayBeShownTo(request);
  }

  /**
   * Returns what hides secrets as the debug page does: those of the config and of this request. It
   * takes a value's name, which may be empty, and its text. Call this before the request is closed.
   */
  public BinaryOperator<String> masking(Request request) {
    return RequestParts.masking(app.setup.config, request)::value;
  }

  /**
   * Returns the innermost line of the app's own code that this thread is running, if there is one.
   */
  public Optional<StackTraceElement> caller() {
    Class<?> anchor = app.setup.anchor;
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames
                    .filter(
                        frame ->
                            frame.getLineNumber() > 0 && isOwn(frame.getDeclaringClass(), anchor))
                    .findFirst())
        .map(StackWalker.StackFrame::toStackTraceElement);
  }

  /**
   * It was loaded from the app's folder or by the reloader, or its package starts as the app's
   * does.
   */
  private static boolean isOwn(Class<?> type, Class<?> anchor) {
    String start = anchor.getName().replaceFirst("^([^.]+\\.[^.]+\\.).*", "$1");
    if (type.getName().startsWith(start) && !start.equals("dev.dewar.")) {
      return true;
    }
    // One jar may hold the libraries too.
    String place = placeOf(anchor);
    return Objects.equals(type.getClassLoader(), anchor.getClassLoader())
        && place.equals(placeOf(type))
        && !place.endsWith(".jar");
  }

  private static String placeOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? "" : String.valueOf(source.getLocation());
  }

  /** Returns a text that changes when a template or a static file does. It looks at all of them. */
  public String revision() {
    var versions = new ArrayList<Object>(List.of(app.runtime().templates.folders.fingerprint()));
    for (Mount mount : app.setup.mounts) {
      Folder folder = mount.setup.staticFolder;
      for (String name : folder == null ? List.<String>of() : folder.list()) {
        Resource file = requireNonNull(folder).find(name);
        versions.add(file == null ? name : name + file.version());
      }
    }
    return Integer.toHexString(versions.hashCode());
  }
}
