package dev.dewar.toolkit.http;

/**
 * The entry point of a WAR. The container finds the one class that implements this, makes it with
 * its constructor of no arguments, and serves its handler: no web.xml is needed. One thread calls
 * it.
 */
public interface HandlerFactory {
  /**
   * Makes the handler, once, at deployment. A handler that is {@link AutoCloseable} is closed at
   * undeployment.
   */
  Handler createHandler();
}
