package dev.dewar.admin;

import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.redirect;
import static dev.dewar.admin.Texts.gettext;
import static dev.dewar.admin.Texts.ngettext;
import static java.util.Objects.requireNonNull;

import dev.dewar.Template;
import dev.dewar.admin.Shown.Value;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityQuery.Row;
import dev.dewar.toolkit.security.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One page of an entity's rows. The number of its queries does not grow with the rows. */
final class ListPage {
  /** Its order is a value of aria-sort, or is empty. */
  record Heading(String label, @Nullable String url, String order, boolean isNumber) {}

  record Line(String key, String label, String url, List<List<Value>> cells) {}

  record Link(String label, String url) {}

  record Pager(String count, @Nullable String previous, @Nullable String next) {}

  record Tools(
      @Nullable String add, List<Link> others, String actUrl, List<Control.Choice> actions) {}

  @Template("dewar/admin/list.html")
  record Page(
      String title,
      Tools tools,
      @Nullable String search,
      String searchedIn,
      String sort,
      FilterPanel filters,
      List<String> errors,
      List<Heading> headings,
      List<Line> lines,
      Pager pager,
      @Nullable String unfiltered) {}

  private static final int PAGE_SIZE = 50;
  private static final int MAX_COUNT = 1000;
  private static final int MAX_PAGE = 1_000_000;
  private static final int CELL_LENGTH = 80;
  private static final int CELL_ITEMS = 5;

  private final Resource<?> resource;
  private final ListQuery<?> query;
  private final Shown shown = new Shown();
  private final List<EntityField> fields;
  private final int number;

  ListPage(Resource<?> resource) {
    this.resource = resource;
    query = new ListQuery<>(resource);
    fields =
        resource.fields.columns.stream()
            .flatMap(column -> Stream.ofNullable(column.field()))
            .toList();
    String page = query.get(ListQuery.PAGE);
    number = page.matches("[1-9]\\d{0,8}") ? Math.min(MAX_PAGE, Integer.parseInt(page)) : 1;
  }

  Object page() {
    List<Row> rows =
        query.errors.isEmpty() ? query.rows().rows(fields, offset(), PAGE_SIZE + 1) : List.of();
    if (rows.isEmpty() && number > 1 && query.errors.isEmpty()) {
      long last = (query.rows().count(offset()) + PAGE_SIZE - 1) / PAGE_SIZE;
      return redirect(urlOfPage((int) Math.min(last, number - 1L)));
    }
    var page =
        new Page(
            resource.plural(),
            tools(),
            resource.fields.searched.isEmpty() ? null : query.get(ListQuery.SEARCH),
            String.join(", ", resource.fields.searched.stream().map(EntityField::label).toList()),
            query.get(ListQuery.SORT),
            FilterPanel.of(resource, query, shown),
            query.errors,
            headings(),
            lines(rows.subList(0, Math.min(PAGE_SIZE, rows.size()))),
            pager(rows.size()),
            query.isNarrowed() ? query.without(name -> !name.equals(ListQuery.SORT)) : null);
    return makeResponse(page).status(query.errors.isEmpty() ? 200 : 400);
  }

  private int offset() {
    return (number - 1) * PAGE_SIZE;
  }

  private String urlOfPage(int page) {
    return page <= 1
        ? query.without(name -> false)
        : query.with(ListQuery.PAGE, String.valueOf(page));
  }

  private Pager pager(int found) {
    boolean hasNext = found > PAGE_SIZE;
    int limit = Math.max(MAX_COUNT, offset() + PAGE_SIZE);
    long total = hasNext ? query.rows().count(limit) : (long) offset() + found;
    String rows =
        total > limit
            ? ngettext("Over %(num)s row", "Over %(num)s rows", limit)
            : ngettext("%(num)s row", "%(num)s rows", total);
    String range =
        Texts.number(offset() + 1L)
            + "–"
            + Texts.number((long) offset() + Math.min(found, PAGE_SIZE));
    return new Pager(
        number == 1 && !hasNext ? rows : rows + " · " + range,
        number > 1 ? urlOfPage(number - 1) : null,
        hasNext ? urlOfPage(number + 1) : null);
  }

