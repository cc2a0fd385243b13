package dev.dewar.admin.shop;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.UUID;
import org.hibernate.Length;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/**
 * Has a UUID, a version, an embedded record, a long text, bytes and a reference to its own kind.
 */
@Entity
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
public class Customer {
  public enum Tier {
    REGULAR,
    GOLD_MEMBER
  }

  @Embeddable
  public record Address(@NotBlank String street, String city) {}

  @Id @GeneratedValue private UUID id;
  @Version private int version;

  @ManyToOne(optional = false, fetch = FetchType.LAZY)
  private Store store;

  @NotBlank
  @Column(nullable = false, length = 60)
  private String name;

  @Email
  @Column(unique = true)
  private String email;

  @Enumerated(EnumType.STRING)
  @Column(nullable = false)
  private Tier tier = Tier.REGULAR;

  private LocalDate birthday;
  @Embedded private Address address;

  @ManyToOne(fetch = FetchType.LAZY)
  @OnDelete(action = OnDeleteAction.SET_NULL)
  private Customer referredBy;

  @Column(length = 100_000)
  private byte[] photo;

  @Column(length = Length.LONG32)
  private String notes;

  @OneToOne(mappedBy = "customer", cascade = CascadeType.ALL)
  private Loyalty loyalty;

  protected Customer() {}

  Customer(Store store, String name, String email, Customer referredBy) {
    this.store = store;
    this.name = name;
    this.email = email;
    this.referredBy = referredBy;
    address = new Address("1 " + name + " Road", store + " Town");
    notes = "Notes on " + name + ".\r\nA second line.";
    birthday = LocalDate.of(1970 + name.length(), 3, name.length());
  }

  public String getName() {
    return name;
  }
}
