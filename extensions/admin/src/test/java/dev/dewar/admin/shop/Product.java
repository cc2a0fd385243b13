package dev.dewar.admin.shop;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderColumn;
import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The root of joined tables, with an id that users choose. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
@Inheritance(strategy = InheritanceType.JOINED)
public abstract class Product {
  @Id
  @Column(length = 40)
  private String sku;

  @ManyToOne(optional = false, fetch = FetchType.LAZY)
  private Store store;

  @NotBlank private String name;

  @Column(nullable = false, precision = 10, scale = 3)
  private BigDecimal price;

  private boolean active = true;
  private LocalDate released;
  @ManyToMany private Set<Tag> tags = new HashSet<>();
  @ElementCollection @OrderColumn private List<String> keywords = new ArrayList<>();

  Product with(Store store, String sku, String name, String price, Tag... tags) {
    this.store = store;
    this.sku = sku;
    this.name = name;
    this.price = new BigDecimal(price);
    this.tags.addAll(List.of(tags));
    return this;
  }

  public boolean isActive() {
    return active;
  }

  public BigDecimal getPrice() {
    return price;
  }

  @Override
  public String toString() {
    return name;
  }
}
