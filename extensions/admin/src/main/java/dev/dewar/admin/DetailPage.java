package dev.dewar.admin;

import static dev.dewar.Web.request;
import static dev.dewar.Web.urlFor;
import static dev.dewar.admin.Texts.gettext;
import static dev.dewar.admin.Texts.ngettext;

import dev.dewar.Template;
import dev.dewar.admin.ListPage.Link;
import dev.dewar.admin.Shown.Value;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row with all that the user may see of it, and the way to the rows that refer to it. */
final class DetailPage {
  record Entry(String label, List<Value> values) {}

  @Template("dewar/admin/detail.html")
  record Page(
      String title,
      Link list,
      String type,
      @Nullable String edit,
      @Nullable String delete,
      @Nullable String history,
      List<Entry> entries,
      List<Link> referrers) {}

  private static final int MAX_MEMBERS = 30;

  private final Resource<?> resource;
  private final Object row;
  private final String key;
  private final EntityModel<?> own;
  private final Shown shown = new Shown();

  DetailPage(Resource<?> resource) {
    this.resource = resource;
    row = resource.find(Links.key());
    key = resource.model.keyOf(row);
    own = resource.model.modelOf(row);
  }

  private List<EntityField> fields() {
    return resource.fields.visible(own).stream()
        .filter(field -> field.appliesTo(own.type()))
        .toList();
  }

  Page page() {
    var entries = new ArrayList<Entry>();
    fields().stream()
        .filter(
            field ->
                field.kind() != Kind.REFERENCES || Setup.current().allows(Right.VIEW, field.type()))
        .forEach(field -> entries.add(new Entry(field.label(), valuesOf(field))));
    resource
        .options
        .computed
        .keySet()
        .forEach(
            label ->
                entries.add(
                    new Entry(Texts.translate(label), ListPage.computed(resource, label, row))));
    return new Page(
        own.labelOf(row),
        new Link(resource.plural(), Links.backToList(resource)),
        own.equals(resource.model) ? "" : own.label(),
        resource.allows(Right.EDIT, row) ? Links.onward(Links.to("edit", resource, key)) : null,
        resource.allows(Right.DELETE, row) ? Links.onward(Links.to("delete", resource, key)) : null,
        HistoryPage.isAllowed() ? Links.onward(Links.to("history", resource, key)) : null,
        entries,
        referrers());
  }

  private List<Value> valuesOf(EntityField field) {
    if (field.kind() == Kind.REFERENCES) {
      return members(field);
    }
    Object value = field.get(row);
    if (value instanceof byte[] bytes) {
      String url =
          urlFor(
              "admin.file",
              "entity",
              resource.name,
              "key",
              EntityModel.toSegment(key),
              "field",
              field.name());
      return List.of(
          new Value(
              ngettext("%(num)s byte", "%(num)s bytes", bytes.length),
              url,
              Uploads.pictureType(bytes).isPresent() ? "picture" : ""));
    }
    if (field.kind() == Kind.OTHER) {
      return Opaque.texts(value).stream().map(Value::plain).toList();
    }
    return shown.of(field, field.texts(value));
  }

  private List<Value> members(EntityField relation) {
    List<?> rows =
        Setup.current()
            .allowing(
                Right.VIEW, relation.target(), EntityQuery.heldBy(row, relation, Setup.scopes()))
            .list(0, MAX_MEMBERS + 1);
    Stream<Value> first =
        rows.stream().limit(MAX_MEMBERS).map(member -> Shown.ofRow(relation.target(), member));
    return Stream.concat(
            first,
            Stream.of(new Value(gettext("and more"), null, "soft"))
                .filter(more -> rows.size() > MAX_MEMBERS))
        .toList();
  }

  /** These are links to filtered lists, so that they cost no query. */
  private List<Link> referrers() {
    var links = new ArrayList<Link>();
    for (Resource<?> other : Setup.current().resources.values()) {
      List<EntityField> relations =
          other.fields.visible(other.model).stream()
              .filter(
                  field ->
                      field.isRelation() && field.type().isInstance(row) && !field.holdsChildren())
              .toList();
      for (EntityField field : other.allows(Right.VIEW) ? relations : List.<EntityField>of()) {
        links.add(
            new Link(
                relations.size() == 1 && !other.equals(resource)
                    ? other.plural()
                    : other.plural() + " (" + field.label() + ")",
                Links.withQuery(
                    Links.to("list", other),
                    Links.query(Map.of(Filter.IS + field.name(), List.of(key))))));
      }
    }
    return links;
  }

  Response file() {
    EntityField field =
        fields().stream()
            .filter(each -> each.name().equals(request().viewArg("field")))
            .findFirst()
            .orElseThrow(NotFound::new);
    if (!(field.get(row) instanceof byte[] bytes)) {
      throw new NotFound();
    }
    return Uploads.pictureType(bytes)
        .map(type -> Response.bytes(bytes, type))
        .orElseGet(() -> Response.bytes(bytes, "application/octet-stream").download(field.name()));
  }
}
