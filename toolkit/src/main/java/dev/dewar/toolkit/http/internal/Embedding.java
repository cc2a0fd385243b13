package dev.dewar.toolkit.http.internal;

import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What an embedded server tells the servlet adapter, beyond the Servlet API. It is an attribute of
 * the servlet context, under this interface's name.
 */
public interface Embedding {
  /** Null until the server starts to stop. */
  @Nullable Instant stopDeadline();

  /** How many requests it handles at once. */
  int threads();

  /** Its threads, of which {@link LongLived#threadsBeside} are not for requests. */
  Executor executor();

  /**
   * Hands over the header lines of a servlet request in one pass. The Servlet API takes one for
   * each name.
   */
  void readHeaders(Object servletRequest, BiConsumer<String, String> sink);

  /**
   * Drops what has arrived of a body that nothing will read. If more is to come, the response says
   * that the connection will close.
   */
  void discardBody(Object servletRequest);

  /** Lets another request in, though this one goes on. Call it on the request's thread. */
  void makeWay(Object servletRequest);

  /** Ends a response so that its client can tell that it is not whole. */
  void cut(Object servletRequest);
}
