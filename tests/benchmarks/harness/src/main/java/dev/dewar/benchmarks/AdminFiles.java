package dev.dewar.benchmarks;

import dev.dewar.benchmarks.AdminSite.NoAnswer;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;

/** Times an admin's export and import. Each method returns a cell of the report. */
final class AdminFiles {
  static final int IMPORTED_ROWS = 20_000;
  private static final String IMPORT = "/admin/article/import";

  private AdminFiles() {}

  static String export(AdminSite site, Duration limit, Path scratch)
      throws IOException, InterruptedException, NoAnswer {
    Path file = Files.createTempFile(scratch, "export", ".csv");
    try {
      HttpRequest.Builder request = requestForExport(site);
      long start = System.nanoTime();
      int status = site.send(request, BodyHandlers.ofFile(file), limit).statusCode();
      double seconds = secondsSince(start);
      site.require(status == 200, "answered an export with " + status);
      requireEachRowOnce(site, file);
      return String.format(
          Locale.ROOT,
          "%.1f s, %,d rows, %,.1f MB",
          seconds,
          site.tables.rows(),
          Files.size(file) / 1e6);
    } finally {
      Files.delete(file);
    }
  }

  private static HttpRequest.Builder requestForExport(AdminSite site)
      throws NoAnswer, InterruptedException {
    if (site.peer == AdminPeer.DEWAR) {
      return site.get("/admin/article/export");
    }
    String path = "/admin/news/article/export/";
    Map<String, String> form = site.formAt(path);
    // The first format is CSV.
    form.put("file_format", "0");
    return site.post(path, form);
  }

  private static void requireEachRowOnce(AdminSite site, Path file) throws IOException {
    var seen = new BitSet();
    try (var lines = Files.newBufferedReader(file)) {
      site.require(
          String.valueOf(lines.readLine())
              .matches("\uFEFF?id,title,author,status,published(At|_at),price,body,tags"),
          "exported other columns");
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] cells = line.split(",", 8);
        int id = Integer.parseInt(cells[0]);
        boolean isWhole =
            cells[1].endsWith(cells[0])
                && cells[6].endsWith("End.")
                && cells[7].matches("\"?\\d+[,|]\\d+\"?");
        site.require(isWhole && !seen.get(id), "exported a wrong row: " + line);
        seen.set(id);
      }
    }
    site.require(
        seen.cardinality() == site.tables.rows(), "exported " + seen.cardinality() + " rows");
  }

  /** Only Dewar's is timed. It adds rows, so it comes after all else. */
  static String previewAndImport(AdminSite site, Duration limit)
      throws InterruptedException, NoAnswer, SQLException {
    Map<String, String> form = site.formAt(IMPORT);
    String file = newArticles(site.tables.rows() / 10);
    form.put("file", file);
    long start = System.nanoTime();
    HttpResponse<String> preview = site.send(site.post(IMPORT, form), limit);
    double previewSeconds = secondsSince(start);
    List<String> counts = Jsoup.parse(preview.body()).select(".tile").eachText();
    site.require(
        preview.statusCode() == 200 && counts.contains("Added 20,000"),
        "previewed " + counts + " with status " + preview.statusCode());
    requireArticles(site, site.tables.rows());

    HttpRequest.Builder confirmation = site.post(IMPORT, AdminSite.formIn(preview.body()));
    start = System.nanoTime();
    int status = site.send(confirmation, limit).statusCode();
    double importSeconds = secondsSince(start);
    site.require(status / 100 == 3, "answered an import with " + status);
    requireArticles(site, site.tables.rows() + IMPORTED_ROWS);
    return String.format(
        Locale.ROOT,
        "%.1f s and %.1f s, %.1f MB",
        previewSeconds,
        importSeconds,
        file.length() / 1e6);
  }

  private static void requireArticles(AdminSite site, long articles) throws SQLException {
    site.require(
        site.tables.count("article") == articles
            && site.tables.count("article_tags") == 2 * articles,
        "does not hold " + articles + " articles with two tags each");
  }

  /** The file is near both limits of an import: 20,000 rows and 5 MB. */
  private static String newArticles(int authors) {
    return IntStream.range(0, IMPORTED_ROWS)
        .mapToObj(
            n ->
                String.format(
                    Locale.ROOT,
                    "Letter %d,%d,DRAFT,2025-03-01T12:00:00Z,%d.50,%sEnd.,%d|%d\n",
                    n,
                    1 + n * 31 % authors,
                    n,
                    "A few more words. ".repeat(9),
                    1 + n % 100,
                    1 + (n + 37) % 100))
        .collect(Collectors.joining("", "title,author,status,publishedAt,price,body,tags\n", ""));
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
