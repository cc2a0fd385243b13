package dev.dewar.admin.shop;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Has lines that go with it, and a time that is finer than a control. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Purchase {
  public enum Status {
    OPEN,
    SHIPPED,
    ARCHIVED
  }

  @Id @GeneratedValue private Long id;

  @ManyToOne(optional = false, fetch = FetchType.LAZY)
  private Customer customer;

  @Enumerated(EnumType.STRING)
  @Column(nullable = false)
  private Status status = Status.OPEN;

  private Instant placedAt;
  private Boolean giftWrap;

  @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL, orphanRemoval = true)
  private List<Line> lines = new ArrayList<>();

  protected Purchase() {}

  Purchase(Customer customer, Instant placedAt, Product... products) {
    this.customer = customer;
    this.placedAt = placedAt;
    Stream.of(products).forEach(product -> lines.add(new Line(this, product)));
  }

  public Status getStatus() {
    return status;
  }

  void ship() {
    status = Status.SHIPPED;
  }

  @Override
  public String toString() {
    return "No. " + id + " for " + customer.getName();
  }
}
