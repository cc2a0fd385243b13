package dev.dewar.admin.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.UUID;

/** Shares its id with its customer. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Loyalty {
  @Id private UUID id;
  @MapsId @OneToOne private Customer customer;
  @PositiveOrZero private int points;
}
