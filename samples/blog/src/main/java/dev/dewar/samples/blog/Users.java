package dev.dewar.samples.blog;

import dev.dewar.toolkit.security.Passwords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.util.Optional;

/** The accounts. */
record Users(Database database) {
  record User(long id, String name) {}

  private record Account(User user, String passwordHash) {}

  /** Returns false if the name is taken. */
  boolean add(String name, String password) throws SQLException {
    try {
      database.update(
          "INSERT INTO users (name, password_hash) VALUES (?, ?)",
          name,
          Passwords.generatePasswordHash(password));
      return true;
    } catch (SQLIntegrityConstraintViolationException e) {
      return false;
    }
  }

  Optional<User> find(long id) throws SQLException {
    return database.query(Users::user, "SELECT * FROM users WHERE id = ?", id).stream().findFirst();
  }

  Optional<User> authenticate(String name, String password) throws SQLException {
    return database
        .query(
            row -> new Account(user(row), row.getString("password_hash")),
            "SELECT * FROM users WHERE name = ?",
            name)
        .stream()
        .filter(account -> Passwords.checkPasswordHash(account.passwordHash, password))
        .map(Account::user)
        .findFirst();
  }

  private static User user(ResultSet row) throws SQLException {
    return new User(row.getLong("id"), row.getString("name"));
  }
}
