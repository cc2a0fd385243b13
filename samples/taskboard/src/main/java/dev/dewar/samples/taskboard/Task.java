package dev.dewar.samples.taskboard;

import static dev.dewar.database.Database.db;

import dev.dewar.forms.Input;
import dev.dewar.forms.InvalidBody;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.hibernate.annotations.ColumnDefault;
import org.jspecify.annotations.Nullable;

/** Something for a team to do. */
@Entity
@Table(indexes = @Index(name = "task_by_team", columnList = "team_id"))
class Task {
  /** The board's columns. */
  enum Stage {
    TODO("not t.done and not t.started"),
    DOING("not t.done and t.started"),
    DONE("t.done");

    final String condition;

    Stage(String condition) {
      this.condition = condition;
    }
  }

  /** What a form or the API says of a task. The assignee is a user's id. */
  record Draft(
      @NotBlank @Size(max = 200) String title,
      @Input(type = Input.Type.TEXTAREA, help = "Markdown works here.") @Size(max = 10_000)
          @Nullable String description,
      @Input(label = "Assignee") @Nullable Long assigneeId,
      @Nullable LocalDate deadline) {
    Draft {
      // JSON can hold what PostgreSQL cannot.
      if ((title + description).indexOf('\0') >= 0
          || (deadline != null && (deadline.getYear() < 1 || deadline.getYear() > 9999))) {
        throw new IllegalArgumentException(
            "A task takes no NUL character, and only years from 1 to 9999.");
      }
    }
  }

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public long id;

  @ManyToOne(optional = false)
  public Team team;

  @Column(nullable = false)
  public String title = "";

  @Column(nullable = false, length = 10_000)
  public String description = "";

  @ManyToOne public @Nullable User assignee;
  public @Nullable LocalDate deadline;

  @ColumnDefault("false")
  public boolean started;

  public boolean done;

  Task() {}

  Task(Team team) {
    this.team = team;
  }

  static LocalDate today() {
    return LocalDate.now(ZoneOffset.UTC);
  }

  public @Nullable Long assigneeId() {
    return assignee == null ? null : assignee.id;
  }

  public boolean isOverdue() {
    return !done && deadline != null && deadline.isBefore(today());
  }

  /** Stores it, and queues a mail if someone else has now been given it. */
  void save(Draft draft, Mails mails) {
    boolean reassigned = !Objects.equals(draft.assigneeId, assigneeId());
    assignee =
        draft.assigneeId == null
            ? null
            : team.members().stream()
                .map(member -> member.user)
                .filter(user -> Objects.equals(user.id, draft.assigneeId))
                .findFirst()
                .orElseThrow(
                    () ->
                        new InvalidBody(
                            List.of(
                                new InvalidBody.FieldError(
                                    "assigneeId", "must be a member of the team"))));
    title = draft.title.strip();
    description = Objects.requireNonNullElse(draft.description, "");
    deadline = draft.deadline;
    db().session().persist(this);
    team.announce();
    if (reassigned && assignee != null && assignee.id != User.current().id) {
      mails.assigned.enqueue(new Mails.Assignment(id, assignee.id));
    }
  }

  public Stage stage() {
    if (done) {
      return Stage.DONE;
    }
    return started ? Stage.DOING : Stage.TODO;
  }

  void moveTo(Stage stage) {
    started = stage != Stage.TODO;
    done = stage == Stage.DONE;
    team.announce();
  }

  void delete() {
    Attachment.deleteFiles("task", this);
    db().session().remove(this);
    team.announce();
  }
}
