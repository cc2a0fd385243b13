package dev.dewar.rest;

import static java.util.Objects.requireNonNull;

import dev.dewar.Decorator;
import dev.dewar.SetupException;
import dev.dewar.View;
import dev.dewar.forms.RefusedChange;
import dev.dewar.forms.Scopes;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The options of one entity in a {@link Rest}. Fields go by their names in Java, and a wrong one
 * stops the start. A second call adds to the first. For the thread that sets the app up.
 *
 * <pre>{@code
 * rest.add(Article.class)
 *     .path("articles")
 *     .readable("title", "author", "author.name")
 *     .writable("title")
 *     .beforeSave((article, isNew) -> article.edited = Instant.now());
 * }</pre>
 */
public final class RestResource<E> {
  /** Code that runs in the transaction that saves a row. It is called from many threads at once. */
  @FunctionalInterface
  public interface SaveHook<E> {
    /**
     * Sees the row with its new values, and may change it. An exception, such as a {@link
     * RefusedChange}, rolls everything back.
     */
    void run(E row, boolean isNew);
  }

  private final Rest rest;
  private final Options<E> options;
  private final Routes.Group routes;
  private volatile @Nullable Resource<E> served;

  RestResource(Rest rest, Routes all, Class<E> type) {
    this.rest = rest;
    options = new Options<>(type, rest::allowsDeleting);
    routes = all.newGroup(usualPath(type), this::viewOf);
    routes.offer(Action.LIST, Action.READ);
  }

  private static String usualPath(Class<?> type) {
    Entity entity = type.getAnnotation(Entity.class);
    String name = entity == null || entity.name().isEmpty() ? type.getSimpleName() : entity.name();
    return name.replaceAll("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_", "-")
        .toLowerCase(Locale.ROOT);
  }

  /** Sets its path below the prefix. Without this, {@code BlogPost} is at {@code blog-post}. */
  public RestResource<E> path(String path) {
    String bare = path.replaceAll("^/+|/+$", "");
    if (!bare.matches("[\\p{L}\\p{N}_-]+(/[\\p{L}\\p{N}_-]+)*")) {
      throw new SetupException(
          "The path '" + path + "' must be made of letters, digits and hyphens, as 'articles' is.");
    }
    return change("path", () -> routes.moveTo(bare));
  }

  /**
   * Names the fields that clients see, beside the id. The name of an embedded value stands for its
   * parts but the secret ones, and {@code "author.name"} leads through a reference.
   */
  public RestResource<E> readable(String... fields) {
    return change("readable", () -> options.readable.addAll(List.of(fields)));
  }

  /**
   * Names the fields that clients set, and so allows POST, PUT and PATCH. With {@code "type"} among
   * them, a client chooses the subclass of a new row.
   */
  public RestResource<E> writable(String... fields) {
    return change(
        "writable",
        () -> {
          options.writable.addAll(List.of(fields));
          if (fields.length > 0) {
            routes.offer(Action.CREATE, Action.REPLACE, Action.PATCH);
          }
        });
  }

  /** Allows DELETE. The rows that the mapping deletes with a row go too. */
  public RestResource<E> deletable() {
    return change("deletable", () -> routes.offer(Action.DELETE));
  }

  /** Names the fields that a list can be filtered by. A client can learn their values that way. */
  public RestResource<E> filter(String... fields) {
    return change("filter", () -> options.filter.addAll(List.of(fields)));
  }

  /** Names the fields that a list can be sorted by. */
  public RestResource<E> sortable(String... fields) {
    return change("sortable", () -> options.order.addAll(List.of(fields)));
  }

  /** Adds a guard that POST, PUT, PATCH and DELETE must pass, after that of the whole API. */
  public RestResource<E> writeGuard(Decorator guard) {
    if (guard.equals(Decorator.PUBLIC)) {
      throw new SetupException(
          "A write guard adds to the guard of the Rest, and Decorator.PUBLIC would lift that. For"
              + " public writes, install another Rest.");
    }
    return change("writeGuard", () -> routes.guardWrites(guard));
  }

  /** Answers a POST with a 403 unless this says yes. */
  public RestResource<E> allowCreate(BooleanSupplier right) {
    return change("allowCreate", () -> options.allowCreate.add(right));
  }

  /** Answers a PUT or a PATCH with a 403 unless this says yes to the row as it is stored. */
  public RestResource<E> allowEdit(Predicate<? super E> right) {
    return change("allowEdit", () -> options.allowEdit.add(right));
  }

  /**
   * Answers a DELETE with a 403 unless this says yes to the row, also if it would go with another.
   */
  public RestResource<E> allowDelete(Predicate<? super E> right) {
    return change("allowDelete", () -> options.allowDelete.add(right));
  }

  /** Adds code that runs when each value is known to be good, before the row is checked whole. */
  public RestResource<E> beforeSave(SaveHook<? super E> hook) {
    return change("beforeSave", () -> options.beforeSave.add(hook));
  }

  /** Adds code that runs when the row is stored and has its id, before the commit. */
  public RestResource<E> afterSave(SaveHook<? super E> hook) {
    return change("afterSave", () -> options.afterSave.add(hook));
  }

  /** Adds code that runs before a row is deleted, in the same transaction. */
  public RestResource<E> beforeDelete(Consumer<? super E> hook) {
    return change("beforeDelete", () -> options.beforeDelete.add(hook));
  }

  /** Adds code that runs when a row is deleted, before the commit. */
  public RestResource<E> afterDelete(Consumer<? super E> hook) {
    return change("afterDelete", () -> options.afterDelete.add(hook));
  }

  private RestResource<E> change(String call, Runnable change) {
    rest.beforeChange(call);
    change.run();
    return this;
  }

  boolean allowsDeleting(Object row) {
    return !options.type.isInstance(row)
        || options.allowDelete.stream().allMatch(right -> right.test(options.type.cast(row)));
  }

  void start(Scopes scopes) {
    served = resolved(scopes);
  }

  /** A command may ask for the OpenAPI document of an app that has not started. */
  Resource<E> resolved(Scopes scopes) {
    Resource<E> known = served;
    return known != null ? known : Resource.of(options, scopes, routes);
  }

  private View viewOf(Action action) {
    return request -> action.answer(requireNonNull(served), request);
  }
}
