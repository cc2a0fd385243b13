package dev.dewar.toolkit.internal.bridge;

/** How busy an embedded server is. Any thread may ask. */
public interface ServerLoad {
  /** The most requests that run at once. */
  int threads();

  int running();

  /** The requests that wait for a thread. */
  int queued();

  /** The requests that got a 503 without reaching the app, since the start. */
  long refused();

  int connections();
}
