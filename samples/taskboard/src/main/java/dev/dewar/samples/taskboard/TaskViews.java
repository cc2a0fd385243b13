package dev.dewar.samples.taskboard;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;
import static dev.dewar.auth.Auth.loginRequired;
import static dev.dewar.database.Database.db;
import static dev.dewar.i18n.I18n.gettext;

import dev.dewar.Blueprint;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.Route;
import dev.dewar.Template;
import dev.dewar.assets.Htmx;
import dev.dewar.auth.Auth;
import dev.dewar.billing.PlanRequired;
import dev.dewar.database.Page;
import dev.dewar.database.Transactional;
import dev.dewar.forms.Forms;
import dev.dewar.forms.HtmlForm;
import dev.dewar.forms.Input;
import dev.dewar.forms.Upload;
import dev.dewar.limits.Limiter;
import dev.dewar.limits.RateLimit;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Response;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A team's board, its tasks and their files. */
record TaskViews(Mails mails) {
  private static final int CARDS = 20;

  record NewFile(
      @NotNull
          @Upload(maxSize = Attachment.MAX_SIZE)
          @Input(label = "Add a file", help = "At most 5 MB.")
          FileStorage file) {}

  record Column(Task.Stage stage, Page<Task> page) {}

  @Template("tasks/index.html")
  record BoardPage(Member me, List<Column> columns, String q) {}

  @Template("tasks/edit.html")
  record EditPage(Member me, Task task, HtmlForm<Task.Draft> form) {}

  @Template("tasks/show.html")
  record ShowPage(Member me, Task task, List<Attachment.Listed> files, HtmlForm<NewFile> form) {}

  Blueprint blueprint() {
    var tasks = new Blueprint("tasks", App.class).urlPrefix("/teams/<int:team>/tasks");
    tasks.decorate(loginRequired());
    tasks.decorate(Limiter.of("600/minute").by("user"));
    tasks.views(this);
    return tasks;
  }

  /**
   * With a stage, it pages through that column alone. The page's script asks for the block "board".
   */
  @Get("/")
  Object index(
      long team,
      @Query Optional<String> q,
      @Query Optional<Task.Stage> stage,
      @Query Optional<Integer> page) {
    Member me = Member.of(team);
    List<Column> columns =
        stage
            .map(Stream::of)
            .orElse(Stream.of(Task.Stage.values()))
            .map(
                each ->
                    new Column(
                        each,
                        db().paginateOrEmpty(me.tasks(q.orElse(""), each), page.orElse(1), CARDS)))
            .toList();
    return Htmx.render(new BoardPage(me, columns, q.orElse("")), "board");
  }

  /**
   * Its events say only that something has changed, so they tell nothing to a member who has left
   * since.
   */
  @Get("/events")
  Response events(long team) {
    return Member.of(team).team.events();
  }

  @Route(
      value = "/new",
      methods = {"GET", "POST"})
  @Transactional
  Object create(long team) {
    Member me = Member.of(team);
    return editor(me, new Task(me.team));
  }

  @Route(
      value = "/<int:id>/edit",
      methods = {"GET", "POST"})
  @Transactional
  Object edit(long team, long id) {
    Member me = Member.of(team);
    return editor(me, me.task(id));
  }

  private Object editor(Member me, Task task) {
    var names = new LinkedHashMap<Long, String>();
    me.team.members().forEach(member -> names.put(member.user.id, member.user.name));
    var form = Forms.form(Task.Draft.class).choices("assigneeId", names).fill(task);
    Task.Draft draft = form.validateOnSubmit().orElse(null);
    if (draft == null) {
      return new EditPage(me, task, form);
    }
    boolean isNew = task.id == 0;
    task.save(draft, mails);
    return isNew ? toBoard(me.team.id) : back(task, gettext("The task is saved."));
  }

  @Get("/<int:id>")
  ShowPage show(long team, long id) {
    Member me = Member.of(team);
    return page(me, me.task(id), Forms.form(NewFile.class));
  }

  @Post("/<int:id>")
  @PlanRequired(Plans.PRO)
  @RateLimit(value = "200/day", by = "user")
  @Transactional
  Object attach(long team, long id) throws IOException {
    Member me = Member.of(team);
    Task task = me.task(id);
    var form = Forms.form(NewFile.class);
    NewFile given = form.validateOnSubmit().orElse(null);
    if (given == null) {
      return page(me, task, form);
    }
    db().session().persist(new Attachment(task, given.file));
    return back(task, gettext("The file is added."));
  }

  @Post("/<int:id>/move")
  @Transactional
  Response move(long team, long id, @Form Task.Stage stage) {
    Member.of(team).task(id).moveTo(stage);
    return redirect(Auth.nextUrl(urlFor(".index", "team", team)));
  }

  @Post("/<int:id>/delete")
  @Transactional
  Response delete(long team, long id) {
    Member.of(team).task(id).delete();
    flash(gettext("The task is deleted."));
    return toBoard(team);
  }

  @Get("/<int:id>/files/<int:file>")
  Response download(long team, long id, long file) throws IOException {
    return Attachment.of(Member.of(team).task(id), file).download();
  }

  @Post("/<int:id>/files/<int:file>/delete")
  @Transactional
  Response detach(long team, long id, long file) {
    Task task = Member.of(team).task(id);
    Attachment.of(task, file).delete();
    return back(task, gettext("The file is deleted."));
  }

  private static ShowPage page(Member me, Task task, HtmlForm<NewFile> form) {
    return new ShowPage(me, task, Attachment.of(task), form);
  }

  private static Response toBoard(long team) {
    return redirect(urlFor(".index", "team", team));
  }

  private static Response back(Task task, String message) {
    flash(message);
    return redirect(urlFor(".show", "team", task.team.id, "id", task.id));
  }
}
