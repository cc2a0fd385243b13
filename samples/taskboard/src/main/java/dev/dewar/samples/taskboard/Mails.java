package dev.dewar.samples.taskboard;

import static dev.dewar.auth.Auth.timedToken;
import static dev.dewar.database.Database.db;

import dev.dewar.Template;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.MailMessage;
import dev.dewar.mail.Mailer;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;

/**
 * The mail that the taskboard sends, each kind a job. A payload holds only ids, so the mail tells
 * what is true when it is sent.
 */
final class Mails {
  record ToUser(long userId) {}

  record Assignment(long taskId, long userId) {}

  @Template("mail/confirm")
  record ConfirmMail(String token) {}

  @Template("mail/reset")
  record ResetMail(String token) {}

  @Template("mail/assigned")
  record AssignedMail(Task task) {}

  @Template("mail/reminder")
  record ReminderMail(List<Task> tasks) {}

  final Job<ToUser> confirmation;
  final Job<ToUser> reset;
  final Job<Assignment> assigned;
  final Job<Jobs.Tick> daily;

  Mails(Jobs jobs) {
    confirmation =
        jobs.define(
            "confirmation",
            ToUser.class,
            to -> sendLink(to, "Confirm your address", "confirm", ConfirmMail::new));
    reset =
        jobs.define(
            "reset",
            ToUser.class,
            to -> sendLink(to, "Choose a new password", "reset", ResetMail::new));
    assigned = jobs.define("assigned", Assignment.class, Mails::sendAssignment);
    Job<ToUser> reminder = jobs.define("reminder", ToUser.class, Mails::sendReminder);
    // A job for each user, so that one bad address repeats nobody else's mail.
    daily =
        jobs.cron(
            "daily",
            "0 7 * * *",
            ZoneOffset.UTC,
            tick ->
                db().transaction(
                        () -> usersWithDueTasks().forEach(id -> reminder.enqueue(new ToUser(id)))));
  }

  private static void sendLink(
      ToUser to, String subject, String purpose, Function<String, Record> mail) {
    User user = db().getOr404(User.class, to.userId);
    send(user, subject, mail.apply(timedToken(user, purpose)));
  }

  private static void sendAssignment(Assignment assignment) {
    Task task = db().session().find(Task.class, assignment.taskId);
    if (task != null && task.assignee != null && task.assignee.id == assignment.userId) {
      send(task.assignee, "For you: " + task.title, new AssignedMail(task));
    }
  }

  private static void sendReminder(ToUser to) {
    List<Task> tasks =
        db().session()
            .createQuery(
                "from Task where not done and deadline <= :day and assignee.id = :user order by"
                    + " deadline",
                Task.class)
            .setParameter("day", Task.today().plusDays(1))
            .setParameter("user", to.userId)
            .list();
    if (!tasks.isEmpty()) {
      send(db().getOr404(User.class, to.userId), "Tasks that are due", new ReminderMail(tasks));
    }
  }

  private static List<Long> usersWithDueTasks() {
    return db().session()
        .createQuery(
            "select distinct assignee.id from Task where not done and deadline <= :day and assignee"
                + " is not null",
            Long.class)
        .setParameter("day", Task.today().plusDays(1))
        .list();
  }

  private static void send(User to, String subject, Record mail) {
    Mailer.send(new MailMessage(subject).to(to.email, to.name).template(mail));
  }
}
