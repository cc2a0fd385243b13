package dev.dewar.internal.context;

import dev.dewar.Activity;
import dev.dewar.Config;
import dev.dewar.Context;
import dev.dewar.RequestReads;
import dev.dewar.RouteInfo;
import dev.dewar.Session;
import dev.dewar.ThrowingSupplier;
import dev.dewar.internal.routing.RouteMethod;
import dev.dewar.internal.session.SessionState;

/**
 * Makes the public objects that stand for the engine's own. Their constructors are hidden in the
 * API's package, so the app hands this down.
 */
public interface Faces {
  Context context(ContextState context);

  Session session(SessionState session);

  RouteInfo route(RouteMethod route);

  Config config();

  RequestReads reads(Runnable looking);

  <T, E extends Exception> T run(Activity activity, ThrowingSupplier<T, E> work) throws E;
}
