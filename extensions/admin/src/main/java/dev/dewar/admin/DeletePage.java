package dev.dewar.admin;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettext;
import static dev.dewar.admin.Texts.ngettext;

import dev.dewar.Template;
import dev.dewar.admin.ListPage.Link;
import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityDeletion.Effect;
import dev.dewar.forms.RefusedChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Shows what a deletion takes with it, and deletes only what it has shown. */
record DeletePage(
    Resource<?> resource, List<String> keys, String back, Map<String, String> hidden) {
  @Template("dewar/admin/delete.html")
  record Page(
      String title,
      Link list,
      List<String> notices,
      List<String> obstacles,
      List<Deletion.Group> deleted,
      List<Deletion.Group> unlinked,
      List<Deletion.Group> blocking,
      Map<String, String> hidden,
      String digest) {}

  static final String SHOWN = "_shown";

  static Object ofOne(Resource<?> resource) {
    Object row = resource.find(Links.key());
    resource.require(Right.DELETE, row);
    return new DeletePage(
            resource, List.of(resource.model.keyOf(row)), Links.backToList(resource), Map.of())
        .page();
  }

  private List<?> rows() {
    return List.copyOf(resource.query().findAll(keys).values());
  }

  Object page() {
    resource.require(Right.DELETE);
    var notices = new ArrayList<String>();
    String shown = request().form().get(SHOWN);
    if (shown != null) {
      try {
        int deleted = EntityChange.inTransaction(() -> deleteIf(shown));
        if (deleted > 0) {
          flash(ngettext("%(num)s row was deleted.", "%(num)s rows were deleted.", deleted));
          return redirect(back);
        }
        notices.add(
            gettext("The rows have changed since you looked. This is what would happen now."));
      } catch (RefusedChange refusal) {
        refusal.errors().forEach(error -> notices.add(error.message()));
      }
    }
    List<?> rows = rows();
    if (rows.isEmpty()) {
      flash(gettext("There is no such row. It may have been deleted."), "error");
      return redirect(back);
    }
    var deletion = new Deletion(rows);
    var page =
        new Page(
            rows.size() == 1
                ? gettext("Delete “%(name)s”?", "name", resource.model.labelOf(rows.get(0)))
                : ngettext("Delete %(num)s row?", "Delete %(num)s rows?", rows.size()),
            new Link(resource.plural(), back),
            deletion.obstacles().isEmpty() ? notices : List.of(),
            deletion.obstacles(),
            deletion.groups(Effect.DELETED),
            deletion.groups(Effect.UNLINKED),
            deletion.groups(Effect.BLOCKS),
            hidden,
            deletion.digest());
    return makeResponse(page).status(notices.isEmpty() ? 200 : 409);
  }

  private int deleteIf(String shown) {
    List<?> rows = rows();
    var deletion = new Deletion(rows);
    if (!deletion.digest().equals(shown)) {
      return 0;
    }
    deletion.run();
    return rows.size();
  }
}
