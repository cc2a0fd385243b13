package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;

import dev.dewar.admin.Shown.Value;
import dev.dewar.forms.EntityDeletion;
import dev.dewar.forms.EntityDeletion.Affected;
import dev.dewar.forms.EntityDeletion.Effect;
import dev.dewar.forms.RefusedChange;
import java.util.ArrayList;
import java.util.List;

/** A deletion under the admin's rights, which hold for each row that goes with it too. */
final class Deletion {
  /** Some rows of one entity, by name as far as the user may see them. */
  record Group(String label, String count, List<Value> rows, boolean hasMore) {}

  private static final int NAMED = 10;

  private final EntityDeletion plan;
  private final int named;
  private final Setup setup = Setup.current();

  Deletion(List<?> rows) {
    plan = EntityDeletion.of(rows, setup.scopes);
    named = rows.size();
  }

  /** Says whether it can be done, and changes more than the rows that were named. */
  boolean reachesFurther() {
    return obstacles().isEmpty()
        && plan.affected().stream().mapToInt(group -> group.rows().size()).sum() > named;
  }

  private List<Affected> affected(Effect effect) {
    return plan.affected().stream().filter(group -> group.effect() == effect).toList();
  }

  List<Group> groups(Effect effect) {
    return affected(effect).stream().map(this::groupOf).toList();
  }

  private Group groupOf(Affected group) {
    int most = setup.allows(Right.VIEW, group.model().type()) ? NAMED : 0;
    return new Group(
        group.model().label(),
        // Not all that are in the way are looked for.
        group.effect() == Effect.BLOCKS ? "" : Texts.number(group.rows().size()),
        group.rows().stream().limit(most).map(row -> Shown.ofRow(group.model(), row)).toList(),
        most > 0 && group.rows().size() > most);
  }

  List<String> obstacles() {
    var obstacles = new ArrayList<>(plan.obstacles());
    for (Affected group : affected(Effect.DELETED)) {
      if (!group.rows().stream().allMatch(row -> setup.allowsRow(Right.DELETE, row))) {
        obstacles.add(
            gettext(
                "Some of these are not yours to delete: %(name)s.", "name", group.model().label()));
      }
    }
    return obstacles;
  }

  /** Returns what tells whether the rows are still those that the user was shown. */
  String digest() {
    return Digests.of(
        plan.affected().stream()
            .flatMap(
                group ->
                    group.rows().stream()
                        .map(
                            row ->
                                group.effect()
                                    + " "
                                    + group.model()
                                    + " "
                                    + group.model().keyOf(row)))
            .sorted()
            .toList());
  }

  void run() {
    if (!obstacles().isEmpty()) {
      throw new RefusedChange("", String.join(" ", obstacles()));
    }
    History.addAll(
        affected(Effect.DELETED).stream()
            .flatMap(group -> group.rows().stream())
            .filter(row -> setup.resourceOf(row.getClass()).isPresent())
            .map(row -> History.Deed.on(row, History.DELETED, List.of()))
            .toList());
    plan.run();
  }
}
