package dev.dewar.samples.taskboard;

import static dev.dewar.auth.Auth.currentUser;
import static dev.dewar.database.Database.db;

import dev.dewar.accounts.AccountEvent;
import dev.dewar.accounts.Accounts;
import dev.dewar.auth.Account;
import dev.dewar.forms.Input;
import dev.dewar.i18n.I18n;
import dev.dewar.mail.MailMessage;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.annotations.ColumnDefault;
import org.jspecify.annotations.Nullable;

/** An account. Its pages, from registration to deletion, are those of {@link Accounts}. */
@Entity
@Table(name = "users")
class User implements Account {
  record Name(@NotBlank @Size(max = 100) @Input(label = "Your name") String name) {}

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public long id;

  @Column(nullable = false, unique = true)
  public String email;

  @Column(nullable = false)
  public String name = "";

  /** That of their mail. */
  @Column(nullable = false)
  @ColumnDefault("'en'")
  public String language = "en";

  /** With commas between them. */
  @Column(nullable = false)
  @ColumnDefault("''")
  private String roles = "";

  @Column(nullable = false)
  private String passwordHash;

  User() {}

  static Accounts accounts() {
    var accounts =
        new Accounts(User.class)
            .afterLogin("teams.index")
            .registrationFields(
                Name.class, User.class, (form, user) -> user.name = form.name.strip())
            .export("name", () -> current().name)
            .export("teams", () -> Member.mine().stream().map(me -> me.team.name).toList());
    accounts.signal(AccountEvent.Kind.REGISTERING).connect(event -> ((User) event.user()).fillIn());
    return accounts;
  }

  private void fillIn() {
    language = I18n.locale().getLanguage();
    if (name.isEmpty()) {
      name = email.replaceFirst("@.*", "");
    }
  }

  static User current() {
    return currentUser(User.class);
  }

  static @Nullable User withEmail(String email) {
    return db().session()
        .createQuery("from User where email = :email", User.class)
        .setParameter("email", canonical(email))
        .uniqueResult();
  }

  private static String canonical(String email) {
    try {
      return new MailMessage.Address(email, "").email().toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException noAccountHasIt) {
      return "";
    }
  }

  static boolean isNobodyThere() {
    return db().session().createQuery("from User", User.class).getResultCount() == 0;
  }

  public String initial() {
    return name.isEmpty() ? "" : Character.toString(name.codePointAt(0)).toUpperCase(Locale.ROOT);
  }

  @Override
  public String loginId() {
    return Long.toString(id);
  }

  @Override
  public String passwordHash() {
    return passwordHash;
  }

  @Override
  public Set<String> roles() {
    return Stream.of(roles.split(","))
        .map(String::strip)
        .filter(role -> !role.isEmpty())
        .collect(Collectors.toSet());
  }

  @Override
  public String tokenBinding() {
    return email;
  }
}
