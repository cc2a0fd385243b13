package dev.dewar.admin.shop;

import jakarta.persistence.Entity;
import jakarta.validation.constraints.Min;

@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Book extends Product {
  @Min(1)
  private Integer pages;
}
