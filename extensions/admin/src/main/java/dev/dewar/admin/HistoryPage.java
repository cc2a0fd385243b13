package dev.dewar.admin;

import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettext;

import dev.dewar.Template;
import dev.dewar.admin.Differences.Difference;
import dev.dewar.admin.HistoryTable.Entry;
import dev.dewar.admin.HistoryTable.Where;
import dev.dewar.admin.ListPage.Link;
import dev.dewar.forms.EntityModel;
import dev.dewar.toolkit.http.Forbidden;
import dev.dewar.toolkit.http.Request;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who changed what, of one row or of the whole site. A user whom the scopes limit sees on the
 * site's page only what was done within the same scopes.
 */
final class HistoryPage {
  record Line(
      String time,
      String actor,
      String deed,
      String subject,
      String label,
      @Nullable String url,
      List<Difference> differences) {}

  @Template("dewar/admin/history.html")
  record Page(List<Link> trail, boolean isOfRow, List<Line> lines, @Nullable String older) {}

  static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int PAGE_SIZE = 50;
  private static final String BEFORE = "before";

  private final Differences differences = new Differences();
  private final String scope = HistoryTable.scopeOfUser();

  /**
   * The entities that the user may see, and the labels of their pages, by their names in the table.
   */
  private final Map<String, EntityModel<?>> models = new HashMap<>();

  private final Map<String, String> sections = new HashMap<>();

  HistoryPage() {
    Setup setup = Setup.current();
    setup.resources.values().stream()
        .filter(resource -> resource.allows(Right.VIEW))
        .flatMap(
            resource ->
                Stream.<EntityModel<?>>concat(
                    Stream.of(resource.model), resource.model.concreteTypes().stream()))
        .filter(model -> setup.allows(Right.VIEW, model.type()))
        .forEach(model -> models.put(model.name(), model));
    setup.sections.values().stream()
        .filter(Section::isAllowed)
        .forEach(section -> sections.put(History.ofSection(section.label()), section.label()));
  }

  static boolean isAllowed() {
    return Optional.ofNullable(Setup.current().sections.get("history"))
        .filter(Section::isAllowed)
        .isPresent();
  }

  static Page ofSite(Request request) {
    var history = new HistoryPage();
    return history.page(List.of(), history.visible());
  }

  static Page ofRow(Resource<?> resource) {
    if (!isAllowed()) {
      throw new Forbidden(Texts.notAllowed());
    }
    Object row = resource.find(Links.key());
    String key = resource.model.keyOf(row);
    Where where =
        new Where(
            "key_digest = ? and subject = ?",
            List.of(HistoryTable.digestOfKey(key), resource.model.modelOf(row).name()));
    // An earlier row with this key may have been someone else's.
    for (Entry boundary :
        HistoryTable.select(where.and("deed in (?, ?)", History.ADDED, History.DELETED), 1)) {
      where =
          where.and(
              boundary.deed().name().equals(History.ADDED) ? "micros >= ?" : "micros > ?",
              boundary.micros());
    }
    return new HistoryPage()
        .page(
            List.of(
                new Link(resource.plural(), Links.backToList(resource)),
                new Link(
                    resource.model.labelOf(row), Links.onward(Links.to("detail", resource, key)))),
            where);
  }

  Where visible() {
    Where where =
        Where.among(
            "subject",
            Stream.concat(models.keySet().stream(), sections.keySet().stream()).toList());
    return scope.isEmpty() ? where : where.and("scope_digest = ?", scope);
  }

  private Page page(List<Link> trail, Where where) {
    String before = request().args().get(BEFORE, "");
    List<Entry> entries =
        HistoryTable.select(
            before.matches("\\d{1,18}") ? where.and("micros < ?", Long.valueOf(before)) : where,
            PAGE_SIZE + 1);
    return new Page(
        trail,
        !trail.isEmpty(),
        lines(entries.subList(0, Math.min(PAGE_SIZE, entries.size()))),
        entries.size() > PAGE_SIZE
            ? "?" + BEFORE + "=" + entries.get(PAGE_SIZE - 1).micros()
            : null);
  }

  List<Line> lines(List<Entry> entries) {
    for (Entry entry : entries) {
      Stream.ofNullable(models.get(entry.deed().subject()))
          .forEach(model -> differences.expect(model, entry.deed().changes()));
    }
    return entries.stream().map(this::lineOf).toList();
  }

  private Line lineOf(Entry entry) {
    History.Deed deed = entry.deed();
    EntityModel<?> model = models.get(deed.subject());
    boolean isOwn = scope.isEmpty() || scope.equals(entry.scope());
    boolean isThere =
        model != null && !deed.key().isEmpty() && !deed.name().equals(History.DELETED);
    return new Line(
        TIME.format(entry.time()),
        isOwn && !entry.actor().isEmpty() ? entry.actor() : gettext("Someone"),
        Texts.translate(deed.name()),
        model == null ? Texts.translate(sections.getOrDefault(deed.subject(), "")) : model.label(),
        deed.label(),
        model != null && isThere ? Links.toRow(model.type(), deed.key()) : null,
        model == null
            ? List.of()
            : differences.of(
                model,
                deed.changes().stream()
                    .filter(change -> isOwn || change.deed().isEmpty())
                    .toList()));
  }
}
