package dev.dewar.admin;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.admin.Texts.gettext;
import static dev.dewar.admin.Texts.gettextNoop;
import static dev.dewar.database.Database.db;

import dev.dewar.Template;
import dev.dewar.View;
import dev.dewar.jobs.FailedJob;
import dev.dewar.jobs.Jobs;
import dev.dewar.toolkit.http.Request;
import java.util.List;

/**
 * The jobs that have no tries left. Their payloads are not shown: a mail's may hold a link that
 * logs in.
 */
final class JobsPage implements View {
  record Line(String id, String name, String time, String error) {}

  @Template("dewar/admin/jobs.html")
  record Page(List<Line> lines, String count) {}

  static final String LABEL = gettextNoop("Failed jobs");
  private static final int SHOWN = 200;
  private static final int MAX_ERROR = 500;

  @Override
  public Object handle(Request request) {
    Jobs jobs = currentApp().extension(Jobs.class);
    List<FailedJob> failed = jobs.failed();
    if (!request.method().equals("POST")) {
      return new Page(
          failed.stream()
              .limit(SHOWN)
              .map(
                  job ->
                      new Line(
                          job.id(),
                          job.name(),
                          HistoryPage.TIME.format(job.failedAt()),
                          Texts.shortened(job.error(), MAX_ERROR)))
              .toList(),
          failed.size() > SHOWN ? gettext("Only the first %(num)d are here.", "num", SHOWN) : "");
    }
    boolean discards = request.form().containsKey("discard");
    List<String> ids = request.form().getList("id");
    List<FailedJob> chosen =
        failed.stream()
            .filter(job -> request.form().containsKey("all") || ids.contains(job.id()))
            .toList();
    String deed = discards ? gettextNoop("Discarded") : gettextNoop("Queued again");
    int done = 0;
    for (FailedJob job : chosen) {
      done +=
          db().transaction(
                      () ->
                          noted(
                              discards ? jobs.discard(job.id()) : jobs.retry(job.id()), job, deed))
              ? 1
              : 0;
    }
    if (done == 0) {
      flash(gettext("Tick some rows, and choose an action."), "error");
    } else {
      flash(Texts.translate(deed) + ": " + Texts.number(done));
    }
    return redirect(request.target());
  }

  private static boolean noted(boolean isDone, FailedJob job, String deed) {
    if (isDone) {
      History.addAll(
          List.of(
              new History.Deed(History.ofSection(LABEL), job.id(), job.name(), deed, List.of())));
    }
    return isDone;
  }
}
