package dev.dewar.benchmarks;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A page that is timed: where each admin has it, and what it must show. */
enum AdminPage {
  LIST("First list page", "/admin/article/", "/admin/news/article/"),
  EDIT("Edit form", "/admin/article/<id>/edit", "/admin/news/article/<id>/change/"),
  SEARCH("Search with one match", "/admin/article/?q=A0004321", "/admin/news/article/?q=A0004321"),
  SORT("Sort without an index", "/admin/article/?sort=price", "/admin/news/article/?o=5"),
  PICKER(
      "Picker of authors",
      "/admin/article/pick?field=Article.author&q=W0000765",
      "/admin/autocomplete/?app_label=news&model_name=article&field_name=author&term=W0000765"),
  DASHBOARD("Dashboard", "/admin/", "/admin/");

  /** A request, whose answer has these articles in this order, no other, and each of the texts. */
  record Visit(String path, List<String> articles, List<String> texts) {
    boolean isAnsweredBy(String body) {
      List<String> shown =
          TITLE.matcher(body).results().map(MatchResult::group).distinct().toList();
      return shown.equals(articles) && texts.stream().allMatch(body::contains);
    }
  }

  private static final Pattern TITLE = Pattern.compile("Report A\\d{7}");

  final String title;
  private final String inDewar;
  private final String inDjango;

  AdminPage(String title, String inDewar, String inDjango) {
    this.title = title;
    this.inDewar = inDewar;
    this.inDjango = inDjango;
  }

  boolean hasTarget() {
    return this == LIST || this == EDIT;
  }

  /** A plain Django form has every author in a select. */
  boolean isIn(AdminPeer peer) {
    return this != PICKER || peer != AdminPeer.DJANGO;
  }

  /** Returns the requests to send in turn. */
  List<Visit> visits(AdminPeer peer, ArticleTables tables) throws SQLException {
    String path = peer == AdminPeer.DEWAR ? inDewar : inDjango;
    return switch (this) {
      case LIST -> List.of(showing(path, tables, "order by a.id desc limit 50"));
      case EDIT -> forms(path, tables);
      case SEARCH -> List.of(showing(path, tables, "where a.id = 4321"));
      case SORT -> List.of(showing(path, tables, "order by price limit 50"));
      case PICKER -> List.of(new Visit(path, List.of(), List.of("Writer W0000765")));
      case DASHBOARD -> List.of(new Visit(path, List.of(), List.of("Articles", "Authors", "Tags")));
    };
  }

  /** The rows are spread over the table. */
  private static List<Visit> forms(String path, ArticleTables tables) throws SQLException {
    var forms = new ArrayList<Visit>();
    for (int id = 1; id <= tables.rows(); id += tables.rows() / 20 + 1) {
      Visit row = showing(path.replace("<id>", Integer.toString(id)), tables, "where a.id = " + id);
      forms.add(
          new Visit(row.path, row.articles, List.of(row.texts.get(0), "<textarea", "Topic ")));
    }
    return forms;
  }

  private static Visit showing(String path, ArticleTables tables, String which)
      throws SQLException {
    String rows = " from article a join author w on w.id = a.author_id " + which;
    return new Visit(
        path, tables.select("select title" + rows), tables.select("select name" + rows));
  }
}
