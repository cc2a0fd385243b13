package dev.dewar.admin.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import java.util.HashSet;
import java.util.Set;

/** Every store shares it, and its products are those of every store. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Tag {
  @Id @GeneratedValue private Long id;

  @Column(nullable = false, unique = true, length = 30)
  private String name;

  @ManyToMany(mappedBy = "tags")
  private Set<Product> products = new HashSet<>();

  protected Tag() {}

  Tag(String name) {
    this.name = name;
  }
}
