package dev.dewar.internal.debug;

import dev.dewar.toolkit.http.Handler;
import dev.dewar.toolkit.internal.Instances;
import dev.dewar.toolkit.internal.bridge.DeploymentSettings;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the app's main method, on a thread and with classes of its own. Its call of run lasts
 * until the next reload.
 */
public final class Generation {
  private static final ThreadLocal<@Nullable Generation> CURRENT = new ThreadLocal<>();
  private static final long PATIENCE_SECONDS = 5;

  private final CompletableFuture<Handler> app = new CompletableFuture<>();
  private final CompletableFuture<@Nullable Void> retired = new CompletableFuture<>();
  private final ReentrantReadWriteLock requests = new ReentrantReadWriteLock();
  private final ClassLoader loader;
  private final Thread thread;

  Generation(ClassLoader loader, String mainClass, List<String> args) {
    this.loader = loader;
    thread =
        new Thread(
            () -> {
              CURRENT.set(this);
              // So that the app's factory already sees it, which is before run reads the flags.
              DeploymentSettings.during(
                  List.of(DeploymentSettings.Entry.given("DEBUG", "true", "--debug")),
                  () -> app.completeExceptionally(runMain(mainClass, args)));
            },
            "dewar-main");
    thread.setContextClassLoader(loader);
  }

  /** Null unless the reloader called main on this thread. */
  public static @Nullable Generation current() {
    return CURRENT.get();
  }

  /** Hands the app to the reloader, and returns when it should be closed. */
  public void serve(Supplier<Handler> start) {
    try {
      app.complete(start.get());
      retired.join();
    } catch (RuntimeException e) {
      app.completeExceptionally(e);
    }
  }

  /** Returns why there is no app, which matters only if main never got as far as run. */
  private Throwable runMain(String mainClass, List<String> args) {
    try {
      Class<?> type = loader.loadClass(mainClass);
      Method main =
          Stream.of(type.getDeclaredMethods())
              .filter(method -> method.getName().equals("main"))
              .max(Comparator.comparingInt(Method::getParameterCount))
              .orElseThrow(() -> new NoSuchMethodException(mainClass + ".main"));
      main.setAccessible(true);
      main.invoke(
          Modifier.isStatic(main.getModifiers()) ? null : Instances.of(type),
          main.getParameterCount() == 0
              ? new Object[0]
              : new Object[] {args.toArray(String[]::new)});
      return new IllegalStateException(mainClass + ".main returned without calling app.run(args).");
    } catch (InvocationTargetException e) {
      return Objects.requireNonNullElse(e.getCause(), e);
    } catch (Throwable e) {
      return e;
    }
  }

  /** Returns why the app did not start, or null. */
  @Nullable Throwable start() {
    thread.start();
    return app.handle((handler, failure) -> failure).join();
  }

  /**
   * Keeps the app open for one request. The handler that is returned must be called once, on this
   * thread.
   */
  Handler reserve() {
    Lock reserved = requests.readLock();
    reserved.lock();
    return request -> {
      ClassLoader outer = Thread.currentThread().getContextClassLoader();
      Thread.currentThread().setContextClassLoader(loader);
      try {
        return app.join().handle(request);
      } finally {
        Thread.currentThread().setContextClassLoader(outer);
        reserved.unlock();
      }
    };
  }

  /** Ends the app before the next one starts, since both may want the same file or port. */
  void retire() {
    try {
      if (requests.writeLock().tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        requests.writeLock().unlock();
      }
      retired.complete(null);
      thread.join(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
    } catch (InterruptedException e) {
      retired.complete(null);
      Thread.currentThread().interrupt();
    }
  }
}
