package dev.dewar.samples.taskboard;

import static dev.dewar.Web.currentApp;
import static dev.dewar.database.Database.db;

import dev.dewar.Command;
import dev.dewar.CommandException;
import dev.dewar.accounts.Accounts;
import dev.dewar.toolkit.security.Secrets;
import java.util.List;
import picocli.CommandLine.Option;

/** The seed command, and the demo's data. */
final class Seed implements Command {
  @Option(names = "--email", description = "The admin's address (default: ${DEFAULT-VALUE}).")
  String email = "admin@example.com";

  @Override
  public void run() {
    if (User.withEmail(email) != null) {
      throw new CommandException("There is already an account for " + email + ".");
    }
    String password = Secrets.generate().substring(0, 20);
    db().transaction(() -> addTeam(List.of(user(email, "Admin", password, "admin"))));
    System.out.println("Log in as " + email + " with the password: " + password);
  }

  static void addDemo(String email, String password) {
    db().transaction(
            () ->
                addTeam(
                    List.of(
                        user(email, "Demo", password, "admin"),
                        user("design@example.com", "Designer", ""),
                        user("copy@example.com", "Writer", ""))));
    System.out.println("Log in as " + email + " with the password: " + password);
  }

  private static User user(String email, String name, String password, String... roles) {
    var user = (User) currentApp().extension(Accounts.class).create(email, password, roles);
    user.name = name;
    return user;
  }

  private static void addTeam(List<User> users) {
    Team team = Team.found("Website", users.get(0));
    users.stream()
        .skip(1)
        .forEach(user -> db().session().persist(new Member(team, user, Member.Role.MEMBER)));
    List<String> titles =
        List.of(
            "Choose a colour scheme",
            "Register the domain",
            "Write the front page",
            "Draw the pricing table",
            "Check every form with a keyboard",
            "Set up backups",
            "Announce the launch");
    for (int i = 0; i < titles.size(); i++) {
      var task = new Task(team);
      task.title = titles.get(i);
      task.done = i < 2;
      task.started = i < 4;
      task.assignee = i < 6 ? users.get(i % users.size()) : null;
      task.deadline = Task.today().plusDays(3L * i - 7);
      db().session().persist(task);
    }
  }
}
