package dev.dewar.samples.taskboard;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;
import static dev.dewar.auth.Auth.loginRequired;
import static dev.dewar.database.Database.db;

import dev.dewar.Blueprint;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.Route;
import dev.dewar.Template;
import dev.dewar.database.Page;
import dev.dewar.database.Transactional;
import dev.dewar.forms.Forms;
import dev.dewar.forms.HtmlForm;
import dev.dewar.forms.Input;
import dev.dewar.forms.Upload;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Response;
import jakarta.validation.constraints.NotNull;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A team's tasks and their files. */
record TaskViews(Mails mails) {
  record NewFile(
      @NotNull
          @Upload(maxSize = Attachment.MAX_SIZE)
          @Input(label = "Add a file", help = "At most 5 MB.")
          FileStorage file) {}

  @Template("tasks/index.html")
  record IndexPage(Team team, Page<Task> page, Optional<String> q) {}

  @Template("tasks/edit.html")
  record EditPage(Team team, Task task, HtmlForm<Task.Draft> form) {}

  @Template("tasks/show.html")
  record ShowPage(Team team, Task task, List<Attachment.Listed> files, HtmlForm<NewFile> form) {}

  Blueprint blueprint() {
    var tasks = new Blueprint("tasks", App.class).urlPrefix("/teams/<int:team>/tasks");
    tasks.decorate(loginRequired());
    tasks.views(this);
    return tasks;
  }

  @Get("/")
  IndexPage index(long team, @Query Optional<String> q) {
    Member me = Member.of(team);
    return new IndexPage(me.team, me.tasks(q.orElse("")), q);
  }

  @Route(
      value = "/new",
      methods = {"GET", "POST"})
  @Transactional
  Object create(long team) {
    return editor(new Task(Member.of(team).team));
  }

  @Route(
      value = "/<int:id>/edit",
      methods = {"GET", "POST"})
  @Transactional
  Object edit(long team, long id) {
    return editor(Member.of(team).task(id));
  }

  private Object editor(Task task) {
    var names = new LinkedHashMap<Long, String>();
    task.team.members().forEach(member -> names.put(member.user.id, member.user.name));
    var form = Forms.form(Task.Draft.class).choices("assigneeId", names).fill(task);
    Task.Draft draft = form.validateOnSubmit().orElse(null);
    if (draft == null) {
      return new EditPage(task.team, task, form);
    }
    task.save(draft, mails);
    return back(task, "The task is saved.");
  }

  /** A POST adds a file. */
  @Route(
      value = "/<int:id>",
      methods = {"GET", "POST"})
  @Transactional
  Object show(long team, long id) {
    Task task = Member.of(team).task(id);
    var form = Forms.form(NewFile.class);
    NewFile given = form.validateOnSubmit().orElse(null);
    if (given == null) {
      return new ShowPage(task.team, task, Attachment.of(task), form);
    }
    db().session().persist(new Attachment(task, given.file));
    return back(task, "The file is added.");
  }

  @Post("/<int:id>/done")
  @Transactional
  Response mark(long team, long id, @Form boolean done) {
    Task task = Member.of(team).task(id);
    task.done = done;
    return back(task, done ? "The task is done." : "The task is open again.");
  }

  @Post("/<int:id>/delete")
  @Transactional
  Response delete(long team, long id) {
    db().session().remove(Member.of(team).task(id));
    flash("The task is deleted.");
    return redirect(urlFor(".index", Map.of("team", team)));
  }

  @Get("/<int:id>/files/<int:file>")
  Response download(long team, long id, long file) {
    return Attachment.download(Member.of(team).task(id), file);
  }

  private static Response back(Task task, String message) {
    flash(message);
    return redirect(urlFor(".show", Map.of("team", task.team.id, "id", task.id)));
  }
}
