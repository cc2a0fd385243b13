package dev.dewar.admin.shop;

import dev.dewar.auth.Account;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A user, with secrets that a careless toString gives away. One with no store runs them all. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Staff implements Account {
  @Id private String username;
  private String passwordHash;
  private String apiToken;

  @ManyToOne(fetch = FetchType.LAZY)
  private Store store;

  @ElementCollection private Set<String> roles = new HashSet<>();

  protected Staff() {}

  Staff(String username, Store store, String... roles) {
    this.username = username;
    this.store = store;
    this.roles.addAll(List.of(roles));
    passwordHash = "SECRET-hash-" + username;
    apiToken = "SECRET-token-" + username;
  }

  public Store getStore() {
    return store;
  }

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
    return roles;
  }

  @Override
  public String toString() {
    return username + " " + apiToken;
  }
}
