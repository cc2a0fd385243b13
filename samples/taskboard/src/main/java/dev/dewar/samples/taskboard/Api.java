package dev.dewar.samples.taskboard;

import static dev.dewar.auth.Auth.accessToken;
import static dev.dewar.auth.Auth.authenticate;
import static dev.dewar.auth.Auth.tokenRequired;
import static dev.dewar.database.Database.db;

import dev.dewar.Blueprint;
import dev.dewar.Body;
import dev.dewar.Delete;
import dev.dewar.Get;
import dev.dewar.Patch;
import dev.dewar.Post;
import dev.dewar.Put;
import dev.dewar.Query;
import dev.dewar.auth.Public;
import dev.dewar.database.Page;
import dev.dewar.database.Transactional;
import dev.dewar.forms.Forms;
import dev.dewar.limits.Limiter;
import dev.dewar.openapi.Doc;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.http.Unauthorized;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The REST API. It takes bearer tokens and no cookie, so it needs no CSRF token. */
record Api(Mails mails) {
  record Credentials(@NotBlank @Email String email, @NotEmpty String password) {}

  record Token(String accessToken) {}

  record TeamView(long id, String name, Member.Role role) {}

  record MemberView(long userId, String name, Member.Role role) {}

  record Status(@NotNull Boolean done) {}

  record TaskView(
      long id,
      String title,
      String description,
      @Nullable Long assigneeId,
      @Nullable LocalDate deadline,
      boolean done) {
    static TaskView of(Task task) {
      return new TaskView(
          task.id, task.title, task.description, task.assigneeId(), task.deadline, task.done);
    }
  }

  Blueprint blueprint() {
    var api = new Blueprint("api", App.class).urlPrefix("/api/v1");
    api.decorate(tokenRequired());
    api.decorate(Forms.csrfExempt());
    api.decorate(Limiter.of("600/minute").by("user").shared("api"));
    api.errorHandler(HttpException.class, HttpException::toProblem);
    api.views(this);
    return api;
  }

  @Post("/token")
  @Public
  @Doc("Trades an address and a password for a bearer token")
  Token token(@Body Credentials given) {
    User user = authenticate(given.email, given.password, User::withEmail);
    if (user == null) {
      throw new Unauthorized("The address or the password is wrong.", "Bearer");
    }
    return new Token(accessToken(user));
  }

  @Get("/teams")
  @Doc("Lists your teams")
  List<TeamView> teams() {
    return Member.mine().stream()
        .map(me -> new TeamView(me.team.id, me.team.name, me.role))
        .toList();
  }

  @Get("/teams/<int:team>/members")
  @Doc("Lists a team's members")
  List<MemberView> members(long team) {
    return Member.of(team).team.members().stream()
        .map(member -> new MemberView(member.user.id, member.user.name, member.role))
        .toList();
  }

  @Get("/teams/<int:team>/tasks")
  @Doc("Lists or searches a team's tasks")
  Page<TaskView> tasks(long team, @Query Optional<String> q) {
    return db().paginate(Member.of(team).tasks(q.orElse(""), null)).map(TaskView::of);
  }

  @Post("/teams/<int:team>/tasks")
  @Transactional
  @Doc(value = "Adds a task", status = 201)
  TaskView create(long team, @Body Task.Draft draft) {
    return save(new Task(Member.of(team).team), draft);
  }

  @Get("/teams/<int:team>/tasks/<int:id>")
  @Doc("Shows a task")
  TaskView show(long team, long id) {
    return TaskView.of(Member.of(team).task(id));
  }

  @Put("/teams/<int:team>/tasks/<int:id>")
  @Transactional
  @Doc("Changes a task")
  TaskView update(long team, long id, @Body Task.Draft draft) {
    return save(Member.of(team).task(id), draft);
  }

  @Patch("/teams/<int:team>/tasks/<int:id>")
  @Transactional
  @Doc("Finishes a task, or opens it again")
  TaskView mark(long team, long id, @Body Status status) {
    Task task = Member.of(team).task(id);
    if (task.done != status.done) {
      task.moveTo(status.done ? Task.Stage.DONE : Task.Stage.TODO);
    }
    return TaskView.of(task);
  }

  @Delete("/teams/<int:team>/tasks/<int:id>")
  @Transactional
  @Doc("Deletes a task and its files")
  void delete(long team, long id) {
    Member.of(team).task(id).delete();
  }

  @Get("/teams/<int:team>/tasks/<int:id>/files")
  @Doc("Lists a task's files")
  List<Attachment.Listed> files(long team, long id) {
    return Attachment.of(Member.of(team).task(id));
  }

  @Get("/teams/<int:team>/tasks/<int:id>/files/<int:file>")
  @Doc(value = "Downloads a file", returns = byte[].class)
  Response download(long team, long id, long file) throws IOException {
    return Attachment.of(Member.of(team).task(id), file).download();
  }

  private TaskView save(Task task, Task.Draft draft) {
    task.save(draft, mails);
    return TaskView.of(task);
  }
}
