package dev.dewar;

import dev.dewar.internal.context.ContextState;
import dev.dewar.internal.context.Faces;
import dev.dewar.internal.routing.RouteMethod;
import dev.dewar.internal.session.SessionState;

/** The engine's one way to the constructors and members that this package hides. */
record AppFaces(Dewar app) implements Faces {
  @Override
  public Context context(ContextState context) {
    return new Context(app, context);
  }

  @Override
  public Session session(SessionState session) {
    return new Session(session);
  }

  @Override
  public RouteInfo route(RouteMethod route) {
    return new RouteInfo(route);
  }

  @Override
  public Config config() {
    return app.config();
  }

  @Override
  public RequestReads reads(Runnable looking) {
    return new RequestReads(true, looking);
  }

  @Override
  public <T, E extends Exception> T run(Activity activity, ThrowingSupplier<T, E> work) throws E {
    return activity.run(app, work);
  }
}
