package dev.dewar.admin;

import dev.dewar.SetupException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The options of one entity's pages, from {@link Admin#add}. A wrong field name stops the start. A
 * second list of fields for an option replaces the first. Set them on one thread, before the app
 * starts.
 */
public final class EntityAdmin<E> {
  /** The options that name fields. */
  enum Use {
    DETAIL,
    LIST,
    SEARCH,
    FILTER,
    ORDER,
    EDIT,
    EXPORT,
    CHART
  }

  record Action<E>(String label, BooleanSupplier isAllowed, Consumer<? super List<E>> code) {}

  record Rule(Right right, BooleanSupplier holds) {}

  record RowRule<E>(Right right, Predicate<? super E> holds) {}

  final Class<E> type;
  final Map<Use, List<String>> names = new EnumMap<>(Use.class);
  final Map<String, Function<? super E, ? extends @Nullable Object>> computed =
      new LinkedHashMap<>();
  final Map<String, List<String>> inlines = new LinkedHashMap<>();
  final Map<String, String> choices = new LinkedHashMap<>();
  final List<Action<E>> actions = new ArrayList<>();
  final List<Rule> rules = new ArrayList<>();
  final List<RowRule<E>> rowRules = new ArrayList<>();
  final List<Consumer<? super E>> hooks = new ArrayList<>();
  @Nullable String singular;
  @Nullable String plural;
  private final Setup setup;

  EntityAdmin(Class<E> type, Setup setup) {
    this.type = type;
    this.setup = setup;
  }

  private EntityAdmin<E> with(Runnable change) {
    setup.requireNotStarted();
    change.run();
    return this;
  }

  private EntityAdmin<E> name(Use use, String... fields) {
    return with(() -> names.put(use, List.of(fields)));
  }

  /** Sets what one row and several are called. Both are translated. */
  public EntityAdmin<E> label(String singular, String plural) {
    return with(
        () -> {
          this.singular = singular;
          this.plural = plural;
        });
  }

  /**
   * Names the fields on a row's page, from which the other options take their defaults. Without
   * this, they are all but the secrets.
   */
  public EntityAdmin<E> detail(String... fields) {
    return name(Use.DETAIL, fields);
  }

  /**
   * Names the columns of the list: fields, those of a reference such as {@code "author.name"}, and
   * the labels of {@link #column computed columns}.
   */
  public EntityAdmin<E> list(String... columns) {
    return name(Use.LIST, columns);
  }

  /** Adds a computed column. It comes last unless {@link #list} places it. Markup stays HTML. */
  public EntityAdmin<E> column(
      String label, Function<? super E, ? extends @Nullable Object> value) {
    return with(() -> computed.put(label, value));
  }

  /** Names the fields that the search box and the pickers of this entity look in. */
  public EntityAdmin<E> search(String... fields) {
    return name(Use.SEARCH, fields);
  }

  /** Names the fields that the list can be filtered by. */
  public EntityAdmin<E> filter(String... fields) {
    return name(Use.FILTER, fields);
  }

  /** Names the list's first order. A minus before a name makes it descending. */
  public EntityAdmin<E> order(String... fields) {
    return name(Use.ORDER, fields);
  }

  /** Names the fields that a form and an import may write. */
  public EntityAdmin<E> edit(String... fields) {
    return name(Use.EDIT, fields);
  }

  /** Names the columns of an export. */
  public EntityAdmin<E> export(String... fields) {
    return name(Use.EXPORT, fields);
  }

  /** Adds a chart to the dashboard: the rows of each of the last 30 days, by this date or time. */
  public EntityAdmin<E> chart(String field) {
    return name(Use.CHART, field);
  }

  /**
   * Has the rows of a one-to-many or a one-to-one relation edited inside this entity's form.
   *
   * @param fields those of the child; none for all that can be written
   */
  public EntityAdmin<E> inline(String relation, String... fields) {
    return with(() -> inlines.put(relation, List.of(fields)));
  }

  /** Narrows what may be picked for a relation, by HQL in which the row to pick is {@code e}. */
  public EntityAdmin<E> choices(String relation, String condition) {
    return with(() -> choices.put(relation, condition));
  }

  /**
   * Adds an action on the selected rows, for users who may edit each of them. It runs in one
   * transaction, after a confirmation, and may throw a {@code RefusedChange}.
   */
  public EntityAdmin<E> action(String label, Consumer<? super List<E>> code) {
    return action(label, () -> true, code);
  }

  /** Adds an action that only the users get for whom the rule says yes. */
  public EntityAdmin<E> action(String label, BooleanSupplier rule, Consumer<? super List<E>> code) {
    return with(() -> actions.add(new Action<>(label, rule, code)));
  }

  /** Keeps a right to the users for whom the rule says yes. Where there are several, all must. */
  public EntityAdmin<E> allow(Right right, BooleanSupplier rule) {
    return with(() -> rules.add(new Rule(right, rule)));
  }

  /**
   * Keeps the right to create, edit or delete to the rows for which the rule says yes. It sees a
   * stored row as it is, and a new one with its values.
   */
  public EntityAdmin<E> allowRow(Right right, Predicate<? super E> rule) {
    if (right != Right.CREATE && right != Right.EDIT && right != Right.DELETE) {
      throw new SetupException(
          "allowRow takes CREATE, EDIT or DELETE. To hide rows, give the admin a scope, which"
              + " lists, counts and exports can keep to.");
    }
    return with(() -> rowRules.add(new RowRule<>(right, rule)));
  }

  /**
   * Adds code that sees a row with its new values, before a form or an import stores it. It may
   * change the row, or throw a {@code RefusedChange}. The preview of an import runs it too.
   */
  public EntityAdmin<E> beforeSave(Consumer<? super E> hook) {
    return with(() -> hooks.add(hook));
  }
}
