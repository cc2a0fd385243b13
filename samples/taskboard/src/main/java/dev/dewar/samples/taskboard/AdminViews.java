package dev.dewar.samples.taskboard;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;
import static dev.dewar.auth.Auth.rolesRequired;
import static dev.dewar.database.Database.db;

import dev.dewar.Blueprint;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.Template;
import dev.dewar.database.Page;
import dev.dewar.jobs.FailedJob;
import dev.dewar.jobs.Jobs;
import dev.dewar.toolkit.http.Response;
import java.util.List;
import java.util.Optional;

/** The site at a glance. An admin sees that a team exists, but not its tasks. */
record AdminViews(Jobs jobs) {
  record TeamSize(String name, long members, long tasks) {}

  @Template("admin/index.html")
  record IndexPage(Page<User> users, Page<TeamSize> teams, List<FailedJob> failed) {}

  Blueprint blueprint() {
    var admin = new Blueprint("admin", App.class).urlPrefix("/admin");
    admin.decorate(rolesRequired("admin"));
    admin.views(this);
    return admin;
  }

  @Get("/")
  IndexPage index(@Query Optional<Integer> users, @Query Optional<Integer> teams) {
    var sizes =
        db().session()
            .createQuery(
                """
                select t.name,
                  (select count(*) from Member m where m.team = t),
                  (select count(*) from Task k where k.team = t)
                from Team t order by t.id desc
                """,
                TeamSize.class);
    return new IndexPage(
        db().paginate(User.all(), users.orElse(1), 10),
        db().paginate(sizes, teams.orElse(1), 10),
        jobs.failed());
  }

  @Post("/jobs/<id>/retry")
  Response retry(String id) {
    flash(jobs.retry(id) ? "The job is queued again." : "That job is no longer among the failed.");
    return redirect(urlFor(".index"));
  }
}
