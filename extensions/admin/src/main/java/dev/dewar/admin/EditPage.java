package dev.dewar.admin;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettext;

import dev.dewar.Template;
import dev.dewar.admin.ListPage.Link;
import dev.dewar.admin.RowForm.State;
import dev.dewar.forms.EntityChange;
import dev.dewar.forms.EntityDeletion.Effect;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.InvalidBody.FieldError;
import dev.dewar.forms.RefusedChange;
import dev.dewar.toolkit.http.Params;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The form that adds a row or edits one, with its inline children. */
final class EditPage {
  /** Its problems are links to the controls that have them. */
  @Template("dewar/admin/edit.html")
  record Page(
      String title,
      Link list,
      @Nullable Link row,
      List<Link> problems,
      RowForm.View form,
      List<InlineForm.View> inlines,
      @Nullable Reach reach,
      boolean isUnsaved) {}

  /** What the deletion of children takes with it. */
  record Reach(List<Deletion.Group> deleted, List<Deletion.Group> unlinked, String digest) {}

  @Template("dewar/admin/types.html")
  record Types(String title, Link list, List<Link> types) {}

  /** The name of the buttons that do something else than save. */
  static final String BUTTON = "_do";

  private static final String THEN = "_then";

  private final Resource<?> resource;
  private final @Nullable String key;
  private final Params sent = request().form();

  /** By the prefix of their form. */
  private final Map<String, List<FieldError>> errors = new HashMap<>();

  private State state = State.OPEN;
  private int status = 200;

  /**
   * @param key null for a new row
   */
  EditPage(Resource<?> resource, @Nullable String key) {
    this.resource = resource;
    this.key = key;
  }

  Object page() {
    resource.require(key == null ? Right.CREATE : Right.EDIT);
    if (key == null && typeToAdd().isEmpty()) {
      return types();
    }
    boolean isPost = request().method().equals("POST");
    if (isPost && !sent.containsKey(BUTTON) && !Picker.isSearching(sent)) {
      Optional<Object> saved = trySaving();
      if (saved.isPresent()) {
        return saved.get();
      }
    }
    return makeResponse(view(open(key == null ? null : resource.find(key)), isPost)).status(status);
  }

  private Optional<? extends EntityModel<?>> typeToAdd() {
    List<? extends EntityModel<?>> types = resource.creatableTypes();
    return types.size() == 1
        ? Optional.of(types.get(0))
        : resource.concreteType(request().args().get(ListQuery.TYPE, "")).filter(types::contains);
  }

  private Types types() {
    String url = Links.onward(Links.to("new", resource));
    return new Types(
        gettext("New: %(name)s", "name", resource.singular()),
        new Link(resource.plural(), Links.backToList(resource)),
        resource.creatableTypes().stream()
            .map(
                type ->
                    new Link(
                        type.label(),
                        url
                            + (url.contains("?") ? "&" : "?")
                            + ListQuery.TYPE
                            + "="
                            + Links.encoded(type.name())))
            .toList());
  }

  private WholeForm open(@Nullable Object row) {
    if (row != null) {
      resource.require(Right.EDIT, row);
    }
    EntityModel<?> own = row == null ? typeToAdd().orElseThrow() : resource.model.modelOf(row);
    return new WholeForm(new RowForm.Context(resource, sent, new Shown()), own, row);
  }

  private Optional<Object> trySaving() {
    try {
      Optional<Object> saved = EntityChange.inTransaction(this::save);
      return saved.map(this::leave);
    } catch (RefusedChange refusal) {
      if (errors.isEmpty()) {
        errors.put("", refusal.errors());
      }
      status = refusal.code();
      return Optional.empty();
    }
  }

  private Optional<Object> save() {
    WholeForm form = open(key == null ? null : resource.lock(key));
    if (key != null && form.lockChildren()) {
      form = open(form.own.row);
    }
    if (form.isStale()) {
      state = State.STALE;
      status = 409;
      return Optional.empty();
    }
    if (form.save(errors)) {
      return Optional.of(form.own.row);
    }
    status = 422;
    return Optional.empty();
  }

  private Object leave(Object row) {
    String label = resource.model.labelOf(row);
    flash(
        key == null
            ? gettext("“%(name)s” was added.", "name", label)
            : gettext("“%(name)s” was saved.", "name", label));
    String then = sent.get(THEN, "");
    if (then.equals("add") && key == null) {
      return redirect(request().target());
    }
    return redirect(
        then.equals("edit")
            ? Links.onward(Links.to("edit", resource, resource.model.keyOf(row)))
            : Links.backToList(resource));
  }

  private Page view(WholeForm form, boolean isUnsaved) {
    RowForm.View own = form.own.view(state, errors.getOrDefault("", List.of()));
    List<InlineForm.View> inlines =
        form.inlines.stream().map(inline -> inline.view(state, errors)).toList();
    var problems = new ArrayList<Link>();
    if (state == State.STALE) {
      problems.add(
          new Link(
              gettext(
                  "Someone else has changed this since you opened it. Look at what they did, then"
                      + " save again."),
              ""));
    }
    addProblems(problems, "", own);
    inlines.forEach(
        inline ->
            inline
                .children()
                .forEach(child -> addProblems(problems, child.label() + " · ", child.form())));
    String typeLabel =
        form.own.model.equals(resource.model) ? resource.singular() : form.own.model.label();
    Link row =
        key == null
            ? null
            : new Link(
                resource.model.labelOf(form.own.row),
                Links.onward(Links.to("detail", resource, key)));
    return new Page(
        row == null
            ? gettext("New: %(name)s", "name", typeLabel)
            : gettext("Edit: %(name)s", "name", row.label()),
        new Link(resource.plural(), Links.backToList(resource)),
        row,
        problems,
        own,
        inlines,
        form.deletion()
            .filter(Deletion::reachesFurther)
            .map(
                it -> new Reach(it.groups(Effect.DELETED), it.groups(Effect.UNLINKED), it.digest()))
            .orElse(null),
        isUnsaved);
  }

  private static void addProblems(List<Link> problems, String where, RowForm.View form) {
    form.errors().forEach(error -> problems.add(new Link(where + error, "")));
    for (Control control : form.controls()) {
      control.errors.forEach(
          error ->
              problems.add(new Link(where + control.label + ": " + error, "#" + control.id())));
    }
  }
}
