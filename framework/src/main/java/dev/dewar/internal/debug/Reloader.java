package dev.dewar.internal.debug;

import static java.util.Objects.requireNonNull;

import dev.dewar.internal.config.Masking;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.http.InternalServerError;
import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.internal.logging.Logs;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Serves the newest version of an app. Each request looks for changes first, so none gets an answer
 * from before a save.
 */
public final class Reloader implements Handler, AutoCloseable {
  private static final long POLL_MILLIS = 300;
  private static final long SETTLE_NANOS = 30_000_000;
  private static final long RETRY_NANOS = 1_000_000_000;

  private final Class<?> main;
  private final List<String> args;
  private final Project project;
  private final Set<String> firstResources;
  private final Masking masking;
  private final PrintStream out;
  private final @Nullable SourceCompiler compiler;
  private final @Nullable String obstacle;
  private final CountDownLatch closed = new CountDownLatch(1);

  // Guarded by this, which is also what requests wait for during a swap.
  private @Nullable Snapshot seen;
  private SourceCompiler.Result build = new SourceCompiler.Result(Map.of(), List.of());
  private @Nullable Generation running;
  private @Nullable DebugPage failure;
  private long startedAt;

  private Reloader(
      Class<?> main, List<String> args, Project project, Masking masking, PrintStream out) {
    this.main = main;
    this.args = args;
    this.project = project;
    this.masking = masking;
    this.out = out;
    firstResources =
        project.resources() == null ? Set.of() : Set.copyOf(Folder.of(project.resources()).list());
    Path sources = project.sources();
    BuildPath path =
        sources == null ? null : BuildPath.of(sources, Project.classPath(main.getClassLoader()));
    obstacle = obstacle(path);
    compiler =
        path == null || obstacle != null
            ? null
            : new SourceCompiler(path, Snapshot.of(project).sources().keySet());
  }

  /** Why saved files cannot be compiled; null if they can. */
  private static @Nullable String obstacle(@Nullable BuildPath path) {
    if (path == null) {
      return "The app's sources were not found";
    }
    return ModuleLayer.boot().findModule("jdk.compiler").isPresent()
        ? path.lack()
        : "This Java has no compiler";
  }

  /**
   * For the main method on this thread's stack. Null if there is none, or its class is in a jar.
   */
  public static @Nullable Reloader ofCaller(List<String> args, Masking masking, PrintStream out) {
    Class<?> main =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(
                frames -> frames.filter(frame -> frame.getMethodName().equals("main")).findFirst())
            .map(StackWalker.StackFrame::getDeclaringClass)
            .orElse(null);
    Project project = main == null ? null : Project.of(main);
    return main == null
            || project == null
            || (project.classes() == null && project.sources() == null)
        ? null
        : new Reloader(main, args, project, masking, out);
  }

  public String describe() {
    return compiler != null
        ? "Saved files in " + project.sources() + " are compiled and reloaded."
        : obstacle
            + ", so the app is reloaded only when your IDE or build compiles to "
            + project.classes()
            + ".";
  }

  /** Starts the app, and watches for changes until this is closed. */
  public void start() {
    Snapshot first = refresh();
    var watcher = new Thread(() -> watch(first), "dewar-reloader");
    watcher.setDaemon(true);
    watcher.start();
  }

  private void watch(Snapshot first) {
    if (compiler != null) {
      // Only to warm the compiler up.
      compiler.compile(first.sources().keySet());
    }
    try {
      while (!closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        refresh();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public Response handle(Request request) {
    Handler handler;
    synchronized (this) {
      refresh();
      // What stopped the start may lie outside the project, as a migration or a database does.
      if (failure != null
          && build.mistakes().isEmpty()
          && System.nanoTime() - startedAt > RETRY_NANOS
          && closed.getCount() > 0) {
        failure = swap();
      }
      DebugPage page = failure;
      handler =
          page == null
              ? requireNonNull(running).reserve()
              : asked ->
                  DebugPage.mayBeShownTo(asked)
                      ? page.toResponse(500)
                      : new InternalServerError().toResponse(asked);
    }
    return handler.handle(request);
  }

  private synchronized Snapshot refresh() {
    Snapshot before = seen;
    Snapshot now = Snapshot.of(project);
    if (now.equals(before) || closed.getCount() == 0) {
      return now;
    }
    long start = System.nanoTime();
    // An editor or a build may be halfway through its writing.
    for (Snapshot last = before; before != null && !now.equals(last); now = Snapshot.of(project)) {
      last = now;
      LockSupport.parkNanos(SETTLE_NANOS);
    }
    seen = now;
    if (compiler != null
        && (before == null ? project.classes() == null : !now.sources().equals(before.sources()))) {
      build = compiler.compile(now.sources().keySet());
    } else if (before != null && !now.classes().equals(before.classes())) {
      // A build that has only cleaned so far leaves nothing to load.
      build =
          compiler != null && now.classes().size() < before.classes().size()
              ? compiler.compile(now.sources().keySet())
              : new SourceCompiler.Result(Map.of(), List.of());
    }
    failure = build.mistakes().isEmpty() ? swap() : compileErrors();
    if (failure == null && before != null) {
      out.println("Reloaded in " + (System.nanoTime() - start) / 1_000_000 + " ms");
    }
    return now;
  }

  private @Nullable DebugPage swap() {
    if (running != null) {
      running.retire();
      // Jackson would remember the old classes, and so keep them all in memory.
      Json.standard().mapper().clearCaches();
    }
    running =
        new Generation(
            new FreshClasses(main, project, build.classes(), firstResources), main.getName(), args);
    Throwable error = running.start();
    startedAt = System.nanoTime();
    if (error == null) {
      return null;
    }
    Logs.of(Reloader.class).error("The app did not start", error);
    return new DebugPage("The app did not start", masking)
        .hint("Mend it and save, then refresh this page.")
        .exceptions(error, project);
  }

  private DebugPage compileErrors() {
    var page =
        new DebugPage("The code does not compile", masking)
            .hint("Mend it and save, then refresh this page.");
    for (SourceCompiler.Mistake mistake : build.mistakes()) {
      out.println(mistake.file() + ":" + mistake.line() + ": error: " + mistake.message());
      page.heading("Error", mistake.message())
          .excerpt(mistake.file(), mistake.source(), mistake.line());
    }
    return page;
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    if (running != null) {
      running.retire();
    }
  }
}
