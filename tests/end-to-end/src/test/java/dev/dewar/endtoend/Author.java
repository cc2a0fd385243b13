package dev.dewar.endtoend;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** Only a top-level class is loaded lazily. */
@Entity
public class Author {
  @Id private long id;
  private String name = "Ada";

  protected Author() {}

  Author(long id) {
    this.id = id;
  }

  public String getName() {
    return name;
  }
}
