package dev.dewar.forms;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Version;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/** Entities with every kind of id, value and relation. */
final class School {
  static final Class<?>[] ENTITIES = {
    Campus.class,
    Student.class,
    Profile.class,
    Course.class,
    Lesson.class,
    Enrolment.class,
    Grade.class,
    Asset.class,
    Bus.class,
    Piano.class,
    Notice.class,
    Memo.class,
    Letter.class,
    Parcel.class
  };

  private School() {}

  enum Term {
    SPRING,
    AUTUMN
  }

  record Colour(int rgb) {}

  static class ColourAsText implements AttributeConverter<Colour, String> {
    @Override
    public String convertToDatabaseColumn(Colour colour) {
      return colour == null ? null : "%06x".formatted(colour.rgb);
    }

    @Override
    public Colour convertToEntityAttribute(String text) {
      return text == null ? null : new Colour(Integer.parseInt(text, 16));
    }
  }

  @Embeddable
  record Address(@NotBlank String street, @Column(length = 5) String zip) {}

  @Embeddable
  static class Contact {
    String phone;
    String mail;

    void setMail(String mail) {
      if (mail != null && !mail.contains("@")) {
        throw new IllegalArgumentException("That is no address.");
      }
      this.mail = mail;
    }
  }

  @Entity(name = "Campus")
  static class Campus {
    @Id String code;
    String name;

    @Convert(converter = ColourAsText.class)
    Colour colour;
  }

  @Entity(name = "Student")
  static class Student {
    @Id @GeneratedValue UUID id;
    @Version int version;

    @Column(nullable = false, unique = true, length = 20)
    String name;

    @ManyToOne(optional = false)
    Campus campus;

    @ManyToOne
    @OnDelete(action = OnDeleteAction.SET_NULL)
    Student mentor;

    @Embedded
    @AttributeOverride(name = "zip", column = @Column(name = "home_zip", length = 5))
    Address home;

    @Embedded Contact contact;

    @Max(99)
    Integer age;

    String passwordHash;
    OffsetDateTime seenAt;
    byte[] photo;
    @CreationTimestamp Instant created;

    @Formula("lower(name)")
    String lowerName;

    @ElementCollection @OrderColumn List<String> nicknames = new ArrayList<>();
    @ElementCollection Map<String, String> extras = new HashMap<>();
    @ManyToMany Set<Course> wishes = new HashSet<>();

    @OneToOne(mappedBy = "student", cascade = CascadeType.ALL)
    Profile profile;

    @OneToMany(mappedBy = "student", cascade = CascadeType.ALL, orphanRemoval = true)
    List<Enrolment> enrolments = new ArrayList<>();

    @AssertTrue(message = "Nobody is their own mentor.")
    boolean isMentoredByAnother() {
      return mentor == null || !mentor.name.equals(name);
    }

    @Override
    public String toString() {
      return passwordHash == null ? "Student " + name : name + " with " + passwordHash;
    }
  }

  @Entity(name = "Profile")
  static class Profile {
    @Id UUID id;
    @MapsId @OneToOne Student student;
    String motto;
  }

  @Entity(name = "Course")
  static class Course {
    @Id String code;
    String title;

    @ManyToOne Campus campus;

    @Column(precision = 6, scale = 2)
    BigDecimal fee;

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn(name = "course_code", nullable = false)
    @OrderColumn
    List<Lesson> lessons = new ArrayList<>();

    @ManyToMany(mappedBy = "wishes")
    Set<Student> wishedBy = new HashSet<>();
  }

  @Entity(name = "Lesson")
  static class Lesson {
    @Id @GeneratedValue Long id;
    @NotBlank String title;
    Duration lasts;
  }

  @Embeddable
  record EnrolmentId(UUID studentId, String courseCode) {}

  @Entity(name = "Enrolment")
  static class Enrolment {
    @EmbeddedId EnrolmentId id;

    @MapsId("studentId")
    @ManyToOne
    Student student;

    @MapsId("courseCode")
    @ManyToOne
    Course course;

    boolean paid;
  }

  record GradeId(String course, Term term, String mark) {}

  @Entity(name = "Grade")
  @IdClass(GradeId.class)
  static class Grade {
    @Id
    @ManyToOne
    @OnDelete(action = OnDeleteAction.CASCADE)
    Course course;

    @Id
    @Enumerated(EnumType.STRING)
    Term term;

    @Id
    @Column(length = 20)
    String mark;

    int awarded;
  }

  @Entity(name = "Asset")
  @Inheritance(strategy = InheritanceType.JOINED)
  abstract static class Asset {
    @Id @GeneratedValue Long id;
    String label;
  }

  @Entity(name = "Bus")
  static class Bus extends Asset {
    int seats;
    String maker;
    @ManyToOne Campus depot;
    @ElementCollection Set<String> stops = new HashSet<>();
  }

  @Entity(name = "Piano")
  static class Piano extends Asset {
    Boolean tuned;
    String maker;
  }

  @Entity(name = "Notice")
  static class Notice {
    @Id UUID id;

    @Column(nullable = false)
    Instant createdAt;

    @PrePersist
    void stamp() {
      id = UUID.randomUUID();
      createdAt = Instant.EPOCH;
    }
  }

  @Entity(name = "Memo")
  @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
  static class Memo {
    @Id Integer id;
    String subject;
  }

  @Entity(name = "Letter")
  static class Letter extends Memo {
    Integer pages;
  }

  @Entity(name = "Parcel")
  static class Parcel extends Memo {
    Double weight;
  }
}
