package dev.dewar.samples.taskboard;

import static dev.dewar.auth.Auth.currentUser;
import static dev.dewar.database.Database.db;

import dev.dewar.auth.Account;
import dev.dewar.mail.MailMessage;
import dev.dewar.toolkit.security.Passwords;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Locale;
import java.util.Set;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/** An account. It can log in once its address is confirmed. */
@Entity
@Table(name = "users")
class User implements Account {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  public long id;

  @Column(nullable = false, unique = true)
  public String email;

  @Column(nullable = false)
  public String name;

  public boolean confirmed;
  public boolean admin;

  @Column(nullable = false)
  private String passwordHash;

  User() {}

  User(String email, String name, String password) {
    this.email = canonical(email);
    this.name = name.strip();
    this.passwordHash = Passwords.generatePasswordHash(password);
  }

  private static String canonical(String email) {
    try {
      return new MailMessage.Address(email, "").email().toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException noAccountHasIt) {
      return "";
    }
  }

  static User current() {
    return currentUser(User.class);
  }

  static @Nullable User withId(String id) {
    return db().session().find(User.class, Long.valueOf(id));
  }

  static @Nullable User withEmail(String email) {
    return db().session()
        .createQuery("from User where email = :email", User.class)
        .setParameter("email", canonical(email))
        .uniqueResult();
  }

  static SelectionQuery<User> all() {
    return db().session().createQuery("from User order by id desc", User.class);
  }

  void changePassword(String password) {
    passwordHash = Passwords.generatePasswordHash(password);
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
    return admin ? Set.of("admin") : Set.of();
  }

  @Override
  public String tokenBinding() {
    return email;
  }
}
