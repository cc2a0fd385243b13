package dev.dewar.admin;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettext;
import static dev.dewar.admin.Texts.ngettext;
import static dev.dewar.database.Database.db;
import static java.util.stream.Collectors.joining;

import dev.dewar.Template;
import dev.dewar.admin.ListPage.Link;
import dev.dewar.admin.Shown.Value;
import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.RefusedChange;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.Params;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Confirms an action on a selection, and runs it. "All that match" becomes a list of keys before
 * the confirmation, so that no row that came later is taken along.
 */
final class ActionPage<E> {
  @Template("dewar/admin/action.html")
  record Page(
      String title,
      Link list,
      String count,
      List<Value> rows,
      boolean hasMore,
      List<String> errors,
      boolean isPossible,
      Map<String, String> hidden) {}

  static final String DELETE = "_delete";
  private static final String ACTION = "action";
  private static final String KEYS = "key";
  private static final String CONFIRMED = "_confirmed";
  private static final int MAX_ROWS = 10_000;
  private static final int NAMED = 20;

  private final Resource<E> resource;
  private final Params sent = request().form();
  private final ListQuery<E> query;
  private final String back;

  private ActionPage(Resource<E> resource) {
    this.resource = resource;
    query = new ListQuery<>(resource);
    back = Links.withQuery(Links.to("list", resource), query.text());
  }

  static Object page(Resource<?> resource) {
    return new ActionPage<>(resource).answer();
  }

  private Object answer() {
    String name = sent.get(ACTION, "");
    List<String> keys = selection();
    if (keys.isEmpty() || name.isEmpty()) {
      return backWith(gettext("Tick some rows, and choose an action."));
    }
    if (keys.size() > MAX_ROWS) {
      return backWith(
          gettext(
              "An action takes at most %(num)s rows. Narrow the list first.",
              "num", Texts.number(MAX_ROWS)));
    }
    Map<String, String> hidden =
        Map.of(ACTION, name, KEYS, keys.stream().map(Links::encoded).collect(joining(" ")));
    if (name.equals(DELETE)) {
      return new DeletePage(resource, keys, back, hidden).page();
    }
    EntityAdmin.Action<E> action =
        resource.actions().stream()
            .filter(each -> each.label().equals(name))
            .findFirst()
            .orElseThrow(() -> new Forbidden(Texts.notAllowed()));
    var errors = new ArrayList<String>();
    if (sent.containsKey(CONFIRMED)) {
      try {
        int done = EntityChange.inTransaction(() -> run(action, keys));
        flash(
            ngettext(
                "“%(name)s” was done for %(num)s row.",
                "“%(name)s” was done for %(num)s rows.", done, "name", Texts.translate(name)));
        return redirect(back);
      } catch (RefusedChange refusal) {
        refusal.errors().forEach(error -> errors.add(RowForm.inWords(resource.model, error)));
      }
    }
    return makeResponse(confirmation(action, rows(keys), errors, hidden))
        .status(errors.isEmpty() ? 200 : 409);
  }

  private List<String> selection() {
    if (sent.containsKey("all")) {
      return query.rows().rows(List.of(), 0, MAX_ROWS + 1).stream()
          .map(EntityQuery.Row::key)
          .toList();
    }
    return sent.getList(KEYS).stream()
        .flatMap(several -> Stream.of(several.split(" ")))
        .map(Links::decoded)
        .distinct()
        .toList();
  }

  private Object backWith(String message) {
    flash(message, "error");
    return redirect(back);
  }

  private List<E> rows(List<String> keys) {
    Map<String, E> found = resource.query().findAll(keys);
    return keys.stream().flatMap(key -> Stream.ofNullable(found.get(key))).toList();
  }

  private List<String> forbiddenAmong(List<E> rows) {
    return rows.stream()
        .filter(row -> !resource.allows(Right.EDIT, row))
        .limit(NAMED)
        .map(row -> gettext("You may not change “%(name)s”.", "name", resource.model.labelOf(row)))
        .toList();
  }

  private Page confirmation(
      EntityAdmin.Action<E> action, List<E> rows, List<String> errors, Map<String, String> hidden) {
    List<String> forbidden = forbiddenAmong(rows);
    return new Page(
        Texts.translate(action.label()),
        new Link(resource.plural(), back),
        ngettext("%(num)s row", "%(num)s rows", rows.size()),
        rows.stream().limit(NAMED).map(row -> Shown.ofRow(resource.model, row)).toList(),
        rows.size() > NAMED,
        forbidden.isEmpty() ? errors : forbidden,
        forbidden.isEmpty() && !rows.isEmpty(),
        hidden);
  }

  private int run(EntityAdmin.Action<E> action, List<String> keys) {
    List<E> rows = rows(keys);
    if (!forbiddenAmong(rows).isEmpty()) {
      throw new RefusedChange("", Texts.notAllowed());
    }
    List<Snapshot> before = rows.stream().map(Snapshot::of).toList();
    if (!rows.isEmpty()) {
      action.code().accept(rows);
    }
    db().session().flush();
    History.addAll(
        before.stream()
            .map(
                snapshot ->
                    History.Deed.on(snapshot.row(), action.label(), snapshot.changes(List.of())))
            .toList());
    return rows.size();
  }
}
