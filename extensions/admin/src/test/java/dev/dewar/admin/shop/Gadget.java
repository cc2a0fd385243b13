package dev.dewar.admin.shop;

import jakarta.persistence.Entity;

@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Gadget extends Product {
  private Double watts;
}
