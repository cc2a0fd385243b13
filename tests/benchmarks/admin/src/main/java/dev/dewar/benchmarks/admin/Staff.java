package dev.dewar.benchmarks.admin;

import dev.dewar.auth.Account;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Set;

/** A user, who is loaded for each request, as Django's is. */
@Entity
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
class Staff implements Account {
  @Id String username;
  String passwordHash;

  @Override
  public String loginId() {
    return username;
  }

  @Override
  public String passwordHash() {
    return passwordHash;
  }

  @Override
  public Set<String> roles() {
    return Set.of("admin");
  }
}
