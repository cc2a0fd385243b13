package dev.dewar.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.SetupException;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityQuery.Operator;
import dev.dewar.forms.School.Asset;
import dev.dewar.forms.School.Bus;
import dev.dewar.forms.School.Enrolment;
import dev.dewar.forms.School.Grade;
import dev.dewar.forms.School.Lesson;
import dev.dewar.forms.School.Piano;
import dev.dewar.forms.School.Profile;
import dev.dewar.forms.School.Student;
import dev.dewar.forms.School.Term;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EntityModelTest extends SchoolTest {
  private static List<String> names(Class<?> type, Predicate<EntityField> which) {
    return EntityModel.of(type).fields().stream().filter(which).map(EntityField::name).toList();
  }

  @Test
  void fieldsComeInTheOrderOfTheSource() {
    assertThat(names(Student.class, field -> true))
        .containsExactly(
            "id",
            "name",
            "campus",
            "mentor",
            "home.street",
            "home.zip",
            "contact.phone",
            "contact.mail",
            "age",
            "passwordHash",
            "seenAt",
            "photo",
            "created",
            "lowerName",
            "nicknames",
            "extras",
            "wishes",
            "profile",
            "enrolments");
    assertThat(names(Lesson.class, field -> true)).containsExactly("id", "title", "lasts");
  }

  @Test
  void whatTheDatabaseFillsOrTheOtherSideStoresIsNotWritten() {
    assertThat(names(Student.class, field -> !field.isInsertable()))
        .containsExactly("id", "created", "lowerName", "extras", "profile", "enrolments");
    assertThat(names(Enrolment.class, EntityField::isInsertable))
        .containsExactly("student", "course", "paid");
    assertThat(names(Enrolment.class, EntityField::isUpdatable)).containsExactly("paid");
    assertThat(names(Profile.class, EntityField::isInsertable)).containsExactly("student", "motto");
    assertThat(names(Grade.class, EntityField::isKey)).containsExactly("course", "term", "mark");
  }

  @Test
  void aNameThatTwoSubclassesHaveIsLeftToThem() {
    assertThat(names(Asset.class, field -> true))
        .containsExactly("id", "label", "seats", "depot", "stops", "tuned");
    assertThat(names(Piano.class, field -> true)).containsExactly("id", "label", "tuned", "maker");
    assertThat(EntityModel.of(Asset.class).concreteTypes())
        .extracting(EntityModel::name)
        .containsExactly("Bus", "Piano");
  }

  @Test
  void eachFieldHasItsKind() {
    assertThat(
            Stream.of("age", "nicknames", "profile", "wishes", "photo", "extras")
                .map(name -> field(Student.class, name).kind()))
        .containsExactly(Kind.values());
  }

  @Test
  void aWrongNameGivesTheNearestOne() {
    assertThatThrownBy(() -> field(Student.class, "mentor.campus.nmae"))
        .hasMessageStartingWith("Campus has no attribute 'nmae'. Did you mean 'name'?");
    assertThatThrownBy(() -> field(Student.class, "street"))
        .hasMessageContaining("Did you mean 'home.street'?");
  }

  @Test
  void aLabelNeverHoldsASecret() {
    var students = EntityModel.of(Student.class);
    assertThat(names(Student.class, EntityField::isSecret)).containsExactly("passwordHash");
    assertThat(students.labelOf(load(Student.class, ada))).isEqualTo("Student Ada");
    edit(ALL, Student.class, ada, "passwordHash=scrypt$abc");
    assertThat(students.labelOf(load(Student.class, ada))).isEqualTo("Ada");
  }

  @Test
  void anyKeyPassesThroughASegmentOfAPath() {
    for (String key : List.of("a/b", "", "~", "~2F", ".", "..", "50%", "a;b?c#d\\", "$1", "\n")) {
      assertThat(EntityModel.toSegment(key)).matches("[^/\\\\%;?#\n.][^/\\\\%;?#\n]*");
      assertThat(EntityModel.fromSegment(EntityModel.toSegment(key))).isEqualTo(key);
    }
  }

  @Test
  void aCompositeKeyKeepsTheCommasInItsParts() {
    String key = create(Grade.class, "course=law,2", "term=AUTUMN", "mark=a\\,b", "awarded=3");
    assertThat(key).isEqualTo("law\\,2,AUTUMN,a\\\\\\,b");
    assertThat(load(Grade.class, key).awarded).isEqualTo(3);
  }

  @Test
  void aTextThatCannotBeAKeyFindsNothing() {
    for (String key : List.of("", "x", "1,2", "\0", "9".repeat(30))) {
      for (Class<?> type : School.ENTITIES) {
        assertThat(query(type, ALL).find(key)).isEmpty();
      }
    }
  }

  private static List<String> students(EntityQuery<Student> query) {
    return query.orderBy(field(Student.class, "name"), false).list(0, 10).stream()
        .map(student -> student.name.substring(0, 2))
        .toList();
  }

  private static List<String> where(
      Scopes scopes, String name, Operator operator, String... texts) {
    EntityField field = field(Student.class, name);
    return students(
        query(Student.class, scopes)
            .where(field, operator, Stream.of(texts).map(field::read).toList()));
  }

  @Test
  void filtersCompareValuesReferencesAndItems() {
    assertThat(where(ALL, "age", Operator.GREATER, "20")).containsExactly("Cy");
    assertThat(where(ALL, "age", Operator.NOT_EQUAL, "20")).containsExactly("Bo", "Cy");
    assertThat(where(ALL, "mentor", Operator.EMPTY)).containsExactly("Ad");
    assertThat(where(ALL, "mentor", Operator.EQUAL, ada, bo)).containsExactly("Bo", "Cy");
    assertThat(where(ALL, "mentor.name", Operator.EQUAL, "Ada")).containsExactly("Bo");
    assertThat(where(ALL, "wishes", Operator.EQUAL, "art/1", "law,2")).containsExactly("Ad");
    assertThat(where(ALL, "wishes", Operator.EMPTY)).containsExactly("Bo", "Cy");
    assertThat(where(ALL, "profile", Operator.EMPTY)).hasSize(3);
  }

  @Test
  void aSearchNeedsEachWordInSomeField() {
    edit(ALL, Student.class, bo, "nicknames=Bobby|Bob_%");
    List<EntityField> fields =
        Stream.of("name", "campus.name", "age", "nicknames", "id")
            .map(name -> field(Student.class, name))
            .toList();
    EntityQuery<Student> all = query(Student.class, ALL);
    assertThat(students(all.search("éMILE north", fields))).containsExactly("Cy");
    assertThat(students(all.search("\"north ada\"", fields))).isEmpty();
    assertThat(students(all.search("bob", fields))).containsExactly("Bo");
    assertThat(students(all.search("_%", fields))).containsExactly("Bo");
    assertThat(students(all.search(ada, fields))).containsExactly("Ad");
    assertThat(students(all.search("92611125088891231131", fields))).isEmpty();
  }

  @Test
  void orderingByAnOptionalReferenceKeepsEveryRow() {
    assertThat(
            students(query(Student.class, ALL).orderBy(field(Student.class, "mentor.name"), true)))
        .containsExactlyInAnyOrder("Ad", "Bo", "Cy")
        .containsSubsequence("Cy", "Bo");
  }

  @Test
  void aCountStopsAtItsLimit() {
    assertThat(query(Student.class, ALL).count(3)).isEqualTo(3);
    assertThat(query(Student.class, ALL).count(1)).isEqualTo(2);
    assertThat(query(Student.class, NORTH).count(10)).isEqualTo(2);
  }

  @Test
  void aRowOutsideTheScopesIsNotReachedThroughAnother() {
    assertThat(query(Student.class, NORTH).find(bo)).isEmpty();
    assertThat(stored(NORTH, Student.class, cy, "mentor", "mentor.name", "campus.name"))
        .isEqualTo(";;North");
    assertThat(stored(NORTH, Student.class, ada, "wishes")).isEqualTo("art/1");
    assertThat(where(NORTH, "mentor.name", Operator.CONTAINS, "b")).isEmpty();
    assertThat(where(NORTH, "wishes", Operator.EQUAL, "law,2")).isEmpty();
    assertThat(
            EntityQuery.heldBy(load(Student.class, ada), field(Student.class, "wishes"), NORTH)
                .list(0, 9))
        .hasSize(1);
  }

  @Test
  void aScopeWithNoValueKeepsNoRow() {
    assertThat(
            students(query(Student.class, new Scopes().equal(Student.class, "campus", () -> null))))
        .isEmpty();
    assertThat(
            students(
                query(
                    Student.class,
                    new Scopes().equal(Student.class, "age", () -> List.of(20L, 30L)))))
        .containsExactly("Ad", "Cy");
    assertThat(
            students(
                query(Student.class, new Scopes().equal(Student.class, "wishes", () -> "art/1"))))
        .containsExactly("Ad");
    assertThat(
            students(
                query(
                    Student.class,
                    new Scopes().equal(Student.class, "age", () -> null).unless(() -> true))))
        .hasSize(3);
  }

  @Test
  void aScopeThatIsMissingOrWrongIsFound() {
    assertThatThrownBy(() -> NORTH.requireFor(EntityModel.of(Grade.class), "a list"))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("scopes.shared(Grade.class)");
    assertThatThrownBy(
            () ->
                new Scopes()
                    .where(Grade.class, "e.nothing = ?1", () -> 1)
                    .requireFor(EntityModel.of(Grade.class), "a list"))
        .hasMessageContaining("The scope of Grade is wrong")
        .hasMessageContaining("nothing");
    assertThatThrownBy(
            () ->
                new Scopes()
                    .equal(Bus.class, "seats", () -> 1)
                    .requireFor(EntityModel.of(Asset.class), "a list"))
        .hasMessageContaining("Put the scope on Asset");
  }

  @Test
  void aParentListsTheFieldsOfItsSubclasses() {
    String bus = create(Bus.class, "label=Bus", "seats=40", "depot=north", "stops=b|a");
    String piano = create(Piano.class, "label=Piano", "tuned=false");
    assertThat(stored(ALL, Asset.class, bus, "seats", "depot.name", "stops", "tuned"))
        .isEqualTo("40;North;a|b;");
    assertThat(stored(ALL, Asset.class, piano, "seats", "depot", "stops", "tuned"))
        .isEqualTo(";;;false");
    assertThat(query(Asset.class, ALL).rows(List.of(), 0, 9))
        .extracting(EntityQuery.Row::type)
        .isEqualTo(List.of(Bus.class, Piano.class));
    assertThat(query(Asset.class, ALL).ofTypes(List.of(EntityModel.of(Piano.class))).count(9))
        .isEqualTo(1);
  }

  @Test
  void aStreamGivesEachRowOnceWhateverItsKey() {
    committed(
        () -> {
          for (int i = 0; i < 45; i++) {
            saved(
                typed(
                    EntityChange.of(new Grade(), ALL),
                    "course=" + (i % 2 == 0 ? "art/1" : "law,2"),
                    "term=" + (i % 3 == 0 ? Term.SPRING : Term.AUTUMN),
                    "mark=" + i));
            saved(typed(EntityChange.of(new Student(), ALL), "name=S" + i, "campus=north"));
          }
          for (Student student : query(Student.class, ALL).list(0, 99)) {
            for (String course : List.of("art/1", "law,2")) {
              saved(
                  typed(
                      EntityChange.of(new Enrolment(), ALL),
                      "student=" + student.id,
                      "course=" + course));
            }
          }
          return 0;
        });
    assertThat(query(Grade.class, ALL).stream(List.of()).map(EntityQuery.Row::key))
        .doesNotHaveDuplicates()
        .hasSize(45);
    assertThat(query(Student.class, ALL).stream(List.of()).map(EntityQuery.Row::key))
        .doesNotHaveDuplicates()
        .hasSize(48);
    assertThat(query(Enrolment.class, NORTH).stream(List.of()).map(EntityQuery.Row::key))
        .doesNotHaveDuplicates()
        .hasSize(94);
  }
}
