package dev.dewar.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.dewar.benchmarks.AdminPage.Visit;
import dev.dewar.benchmarks.AdminSite.NoAnswer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Times Dewar's admin and Django's on 10,000 rows and on 1,000,000, in the same tables. */
final class LargeTables {
  record Result(String markdown, List<String> misses) {}

  private static final double MOST_GROWTH = 2;
  private static final String IMPORT = "Dewar: preview and import of 20,000 rows";

  /** Dewar's files are held to a heap, not to a time. This only ends a run that hangs. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final Plan plan;
  private final Path scratch;
  private final Map<String, List<String>> pageRows = new LinkedHashMap<>();
  private final Map<String, List<String>> fileRows = new LinkedHashMap<>();
  private final List<String> pageHeadings =
      new ArrayList<>(List.of("Median ms, 10,000 → 1,000,000 rows"));
  private final List<String> misses = new ArrayList<>();

  private LargeTables(Plan plan, Path scratch) {
    this.plan = plan;
    this.scratch = scratch;
  }

  static Result measure(Plan plan, Path scratch) throws Exception {
    URI postgres =
        URI.create(
            requireNonNull(
                System.getenv("TEST_POSTGRES_URL"),
                "Use tests/benchmarks/run, which starts a PostgreSQL."));
    return new LargeTables(plan, scratch)
        .compare(ArticleTables.create(postgres, 10_000), ArticleTables.create(postgres, 1_000_000));
  }

  private Result compare(ArticleTables few, ArticleTables many) throws Exception {
    try (var small = new AdminSite(AdminPeer.DEWAR, few, scratch);
        var large = new AdminSite(AdminPeer.DEWAR, many, scratch)) {
      System.err.println("Filling the tables");
      few.fill();
      many.fill();
      timePagesAndExport(small, large);
      timeDjango(AdminPeer.DJANGO, few, many);
      timeDjango(AdminPeer.TUNED, few, many);
      note(fileRows, IMPORT, IMPORT, "not run");
      timeFile(IMPORT, large, () -> AdminFiles.previewAndImport(large, PATIENCE));
    }
    return new Result(
        table(pageHeadings, pageRows)
            + "\n"
            + table(
                List.of("CSV; the server's peak resident memory", "10,000 rows", "1,000,000 rows"),
                fileRows),
        misses);
  }

  private void timeDjango(AdminPeer peer, ArticleTables few, ArticleTables many) throws Exception {
    if (!peer.isInstalled()) {
      System.err.println(
          peer.title
              + " is left out: python3 cannot import django, import_export, psycopg2 and"
              + " gunicorn.");
      return;
    }
    try (var small = new AdminSite(peer, few, scratch);
        var large = new AdminSite(peer, many, scratch)) {
      timePagesAndExport(small, large);
    }
  }

  private void timePagesAndExport(AdminSite small, AdminSite large) throws Exception {
    AdminPeer peer = small.peer;
    pageHeadings.add(peer.title);
    for (AdminPage page : AdminPage.values()) {
      String cell = page.isIn(peer) ? timePage(page, small, large) : "has none";
      note(pageRows, page.title, peer.title + ": " + page.title, cell);
    }
    Duration limit =
        peer == AdminPeer.DEWAR ? PATIENCE : Duration.ofSeconds(plan.quick() ? 15 : 300);
    for (AdminSite site : List.of(small, large)) {
      // Django needs no warm-up, and its peak so far is that of its largest page.
      if (peer != AdminPeer.DEWAR) {
        site.restart();
      }
      timeFile(peer.title + ": export", site, () -> AdminFiles.export(site, limit, scratch));
    }
  }

  private String timePage(AdminPage page, AdminSite small, AdminSite large) throws Exception {
    boolean isOurs = small.peer == AdminPeer.DEWAR;
    List<Timings> sizes = List.of(new Timings(page, small), new Timings(page, large));
    boolean isJudged = isOurs && page.hasTarget();
    if (isJudged) {
      // By count too, since on a busy machine the time would be up before the JVM had compiled.
      takeTurns(sizes, 3 * plan.warmUp(), 100 * plan.warmUp());
    } else {
      takeTurns(sizes, isOurs ? plan.warmUp() / 2 : 1, 1);
    }
    for (Timings size : sizes) {
      size.site.settle();
      size.millis.clear();
    }
    takeTurns(sizes, 2 * plan.burst(), isJudged ? 100 : plan.rounds());

    String cell = sizes.get(0).cell() + " → " + sizes.get(1).cell();
    if (sizes.stream().anyMatch(size -> size.failure != null)) {
      return isOurs ? missed(page.title, cell) : cell;
    }
    double growth = sizes.get(1).median() / sizes.get(0).median();
    cell += String.format(Locale.ROOT, " (×%.2f)", growth);
    return isJudged && growth > MOST_GROWTH ? missed(page.title, cell) : cell;
  }

  /** The sizes take turns request by request, since the machine's speed drifts. */
  private static void takeTurns(List<Timings> sizes, int seconds, int leastTurns) throws Exception {
    long end = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
    for (int turn = 0; turn < leastTurns || System.nanoTime() - end < 0; turn++) {
      for (Timings size : sizes) {
        size.add(turn);
      }
    }
  }

  private void timeFile(String row, AdminSite site, Callable<String> work) throws Exception {
    String cell;
    try {
      cell = work.call() + peakOf(site);
    } catch (NoAnswer failure) {
      cell = failure.getMessage() + peakOf(site);
      if (site.peer == AdminPeer.DEWAR) {
        cell = missed(row, cell);
      }
      site.restart();
    }
    note(fileRows, row, row, cell);
  }

  private static String peakOf(AdminSite site) throws IOException {
    long bytes = site.peakResidentBytes();
    return bytes == 0 ? "" : String.format(Locale.ROOT, "; peak %,.0f MB", bytes / 1e6);
  }

  private String missed(String measure, String cell) {
    misses.add(measure + ": " + cell);
    return cell + " **missed**";
  }

  private static void note(Map<String, List<String>> rows, String row, String step, String cell) {
    System.err.println(step + ": " + cell);
    rows.computeIfAbsent(row, first -> new ArrayList<>(List.of(first))).add(cell);
  }

  private static String table(List<String> headings, Map<String, List<String>> rows) {
    return Report.table(headings, List.copyOf(rows.values()));
  }

  /** The times of one page at one size. After a failure, it asks no more. */
  private final class Timings {
    final AdminSite site;
    final List<Double> millis = new ArrayList<>();
    @Nullable NoAnswer failure;
    private final List<Visit> visits;

    Timings(AdminPage page, AdminSite site) throws SQLException {
      this.site = site;
      visits = page.visits(site.peer, site.tables);
    }

    void add(int turn) throws IOException, InterruptedException {
      if (failure != null) {
        return;
      }
      Visit visit = visits.get(turn % visits.size());
      boolean isBrief = plan.quick() && site.peer != AdminPeer.DEWAR;
      try {
        long start = System.nanoTime();
        HttpResponse<String> answer =
            site.send(site.get(visit.path()), Duration.ofSeconds(isBrief ? 5 : 30));
        millis.add((System.nanoTime() - start) / 1e6);
        site.require(
            answer.statusCode() == 200 && visit.isAnsweredBy(answer.body()),
            "gave a wrong page for " + visit.path() + ", with status " + answer.statusCode());
      } catch (NoAnswer none) {
        failure = none;
        site.restart();
      }
    }

    double median() {
      return new Series(millis).median();
    }

    String cell() {
      return failure == null ? Report.figure(median()) : String.valueOf(failure.getMessage());
    }
  }
}
