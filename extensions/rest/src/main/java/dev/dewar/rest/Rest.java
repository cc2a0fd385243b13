package dev.dewar.rest;

import static java.util.Objects.requireNonNull;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.SetupException;
import dev.dewar.forms.Scopes;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Serves the rows of entities as JSON. It needs the extension {@code Database}. Set it up on one
 * thread, for one app; once that has started, it is safe for several threads.
 *
 * <pre>{@code
 * var rest = app.install(new Rest(rolesRequired("editor")));
 * rest.add(Article.class).readable("title", "author").writable("title").filter("author");
 * }</pre>
 */
public final class Rest implements Extension {
  private final Decorator guard;
  private final List<RestResource<?>> resources = new CopyOnWriteArrayList<>();
  private Scopes scopes = new Scopes();
  private String prefix = "/api";
  private @Nullable Routes routes;
  private volatile boolean started;

  /**
   * Makes the extension, for {@code app.install}.
   *
   * @param guard stands before every operation. {@link Decorator#PUBLIC} lets everyone in.
   */
  public Rest(Decorator guard) {
    this.guard =
        requireNonNull(guard, "Rest needs a guard. To let everyone in, pass Decorator.PUBLIC.");
  }

  /** Sets the path that the API lies below, in the place of {@code /api}. */
  public Rest urlPrefix(String prefix) {
    beforeChange("urlPrefix");
    if (prefix.contains("<")) {
      throw new SetupException("The prefix of a Rest takes no variables, but is " + prefix + ".");
    }
    this.prefix = ("/" + prefix).replaceAll("/+", "/").replaceFirst("/$", "");
    if (routes != null) {
      routes.moveBelow(this.prefix);
    }
    return this;
  }

  /** Keeps each user to the rows in these scopes. To that user, any other row does not exist. */
  public Rest scopes(Scopes scopes) {
    beforeChange("scopes");
    this.scopes = scopes;
    return this;
  }

  /**
   * Serves an entity, and returns its options. It needs at least {@link RestResource#readable}.
   *
   * @throws SetupException before the extension is installed
   */
  public <E> RestResource<E> add(Class<E> entity) {
    beforeChange("add");
    if (routes == null) {
      throw new SetupException(
          "Install the Rest before you add to it: var rest = app.install(new Rest(guard)).");
    }
    var resource = new RestResource<>(this, routes, entity);
    resources.add(resource);
    return resource;
  }

  private void describe(ObjectNode document) {
    for (RestResource<?> resource : resources) {
      new OperationDocs(document, resource.resolved(scopes)).add();
    }
  }

  @Override
  public void initApp(Dewar app) {
    if (routes != null) {
      throw new SetupException("A Rest serves one app. Make another for this one.");
    }
    var own = new Routes(app, guard, prefix);
    routes = own;
    Documents.complete(app, this::describe);
    app.onStart(
        () -> {
          resources.forEach(resource -> resource.start(scopes));
          own.answerMisses();
          started = true;
        });
  }

  /** Says whether the rights of every entity that a row is served as let it be deleted. */
  boolean allowsDeleting(Object row) {
    return resources.stream().allMatch(resource -> resource.allowsDeleting(row));
  }

  void beforeChange(String call) {
    if (started) {
      throw new SetupException(
          call
              + "() was called after the app started, so the API would not change. Do all set-up"
              + " before run() or the first request.");
    }
  }
}
