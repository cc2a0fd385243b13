package dev.dewar.database;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** An entity that is safe behind a proxy. */
@Entity
public class Keeper {
  @Id private Integer id;
  private String name;

  protected Keeper() {}

  Keeper(int id, String name) {
    this.id = id;
    this.name = name;
  }

  public String getName() {
    return name;
  }
}
