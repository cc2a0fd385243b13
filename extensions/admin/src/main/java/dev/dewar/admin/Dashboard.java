package dev.dewar.admin;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.renderTemplate;
import static dev.dewar.admin.Texts.gettext;

import dev.dewar.Template;
import dev.dewar.forms.EntityField;
import dev.dewar.toolkit.security.Markup;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first page: how many rows there are, the app's cards, and what has happened lately. */
final class Dashboard {
  record Tile(String label, String count, String url, @Nullable String add) {}

  record Card(String label, Object content, boolean isFigure) {}

  @Template("dewar/admin/index.html")
  record Page(
      List<Tile> tiles, List<Card> cards, List<Chart> charts, List<HistoryPage.Line> recent) {}

  private static final int MAX_COUNT = 100_000;
  private static final int RECENT = 8;

  private Dashboard() {}

  static Page page() {
    LocalDate first = LocalDate.now(ZoneOffset.UTC).minusDays(Chart.DAYS - 1L);
    var tiles = new ArrayList<Tile>();
    var charts = new ArrayList<Chart>();
    for (Resource<?> resource : Setup.current().resources.values()) {
      if (resource.allows(Right.VIEW)) {
        tiles.add(tileOf(resource));
        resource.fields.charted.forEach(field -> charts.add(chartOf(resource, field, first)));
      }
    }
    List<HistoryPage.Line> recent = List.of();
    if (HistoryPage.isAllowed()) {
      var history = new HistoryPage();
      charts.add(changesSince(first, history));
      recent = history.lines(HistoryTable.select(history.visible(), RECENT));
    }
    var cards = new ArrayList<Card>();
    Setup.current().cards.forEach(card -> Stream.ofNullable(cardOf(card)).forEach(cards::add));
    return new Page(tiles, cards, charts, recent);
  }

  private static Tile tileOf(Resource<?> resource) {
    long count = resource.query().count(MAX_COUNT);
    return new Tile(
        resource.plural(),
        count > MAX_COUNT ? Texts.number(MAX_COUNT) + "+" : Texts.number(count),
        Links.to("list", resource),
        resource.allows(Right.CREATE) ? Links.to("new", resource) : null);
  }

  private static Chart chartOf(Resource<?> resource, EntityField field, LocalDate first) {
    List<Object> bounds =
        IntStream.rangeClosed(0, Chart.DAYS)
            .mapToObj(day -> Filter.startOf(field, first.plusDays(day)))
            .toList();
    return Chart.of(
        resource.plural() + " · " + field.label(),
        first,
        resource.query().countBetween(field, bounds));
  }

  private static Chart changesSince(LocalDate first, HistoryPage history) {
    long since =
        ChronoUnit.MICROS.between(Instant.EPOCH, first.atStartOfDay().toInstant(ZoneOffset.UTC));
    Map<LocalDate, Long> counts =
        HistoryTable.countByDay(history.visible().and("micros >= ?", since));
    return Chart.of(
        gettext("Changes"),
        first,
        IntStream.range(0, Chart.DAYS)
            .mapToObj(day -> counts.getOrDefault(first.plusDays(day), 0L))
            .toList());
  }

  /** A card may ask another service, whose fault must not close the whole admin. */
  private static @Nullable Card cardOf(Setup.Card card) {
    String label = Texts.translate(card.label());
    try {
      Object content = card.content().call();
      if (content instanceof Record page && page.getClass().isAnnotationPresent(Template.class)) {
        return new Card(label, Markup.of(renderTemplate(page)), false);
      }
      if (content instanceof Integer || content instanceof Long) {
        return new Card(label, Texts.number(((Number) content).longValue()), true);
      }
      return content == null ? null : new Card(label, content, content instanceof Number);
    } catch (Exception failure) {
      currentApp().logger().error("The admin's card '{}' failed.", card.label(), failure);
      return new Card(label, gettext("This card failed. The log says why."), false);
    }
  }
}
