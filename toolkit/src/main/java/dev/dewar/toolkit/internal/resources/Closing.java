package dev.dewar.toolkit.internal.resources;

import dev.dewar.toolkit.internal.logging.Logs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Things to close together: all of them, once, the last added first. Safe for several threads. */
public final class Closing {
  private @Nullable List<AutoCloseable> resources;
  private boolean closed;

  /** A resource that comes too late is closed at once. */
  public void add(AutoCloseable resource) {
    synchronized (this) {
      if (!closed) {
        if (resources == null) {
          resources = new ArrayList<>(2);
        }
        resources.add(resource);
        return;
      }
    }
    closeOrLog(resource);
  }

  public void close() {
    closeEach(Closing::closeOrLog);
  }

  /** Like {@link #close}, with code that closes one resource. */
  public void closeEach(Consumer<AutoCloseable> closer) {
    List<AutoCloseable> open;
    synchronized (this) {
      closed = true;
      open = resources;
      resources = null;
    }
    for (int i = open == null ? 0 : open.size(); open != null && i > 0; i--) {
      closer.accept(open.get(i - 1));
    }
  }

  public static void closeIfCloseable(@Nullable Object value) {
    if (value instanceof AutoCloseable resource) {
      closeOrLog(resource);
    }
  }

  /** Logs a failure rather than throwing it, since it must not keep other things open. */
  public static void closeOrLog(AutoCloseable resource) {
    try {
      resource.close();
    } catch (Throwable e) {
      Logs.of(Closing.class).error("Could not close {}", resource.getClass().getName(), e);
    }
  }
}
