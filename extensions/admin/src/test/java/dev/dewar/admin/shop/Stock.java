package dev.dewar.admin.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/** Its id class has a reference, an enum and a text. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
@IdClass(Stock.Key.class)
public class Stock {
  public enum Zone {
    FRONT,
    BACK
  }

  public record Key(String product, Zone zone, String shelf) {}

  @Id
  @ManyToOne
  @OnDelete(action = OnDeleteAction.CASCADE)
  private Product product;

  @Id
  @Enumerated(EnumType.STRING)
  private Zone zone;

  @Id
  @Column(length = 20)
  private String shelf;

  private long amount;

  protected Stock() {}

  Stock(Product product, String shelf, long amount) {
    this.product = product;
    this.shelf = shelf;
    this.amount = amount;
    zone = Zone.BACK;
  }
}
