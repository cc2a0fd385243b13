package dev.dewar.admin.shop;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A tree, with children in order that do not know their parent, and a map. */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Category {
  @Id
  @Column(length = 40)
  private String slug;

  private String title;

  @ManyToOne(fetch = FetchType.LAZY)
  private Category parent;

  @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
  @JoinColumn(name = "category_slug", nullable = false)
  @OrderColumn
  private List<Hint> hints = new ArrayList<>();

  @ElementCollection private Map<String, String> settings = new HashMap<>();

  protected Category() {}

  Category(String slug, String title, Category parent) {
    this.slug = slug;
    this.title = title;
    this.parent = parent;
    settings.putAll(Map.of("colour", "green", "feed_token", "SECRET-feed"));
  }
}
