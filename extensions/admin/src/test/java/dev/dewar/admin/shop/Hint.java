package dev.dewar.admin.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;

/** Has no pages of its own. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Hint {
  @Id @GeneratedValue private Long id;
  @NotBlank private String title;
}
