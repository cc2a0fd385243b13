package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;
import static dev.dewar.database.Database.db;

import dev.dewar.admin.ImportedRow.Outcome;
import dev.dewar.admin.internal.csv.Cells;
import dev.dewar.admin.internal.csv.Row;
import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.RefusedChange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.hibernate.engine.spi.SessionImplementor;

/**
 * Stores the rows of a file in one transaction. A preview is the same run, rolled back, so it finds
 * whatever the real one would.
 */
final class Import {
  /** Carries no fault: it ends a transaction that must not commit. */
  private static final class RollBack extends RuntimeException {
    private static final long serialVersionUID = 1;

    RollBack() {
      super(null, null, false, false);
    }
  }

  private static final int SAMPLES = 20;

  /** Each flush looks at every entity that the session holds. */
  private static final int ROWS_PER_SESSION = 20;

  /** By line. */
  final Map<Integer, List<String>> errors = new TreeMap<>();

  final List<ImportedRow> samples = new ArrayList<>();
  private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
  private final Resource<?> resource;
  private final ImportColumns columns;
  private final Cells cells;
  private final List<Row> rows;
  private final List<EntityField> writable;
  private final Set<String> added = new HashSet<>();

  /**
   * The user is among them, and the app's rules may compare a row's owner with that very object.
   */
  private final Set<Object> heldBefore = Collections.newSetFromMap(new IdentityHashMap<>());

  private int line;
  private int tried;

  Import(Resource<?> resource, ImportColumns columns, Cells cells, List<Row> rows) {
    this.resource = resource;
    this.columns = columns;
    this.cells = cells;
    this.rows = rows;
    writable = ImportColumns.writable(resource);
    heldBefore.addAll(heldEntities());
  }

  /** Says whether it committed, which it does if no row is bad and the last step agrees. */
  boolean run(BooleanSupplier lastStep) {
    try {
      return EntityChange.inTransaction(
          () -> {
            storeAll();
            if (!errors.isEmpty() || !lastStep.getAsBoolean()) {
              db().session().clear();
              throw new RollBack();
            }
            return true;
          });
    } catch (RollBack asMeant) {
      return false;
    } catch (RefusedChange refusal) {
      var messages = new ArrayList<String>();
      refusal.errors().forEach(error -> messages.add(RowForm.inWords(resource.model, error)));
      messages.add(gettext("The rows after this one were not checked."));
      errors.put(line, messages);
      return false;
    }
  }

  private void storeAll() {
    List<Row> waiting = withoutRepeats();
    boolean refersToItself =
        columns.fields.values().stream()
            .map(CsvCells::field)
            .anyMatch(
                field -> field.isRelation() && field.target().root().equals(resource.model.root()));
    int before;
    // A row may refer to one further down. Each round stores at least one more level of such a
    // tree.
    int rounds = refersToItself ? 20 : 1;
    do {
      before = waiting.size();
      var refused = new ArrayList<Row>();
      for (Row row : waiting) {
        if (mustWait(row)) {
          refused.add(row);
        }
      }
      waiting = refused;
      rounds--;
    } while (rounds > 0 && !waiting.isEmpty() && waiting.size() < before);
  }

  private List<Row> withoutRepeats() {
    var lines = new HashMap<List<String>, Integer>();
    var first = new ArrayList<Row>();
    for (Row row : rows) {
      Integer earlier =
          new ImportedRow(resource, columns, cells, row)
              .id()
              .map(id -> lines.putIfAbsent(id, row.line()))
              .orElse(null);
      if (earlier == null) {
        first.add(row);
      } else {
        errors.put(row.line(), List.of(gettext("Line %(line)d has the same id.", "line", earlier)));
      }
    }
    return first;
  }

  /** Stores a row, and says whether it was refused in a way that other rows may mend. */
  private boolean mustWait(Row source) {
    line = source.line();
    tried++;
    if (tried % ROWS_PER_SESSION == 0) {
      heldEntities().stream()
          .filter(entity -> !heldBefore.contains(entity))
          .forEach(db().session()::detach);
    }
    var row = new ImportedRow(resource, columns, cells, source);
    Outcome outcome = row.store(writable, added);
    if (outcome == Outcome.REFUSED) {
      errors.put(line, row.errors);
      return row.leftNoTrace;
    }
    errors.remove(line);
    counts.merge(outcome, 1, Integer::sum);
    if (outcome != Outcome.UNCHANGED && samples.size() < SAMPLES) {
      samples.add(row);
    }
    return false;
  }

  private static List<Object> heldEntities() {
    return List.copyOf(
        db().session()
            .unwrap(SessionImplementor.class)
            .getPersistenceContextInternal()
            .getEntitiesByKey()
            .values());
  }

  int count(Outcome outcome) {
    return counts.getOrDefault(outcome, 0);
  }
}
