package dev.dewar.rest;

import static dev.dewar.Web.urlFor;
import static dev.dewar.database.Database.db;
import static java.util.stream.Collectors.joining;

import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityDeletion;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.InvalidBody.FieldError;
import dev.dewar.forms.RefusedChange;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Answers a request that changes a row, in one transaction. The body is read before that begins, so
 * that a slow client holds no lock.
 */
final class Writes<E> {
  private record Saved(String key, Representation shown) {}

  private final Resource<E> resource;
  private final Options<E> options;
  private final Request request;
  private final Reads reads;

  /** The class whose names the errors go by. */
  private Class<?> rowType;

  Writes(Resource<E> resource, Request request) {
    this.resource = resource;
    this.request = request;
    options = resource.options;
    reads = new Reads(resource, request);
    rowType = options.type;
  }

  Response create() {
    if (!options.allowCreate.stream().allMatch(BooleanSupplier::getAsBoolean)) {
      throw new Forbidden("You may not create this.");
    }
    ObjectNode body = JsonBody.of(request, Action.CREATE);
    EntityModel<? extends E> type = typeNamedIn(body);
    Saved saved =
        inTransaction(() -> save(Action.CREATE, type.create(), body, MissingNode.getInstance()));
    String location =
        urlFor(resource.routes.endpoint(Action.READ), Routes.ID, EntityModel.toSegment(saved.key));
    return saved.shown.toResponse().status(201).header("Location", location);
  }

  private EntityModel<? extends E> typeNamedIn(ObjectNode body) {
    List<EntityModel<? extends E>> allowed = resource.creatableTypes();
    String property = resource.typeName;
    if (property == null) {
      return resource.model;
    }
    JsonNode named = body.path(property);
    String name = named.isMissingNode() ? resource.model.name() : named.stringValue("");
    for (EntityModel<? extends E> type : allowed) {
      if (type.name().equals(name)) {
        return type;
      }
    }
    String message =
        allowed.stream().map(EntityModel::name).collect(joining(", ", "This must be one of ", "."));
    throw Refusal.of(422, List.of(new FieldError(property, message)));
  }

  Response update(Action action) {
    String key = reads.key();
    ObjectNode body = JsonBody.of(request, action);
    return inTransaction(
        () -> {
          E row = lock(key, options.allowEdit, "change");
          return save(action, row, body, meetingConditions(key).json).shown.toResponse();
        });
  }

  Response delete() {
    String key = reads.key();
    return inTransaction(
        () -> {
          E row = lock(key, options.allowDelete, "delete");
          if (request.headers().containsKey("If-Match") || !request.ifNoneMatch().isEmpty()) {
            meetingConditions(key);
          }
          options.beforeDelete.forEach(hook -> hook.accept(row));
          deleteWithWhatItHolds(row);
          options.afterDelete.forEach(hook -> hook.accept(row));
          return Response.empty();
        });
  }

  private void deleteWithWhatItHolds(E row) {
    EntityDeletion deletion = EntityDeletion.of(List.of(row), resource.scopes);
    if (!deletion.affected().stream()
        .filter(group -> group.effect() == EntityDeletion.Effect.DELETED)
        .flatMap(group -> group.rows().stream())
        .allMatch(options.canDeleteAlong)) {
      throw new Forbidden("You may not delete all the rows that would go with this.");
    }
    deletion.run();
  }

  private E lock(String key, List<Predicate<? super E>> rights, String verb) {
    E row = resource.query().lock(key).orElseThrow(reads::notFound);
    if (!rights.stream().allMatch(right -> right.test(row))) {
      throw new Forbidden("You may not " + verb + " this.");
    }
    return row;
  }

  /** Returns a locked row as it is shown, or throws a 412. */
  private Representation meetingConditions(String key) {
    Representation shown = reads.find(key).orElseThrow(reads::notFound);
    shown.requireConditionsOf(request);
    return shown;
  }

  private Saved save(Action action, E row, ObjectNode body, JsonNode shown) {
    EntityChange<E> change = EntityChange.of(row, resource.scopes);
    rowType = change.entity().getClass();
    new Assignments(resource, action, change).take(body, shown);
    options.beforeSave.forEach(
        hook -> change.beforeSave(entity -> hook.run(entity, change.isNew())));
    if (!change.save()) {
      throw change.refusal();
    }
    options.afterSave.forEach(hook -> hook.run(change.entity(), change.isNew()));
    db().session().flush();
    // The answer is read back, since the database has the last word on rounding and defaults.
    String key = resource.model.keyOf(change.entity());
    return new Saved(key, reads.find(key).orElseThrow(Writes::leftTheScopes));
  }

  private static RefusedChange leftTheScopes() {
    return new RefusedChange(
        "", "With these values, it would not be among the rows that you may see.");
  }

  private <T> T inTransaction(Supplier<T> work) {
    Supplier<T> upToTheCommit =
        () -> {
          T result = work.get();
          Outages.noteThatTheCommitFollows();
          return result;
        };
    try {
      return English.during(() -> EntityChange.inTransaction(upToTheCommit));
    } catch (RefusedChange refusal) {
      throw Refusal.of(
          refusal.code(), refusal.errors().stream().map(this::inJson).toList(), refusal);
    }
  }

  private FieldError inJson(FieldError error) {
    return error.field().isEmpty()
        ? error
        : new FieldError(resource.spelling.of(rowType, error.field()), error.message());
  }
}
