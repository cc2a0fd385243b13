package dev.dewar.samples.taskboard;

import static dev.dewar.database.Database.db;

import dev.dewar.Command;
import dev.dewar.CommandException;
import dev.dewar.toolkit.security.Secrets;
import java.util.List;
import picocli.CommandLine.Option;

/** The seed command. */
final class Seed implements Command {
  @Option(names = "--email", description = "The admin's address (default: ${DEFAULT-VALUE}).")
  String email = "admin@example.com";

  @Override
  public void run() {
    if (User.withEmail(email) != null) {
      throw new CommandException("There is already an account for " + email + ".");
    }
    add(email, Secrets.generate().substring(0, 20));
  }

  static void add(String email, String password) {
    db().transaction(
            () -> {
              var admin = new User(email, "Admin", password);
              admin.confirmed = true;
              admin.admin = true;
              db().session().persist(admin);
              Team team = Team.found("Website", admin);
              List<String> titles =
                  List.of(
                      "Choose a colour scheme",
                      "Write the front page",
                      "Check every form with a keyboard",
                      "Set up backups",
                      "Announce the launch");
              for (int i = 0; i < titles.size(); i++) {
                var task = new Task(team);
                task.title = titles.get(i);
                task.done = i == 0;
                task.assignee = i < 3 ? admin : null;
                task.deadline = Task.today().plusDays(3L * i - 4);
                db().session().persist(task);
              }
            });
    System.out.println("Log in as " + email + " with the password: " + password);
  }
}
