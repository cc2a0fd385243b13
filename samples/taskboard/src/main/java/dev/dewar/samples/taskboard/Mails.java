package dev.dewar.samples.taskboard;

import static dev.dewar.database.Database.db;
import static dev.dewar.i18n.I18n.gettext;

import dev.dewar.Template;
import dev.dewar.i18n.I18n;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.MailMessage;
import dev.dewar.mail.Mailer;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;

/**
 * The mail that the taskboard sends, each kind a job. A payload holds only ids, so the mail tells
 * what is true when it is sent.
 */
final class Mails {
  record ToUser(long userId) {}

  record Assignment(long taskId, long userId) {}

  record AboutTeam(long teamId, long userId) {}

  @Template("mail/password")
  record PasswordMail() {}

  @Template("mail/payment")
  record PaymentMail(Team team) {}

  @Template("mail/assigned")
  record AssignedMail(Task task) {}

  @Template("mail/reminder")
  record ReminderMail(List<Task> tasks) {}

  final Job<AboutTeam> paymentFailed;
  final Job<Assignment> assigned;
  final Job<Jobs.Tick> daily;

  Mails(Jobs jobs) {
    // The first release queued these two, and its database may still hold some.
    for (String name : List.of("confirmation", "reset")) {
      jobs.define(
          name,
          ToUser.class,
          to -> send(to.userId, () -> gettext("Choose a new password"), new PasswordMail()));
    }
    paymentFailed = jobs.define("payment-failed", AboutTeam.class, Mails::sendPaymentFailed);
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

  private static void sendPaymentFailed(AboutTeam about) {
    Team team = db().session().find(Team.class, about.teamId);
    if (team != null && team.needsPayment()) {
      send(
          about.userId,
          () -> gettext("A payment for %(team)s has failed", "team", team.name),
          new PaymentMail(team));
    }
  }

  private static void sendAssignment(Assignment assignment) {
    Task task = db().session().find(Task.class, assignment.taskId);
    if (task != null && task.assignee != null && task.assignee.id == assignment.userId) {
      send(
          assignment.userId,
          () -> gettext("For you: %(task)s", "task", task.title),
          new AssignedMail(task));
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
      send(to.userId, () -> gettext("Tasks that are due"), new ReminderMail(tasks));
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

  /** In the user's language, unless they have deleted their account since. */
  private static void send(long userId, Supplier<String> subject, Record mail) {
    User to = db().session().find(User.class, userId);
    if (to != null) {
      I18n.withLocale(
          to.language,
          () -> Mailer.send(new MailMessage(subject.get()).to(to.email, to.name).template(mail)));
    }
  }
}
