package dev.dewar.admin.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;

/** A tenant. Its id has a slash in it. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Store {
  @Id private String code;
  @NotBlank private String name;

  protected Store() {}

  Store(String code, String name) {
    this.code = code;
    this.name = name;
  }

  public String getCode() {
    return code;
  }

  @Override
  public String toString() {
    return name;
  }
}
