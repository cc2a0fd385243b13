package dev.dewar.forms;

import static dev.dewar.database.Database.db;
import static dev.dewar.forms.internal.validation.Messages.gettext;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.hibernate.engine.spi.SessionImplementor;

/**
 * The deletion of some rows, worked out beforehand from the mapping: what goes with them, what
 * loses a link to them, and what stands in the way. For one thread.
 */
public final class EntityDeletion {
  /** What a deletion means for a row. */
  public enum Effect {
    DELETED,

    /** It stays, without its link to a deleted row. */
    UNLINKED,

    /** It refers to a row that would be deleted, so nothing can be. */
    BLOCKS
  }

  /** The rows of one entity that a deletion affects in one way. Immutable, but for the entities. */
  public record Affected(Effect effect, EntityModel<?> model, List<Object> rows) {}

  private final DeletionPlan plan;

  private EntityDeletion(DeletionPlan plan) {
    this.plan = plan;
  }

  /** Works out the deletion of stored entities. It changes nothing. */
  public static EntityDeletion of(Collection<?> entities, Scopes scopes) {
    return new EntityDeletion(new DeletionPlan(entities, scopes));
  }

  /** Returns the rows that the user may see, those that were named first. */
  public List<Affected> affected() {
    return plan.visible();
  }

  /**
   * Returns why it cannot be done, in sentences for the user; empty if it can. A row outside the
   * scopes is never deleted or changed, and one deletion reaches at most 10,000 rows.
   */
  public List<String> obstacles() {
    if (plan.isTooLarge()) {
      return List.of(
          gettext(
              "This reaches over %(num)d rows. Delete those that depend on it first.",
              "num", DeletionPlan.MAX_ROWS));
    }
    var obstacles = new ArrayList<String>();
    if (affected().stream().anyMatch(group -> group.effect == Effect.BLOCKS)) {
      obstacles.add(gettext("Other rows still refer to this."));
    }
    if (plan.reachesHiddenRows()) {
      obstacles.add(gettext("Rows that you cannot see depend on this."));
    }
    return obstacles;
  }

  /**
   * Deletes the rows, in the transaction that is open.
   *
   * @throws RefusedChange a 409, if there are obstacles
   */
  public void run() {
    if (!obstacles().isEmpty()) {
      throw RefusedChange.conflict("", String.join(" ", obstacles()), null);
    }
    List<Object> doomed = plan.referrersFirst();
    plan.loadLinks();
    // What still holds a deleted row would store it again, or fail the flush.
    Map<?, Object> held =
        db().session()
            .unwrap(SessionImplementor.class)
            .getPersistenceContextInternal()
            .getEntitiesByKey();
    List.copyOf(held.values()).stream().filter(row -> !plan.deletes(row)).forEach(plan::unlink);
    doomed.forEach(db().session()::remove);
    db().session().flush();
    if (doomed.stream().anyMatch(db().session()::contains)) {
      throw RefusedChange.conflict("", gettext("Other rows still refer to this."), null);
    }
  }
}
