package dev.dewar.rest;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Entities with every kind of id, value and relation. Each row belongs to a branch. */
final class Library {
  static final Class<?>[] ENTITIES = {
    Author.class,
    Book.class,
    Tag.class,
    Member.class,
    Copy.class,
    Loan.class,
    Card.class,
    Device.class,
    Reader.class,
    Printer.class,
    Sample.class
  };

  private Library() {}

  @MappedSuperclass
  abstract static class Owned {
    String branch;
  }

  enum Binding {
    PAPER,
    CLOTH;

    @Override
    public String toString() {
      return "Bound in " + name();
    }
  }

  @Embeddable
  static class Address {
    String street;
    String city;
    String doorPassword;
  }

  @Entity(name = "Author")
  static class Author extends Owned {
    @Id @GeneratedValue Long id;
    @Version int version;

    @NotBlank
    @Size(max = 20)
    String name;

    @Embedded Address address;
    String passwordHash;

    @OneToMany(mappedBy = "author")
    List<Book> books = new ArrayList<>();
  }

  @Entity(name = "Book")
  static class Book extends Owned {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version long version;

    @Column(nullable = false)
    String title;

    @Column(unique = true)
    String isbn;

    @JsonProperty("page_count")
    @Max(5000)
    Integer pageCount;

    @Enumerated(EnumType.STRING)
    Binding binding = Binding.PAPER;

    @ManyToOne Author author;
    @ManyToMany Set<Tag> tags = new HashSet<>();
    @ElementCollection @OrderColumn List<String> chapters = new ArrayList<>();
    String slug;
    byte[] cover;
    @ElementCollection Map<String, String> extras = new HashMap<>();
  }

  @Entity(name = "Tag")
  static class Tag extends Owned {
    @Id @GeneratedValue UUID id;
    String name;
  }

  @Entity(name = "LibraryMember")
  static class Member extends Owned {
    @Id
    @Column(length = 50)
    String login;

    String name;

    @OneToMany(mappedBy = "member", cascade = CascadeType.ALL, orphanRemoval = true)
    List<Loan> loans = new ArrayList<>();
  }

  @Embeddable
  record CopyId(@Column(length = 20) String shelf, int place) {}

  @Entity(name = "BookCopy")
  static class Copy extends Owned {
    @EmbeddedId CopyId id;
    String state;
  }

  @Entity(name = "Loan")
  static class Loan extends Owned {
    @Id @GeneratedValue Long id;

    @ManyToOne(optional = false)
    Member member;

    @ManyToOne Copy copy;
  }

  @Entity(name = "Card")
  static class Card extends Owned {
    @Id Long id;
    @MapsId @OneToOne Author holder;
    String colour;
  }

  @Entity(name = "Device")
  @Inheritance(strategy = InheritanceType.JOINED)
  abstract static class Device extends Owned {
    @Id @GeneratedValue Long id;
    String label;
  }

  @Entity(name = "Reader")
  static class Reader extends Device {
    Integer inches;
  }

  @Entity(name = "Printer")
  static class Printer extends Device {
    boolean duplex;
    @ElementCollection Set<Binding> bindings = new HashSet<>();
  }

  @Entity(name = "Sample")
  static class Sample extends Owned {
    @Id @GeneratedValue Long id;
    String words;
    Boolean flag;
    Integer small;
    Long large;

    @Column(precision = 30, scale = 10)
    BigDecimal price;

    Double ratio;
    Float share;
    UUID reference;
    LocalDate onDay;
    LocalTime atTime;
    LocalDateTime onWall;
    Instant moment;
    OffsetDateTime zoned;
    Duration lasts;
    Integer page;
  }
}