  private Tools tools() {
    var others = new ArrayList<Link>();
    if (resource.allows(Right.IMPORT)) {
      others.add(new Link(gettext("Import"), Links.to("import", resource)));
    }
    if (resource.allows(Right.EXPORT)) {
      others.add(
          new Link(gettext("Export"), Links.withQuery(Links.to("export", resource), query.text())));
    }
    var actions = new ArrayList<Control.Choice>();
    resource
        .actions()
        .forEach(
            action ->
                actions.add(
                    new Control.Choice(action.label(), Texts.translate(action.label()), false)));
    if (resource.allows(Right.DELETE)) {
      actions.add(new Control.Choice(ActionPage.DELETE, gettext("Delete"), false));
    }
    return new Tools(
        resource.allows(Right.CREATE) ? Links.from(query.text(), Links.to("new", resource)) : null,
        others,
        Links.withQuery(Links.to("act", resource), query.text()),
        actions);
  }

  private List<Heading> headings() {
    var headings = new ArrayList<Heading>();
    for (Fields.Column column : resource.fields.columns) {
      if (column.field() != null) {
        headings.add(headingOf(column.field()));
      } else {
        headings.add(
            new Heading(
                column.computed() == null
                    ? resource.singular()
                    : Texts.translate(column.computed()),
                null,
                "",
                false));
      }
    }
    if (resource.hasSubclasses()) {
      headings.add(new Heading(gettext("Type"), null, "", false));
    }
    return headings;
  }

  private Heading headingOf(EntityField field) {
    if (!Fields.isSortable(field)) {
      return new Heading(field.label(), null, "", false);
    }
    String order =
        query.order().stream()
            .limit(1)
            .filter(by -> by.field().equals(field) || by.field().equals(query.byName(field)))
            .map(by -> by.descending() ? "descending" : "ascending")
            .findAny()
            .orElse("");
    String next = order.equals("ascending") ? "-" + field.name() : field.name();
    return new Heading(
        field.label(), query.with(ListQuery.SORT, next), order, Shown.isNumber(field));
  }

  private List<Line> lines(List<Row> rows) {
    Map<String, ?> entities = resource.query().findAll(rows.stream().map(Row::key).toList());
    fields.forEach(
        field ->
            shown.prepare(
                field,
                rows.stream()
                    .flatMap(row -> textsOf(row, field).stream().limit(CELL_ITEMS))
                    .toList()));
    // A row may have been deleted between the two queries.
    return rows.stream()
        .filter(row -> entities.containsKey(row.key()))
        .map(row -> lineOf(row, requireNonNull(entities.get(row.key()))))
        .toList();
  }

  private static List<String> textsOf(Row row, EntityField field) {
    return field.texts(row.values().get(field));
  }

  private Line lineOf(Row row, Object entity) {
    String label = resource.model.labelOf(entity);
    var cells = new ArrayList<List<Value>>();
    for (Fields.Column column : resource.fields.columns) {
      if (column.field() != null) {
        cells.add(cellOf(column.field(), textsOf(row, column.field())));
      } else {
        cells.add(
            column.computed() == null
                ? List.of(Value.plain(label))
                : computed(resource, column.computed(), entity));
      }
    }
    if (resource.hasSubclasses()) {
      cells.add(List.of(new Value(resource.model.modelOf(entity).label(), null, "tag")));
    }
    return new Line(
        Links.encoded(row.key()),
        label,
        Links.from(query.text(), Links.to("detail", resource, row.key())),
        cells);
  }

  private List<Value> cellOf(EntityField field, List<String> texts) {
    Stream<Value> first =
        shown.of(field, texts.subList(0, Math.min(CELL_ITEMS, texts.size()))).stream()
            .filter(value -> !value.text().toString().isBlank())
            .map(
                value ->
                    new Value(
                        Texts.shortened(value.text().toString(), CELL_LENGTH),
                        value.url(),
                        value.style()));
    return Stream.concat(
            first,
            texts.size() > CELL_ITEMS
                ? Stream.of(Value.plain("+" + (texts.size() - CELL_ITEMS)))
                : Stream.empty())
        .toList();
  }

  static <E> List<Value> computed(Resource<E> resource, String label, Object entity) {
    Object value =
        requireNonNull(resource.options.computed.get(label))
            .apply(resource.model.type().cast(entity));
    if (value == null) {
      return List.of();
    }
    if (value instanceof Boolean yes) {
      return List.of(
          yes ? new Value(gettext("Yes"), null, "tag yes") : new Value(gettext("No"), null, "tag"));
    }
    return List.of(
        new Value(
            value instanceof Markup ? value : value.toString(),
            null,
            value instanceof Number ? "figures" : ""));
  }
}
