package dev.dewar.accounts;

import static java.util.Objects.requireNonNull;

import dev.dewar.accounts.internal.store.Roles;
import dev.dewar.accounts.internal.store.Users;
import dev.dewar.auth.Account;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * The user of {@code new Accounts()}. The app's entities may refer to it, and HQL calls it {@code
 * User}. {@link Accounts#create} makes one. For the thread whose session loaded it.
 */
@Entity(name = "User")
@Table(
    name = "dewar_user",
    uniqueConstraints = {
      @UniqueConstraint(name = "dewar_user_email_key", columnNames = "email"),
      @UniqueConstraint(name = "dewar_user_username_key", columnNames = "username")
    })
@DynamicUpdate // A change of roles must not write back a password that was changed meanwhile.
public class User implements Account {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private @Nullable Long id;

  @Column(length = 254)
  private @Nullable String email;

  @Column(length = 64)
  private @Nullable String username;

  @Column(nullable = false)
  private String passwordHash = "";

  @Column(nullable = false, length = 2000)
  private String roles = "";

  private boolean active = true;

  @Column(nullable = false)
  private Instant created = Instant.now().truncatedTo(ChronoUnit.SECONDS);

  User() {}

  /** Returns the id, which is never given to another user. */
  public long getId() {
    return requireNonNull(id, "The user is not saved yet.");
  }

  /** Returns the address, in lower case; null if the user has none. */
  public @Nullable String getEmail() {
    return email;
  }

  /** Returns the user name, in lower case; null if the user has none. */
  public @Nullable String getUsername() {
    return username;
  }

  @SuppressWarnings("UnusedMethod") // A form calls it, and a login is looked for in this spelling.
  private void setEmail(@Nullable String typed) {
    email = typed == null ? null : Users.canonical(typed);
  }

  @SuppressWarnings("UnusedMethod") // As setEmail.
  private void setUsername(@Nullable String typed) {
    username = typed == null ? null : Users.canonical(typed);
  }

  /** Returns when the account was made. */
  public Instant getCreated() {
    return created;
  }

  @Override
  public String loginId() {
    return Long.toString(getId());
  }

  @Override
  public String passwordHash() {
    return passwordHash;
  }

  @Override
  public Set<String> roles() {
    return Roles.parse(roles);
  }

  /** Replaces the roles. One must have no comma. */
  public void setRoles(Set<String> roles) {
    this.roles = Roles.join(roles);
  }

  @Override
  public boolean isActive() {
    return active;
  }

  /** Locks the user out, or lets them in again. */
  public void setActive(boolean active) {
    this.active = active;
  }

  @Override
  public String toString() {
    return username != null ? username : String.valueOf(email);
  }
}
