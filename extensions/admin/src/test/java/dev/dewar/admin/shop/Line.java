package dev.dewar.admin.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.validation.constraints.Min;

/** Its embedded id is made of two references. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Line {
  @Embeddable
  public record Key(Long purchaseId, @Column(length = 40) String sku) {}

  @EmbeddedId private Key id;

  @MapsId("purchaseId")
  @ManyToOne(fetch = FetchType.LAZY)
  private Purchase purchase;

  @MapsId("sku")
  @ManyToOne(fetch = FetchType.LAZY)
  private Product product;

  @Min(1)
  private int quantity = 1;

  protected Line() {}

  Line(Purchase purchase, Product product) {
    this.purchase = purchase;
    this.product = product;
  }

  @Override
  public String toString() {
    return quantity + " × " + product;
  }
}
