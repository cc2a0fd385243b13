package dev.dewar.forms;

import static dev.dewar.database.Database.db;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dewar.forms.School.Asset;
import dev.dewar.forms.School.Bus;
import dev.dewar.forms.School.Campus;
import dev.dewar.forms.School.Colour;
import dev.dewar.forms.School.Course;
import dev.dewar.forms.School.Enrolment;
import dev.dewar.forms.School.Grade;
import dev.dewar.forms.School.Lesson;
import dev.dewar.forms.School.Letter;
import dev.dewar.forms.School.Memo;
import dev.dewar.forms.School.Notice;
import dev.dewar.forms.School.Parcel;
import dev.dewar.forms.School.Profile;
import dev.dewar.forms.School.Student;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class EntityChangeTest extends SchoolTest {
  private static String refusal(ThrowingCallable change) {
    RefusedChange refusal = catchThrowableOfType(RefusedChange.class, change);
    return refusal.code() + " " + refusal.description();
  }

  @Test
  void everyBadValueIsNamedAtOnce() {
    assertThat(
            refusal(
                () ->
                    create(
                        Student.class,
                        "name=Ada",
                        "age=100",
                        "mentor=nobody",
                        "home.zip=123456",
                        "seenAt=noon")))
        .startsWith("422")
        .contains(
            "name: This is already taken.",
            "age: Must be less than or equal to 99.",
            "campus: This field is required.",
            "mentor: There is no row with the id nobody.",
            "home.zip: Enter at most 5 characters.",
            "seenAt: This is not a valid value.");
  }

  @Test
  void aRefusedChangeLeavesTheEntityAndTheTransactionUsable() {
    committed(
        () -> {
          Student student = load(Student.class, ada);
          var change =
              typed(
                  EntityChange.of(student, ALL),
                  "age=21",
                  "wishes=",
                  "home.street=Elm",
                  "mentor=" + ada);
          assertThat(change.save()).isFalse();
          assertThat(change.errors())
              .containsExactly(new InvalidBody.FieldError("", "Nobody is their own mentor."));
          return saved(typed(EntityChange.of(load(Student.class, bo), ALL), "age=40"));
        });
    assertThat(stored(ALL, Student.class, ada, "version", "age", "wishes", "home.street"))
        .isEqualTo("0;20;art/1|law,2;");
    assertThat(stored(ALL, Student.class, bo, "age")).isEqualTo("40");
  }

  @Test
  void onePartOfAnEmbeddedValueChangesAlone() {
    edit(ALL, Student.class, ada, "home.street=Elm", "home.zip=1", "contact.phone=5");
    edit(ALL, Student.class, ada, "home.zip=2", "contact.mail=a@b");
    assertThat(
            stored(
                ALL,
                Student.class,
                ada,
                "home.street",
                "home.zip",
                "contact.phone",
                "contact.mail"))
        .isEqualTo("Elm;2;5;a@b");
  }

  @Test
  void anEmbeddedValueIsCheckedUnlessItIsLeftOutAsAWhole() {
    assertThat(refusal(() -> edit(ALL, Student.class, ada, "home.zip=1")))
        .isEqualTo("422 home.street: This field is required.");
    assertThat(refusal(() -> edit(ALL, Student.class, ada, "contact.mail=x")))
        .isEqualTo("422 contact.mail: That is no address.");
    edit(ALL, Student.class, ada, "home.street=Elm");
    edit(ALL, Student.class, ada, "home.street=", "home.zip=");
    assertThat(load(Student.class, ada).home).isNull();
  }

  @Test
  void valuesOfOtherClassesComeBackAsTheyWereTyped() {
    edit(ALL, Student.class, ada, "seenAt=2026-01-31T09:30:00.123456+02:00", "nicknames=z|a|z");
    edit(ALL, Campus.class, "north", "colour=00ff0a");
    assertThat(stored(ALL, Student.class, ada, "seenAt", "nicknames"))
        .isEqualTo("2026-01-31T07:30:00.123456;z|a|z");
    assertThat(load(Campus.class, "north").colour).isEqualTo(new Colour(0xff0a));
    assertThat(refusal(() -> edit(ALL, Campus.class, "north", "colour=red")))
        .contains("not a valid value");
  }

  @Test
  void differencesHoldNoSecretAndNothingThatStayed() {
    var differences =
        committed(
            () -> {
              var change =
                  typed(
                      EntityChange.of(load(Student.class, ada), ALL),
                      "name=Ada",
                      "age=21",
                      "passwordHash=x",
                      "wishes=law,2|art/1");
              saved(change);
              return change.differences();
            });
    assertThat(differences.stream().map(it -> it.field().name() + it.before() + it.after()))
        .containsExactly("age[20][21]", "passwordHash[][]");
  }

  @Test
  void anIdThatIsTakenIsAConflictWhateverFillsIt() {
    create(Enrolment.class, "student=" + ada, "course=law,2");
    assertThat(create(Profile.class, "student=" + ada)).isEqualTo(ada);
    create(Letter.class, "id=1");
    assertThat(refusal(() -> create(Campus.class, "code=north")))
        .isEqualTo("409 code: This is already taken.");
    assertThat(refusal(() -> create(Enrolment.class, "student=" + ada, "course=law,2")))
        .isEqualTo("409 student: This is already taken.");
    assertThat(refusal(() -> create(Profile.class, "student=" + ada)))
        .isEqualTo("409 student: This is already taken.");
    assertThat(refusal(() -> create(Parcel.class, "id=1")))
        .isEqualTo("409 id: This is already taken.");
  }

  @Test
  void anIdCannotBeChangedButMayBeRepeated() {
    assertThat(refusal(() -> edit(ALL, Campus.class, "north", "code=east")))
        .isEqualTo("422 code: This cannot be changed.");
    assertThat(edit(ALL, Campus.class, "north", "code=north", "name=N")).isEqualTo("north");
  }

  @Test
  void everyKindOfRowCanBeLockedAndEdited() {
    edit(ALL, Asset.class, create(Bus.class, "seats=1"), "seats=2");
    edit(ALL, Memo.class, create(Letter.class, "id=1"), "pages=2");
    edit(ALL, Memo.class, create(Memo.class, "id=2"), "subject=s");
    String grade =
        edit(
            ALL,
            Grade.class,
            create(Grade.class, "course=art/1", "term=SPRING", "mark=A"),
            "awarded=2");
    String enrolment =
        edit(
            NORTH,
            Enrolment.class,
            create(Enrolment.class, "student=" + ada, "course=art/1"),
            "paid=on");
    assertThat(stored(ALL, Memo.class, "1", "pages") + stored(ALL, Memo.class, "2", "subject"))
        .isEqualTo("2s");
    assertThat(stored(ALL, Grade.class, grade, "awarded", "course.title")).isEqualTo("2;Art");
    assertThat(stored(ALL, Enrolment.class, enrolment, "paid", "id.courseCode"))
        .isEqualTo("true;art/1");
  }

  @Test
  void aLockGivesWhatIsStoredNow() {
    Student early = load(Student.class, ada);
    db().transaction(
            () ->
                db().session().createMutationQuery("update Student set age = 77").executeUpdate());
    assertThat(early.age).isEqualTo(20);
    assertThat(committed(() -> query(Student.class, ALL).lock(ada).orElseThrow().age))
        .isEqualTo(77);
  }

  @Test
  void whatACallbackFillsIsNotAskedFor() {
    assertThat(stored(ALL, Notice.class, create(Notice.class, "id="), "createdAt"))
        .isEqualTo("1970-01-01T00:00");
  }

  @Test
  void childrenAreSavedWithTheirNewParent() {
    committed(
        () -> {
          var course = typed(EntityChange.of(new Course(), ALL), "code=new");
          typed(
              course.child(field(Course.class, "lessons"), new Lesson()), "title=Z", "lasts=PT45M");
          typed(course.child(field(Course.class, "lessons"), new Lesson()), "title=A");
          saved(course);
          var student = typed(EntityChange.of(new Student(), NORTH), "name=Di");
          typed(student.child(field(Student.class, "enrolments"), new Enrolment()), "course=art/1");
          typed(student.child(field(Student.class, "profile"), new Profile()), "motto=Hi");
          return saved(student);
        });
    assertThat(
            EntityQuery.heldBy(load(Course.class, "new"), field(Course.class, "lessons"), ALL)
                .list(0, 9))
        .extracting("title")
        .containsExactly("Z", "A");
    assertThat(query(Enrolment.class, NORTH).list(0, 9))
        .extracting("student.profile.motto")
        .containsExactly("Hi");
  }

  @Test
  void aBadChildKeepsItsParentFromBeingSaved() {
    committed(
        () -> {
          var course = typed(EntityChange.of(load(Course.class, "art/1"), ALL), "title=Changed");
          var lesson = typed(course.child(field(Course.class, "lessons"), new Lesson()), "title= ");
          assertThat(course.save()).isFalse();
          assertThat(lesson.errors()).extracting("field").containsExactly("title");
          return 0;
        });
    assertThat(stored(ALL, Course.class, "art/1", "title", "lessons")).isEqualTo("Art;");
  }

  @Test
  void aNewRowGetsTheValueOfItsScope() {
    assertThat(stored(ALL, Student.class, create(NORTH, Student.class, "name=Di"), "campus"))
        .isEqualTo("north");
  }

  @Test
  void aChangeCannotLeadOutOfTheScopes() {
    assertThat(refusal(() -> edit(NORTH, Student.class, ada, "mentor=" + bo)))
        .contains("There is no row with the id");
    assertThat(refusal(() -> edit(NORTH, Course.class, "art/1", "campus=")))
        .contains("not be among the rows that you may see");
    assertThat(refusal(() -> create(NORTH, Campus.class, "code=east")))
        .contains("not be among the rows that you may see");
    assertThat(query(Campus.class, ALL).count(9)).isEqualTo(2);
  }

  @Test
  void whatTheUserCannotSeeStaysInARelation() {
    edit(NORTH, Student.class, ada, "wishes=");
    edit(NORTH, Student.class, cy, "mentor=");
    assertThat(stored(ALL, Student.class, ada, "wishes")).isEqualTo("law,2");
    assertThat(stored(ALL, Student.class, cy, "mentor")).isEqualTo(bo);
  }

  @Test
  void aHookMayRefuse() {
    assertThat(
            refusal(
                () ->
                    committed(
                        () ->
                            saved(
                                typed(EntityChange.of(load(Student.class, ada), ALL), "age=3")
                                    .beforeSave(
                                        student -> {
                                          throw new RefusedChange(
                                              "age", student.age + " is too young.");
                                        })))))
        .isEqualTo("422 age: 3 is too young.");
  }

  @Test
  void whatOnlyTheDatabaseFindsIsAConflictToo() {
    assertThat(refusal(() -> committed(() -> load(Student.class, cy).name = "Ada")))
        .isEqualTo("409 name: This is already taken.");
    assertThat(
            refusal(
                () ->
                    committed(
                        () -> db().session().createMutationQuery("delete Campus").executeUpdate())))
        .startsWith("409")
        .contains("another row still refers to this");
  }

  private static List<String> effects(EntityDeletion deletion) {
    return deletion.affected().stream()
        .map(it -> it.effect() + " " + it.rows().size() + " " + it.model())
        .toList();
  }

  private static List<String> delete(Scopes scopes, Class<?> type, String key) {
    return committed(
        () -> {
          var deletion = EntityDeletion.of(List.of(load(type, key)), scopes);
          deletion.run();
          return effects(deletion);
        });
  }

  @Test
  void aDeletionTellsWhatGoesWithIt() {
    create(Enrolment.class, "student=" + ada, "course=art/1");
    create(Profile.class, "student=" + ada);
    assertThat(delete(ALL, Student.class, ada))
        .containsExactly(
            "DELETED 1 Student", "DELETED 1 Profile", "DELETED 1 Enrolment", "UNLINKED 1 Student");
    assertThat(query(Enrolment.class, ALL).count(9)).isZero();
    assertThat(stored(ALL, Student.class, bo, "mentor")).isEmpty();
  }

  @Test
  void aRowIsTakenOutOfTheListsThatHoldIt() {
    create(Grade.class, "course=art/1", "term=SPRING", "mark=A");
    assertThat(delete(ALL, Course.class, "art/1"))
        .containsExactly("DELETED 1 Course", "DELETED 1 Grade", "UNLINKED 1 Student");
    assertThat(stored(ALL, Student.class, ada, "wishes")).isEqualTo("law,2");
  }

  @Test
  void aChildIsDeletedThoughItsParentIsLoaded() {
    String enrolment = create(Enrolment.class, "student=" + ada, "course=art/1");
    create(Profile.class, "student=" + ada);
    assertThat(load(Student.class, ada).enrolments).hasSize(1);
    delete(ALL, Enrolment.class, enrolment);
    delete(ALL, Profile.class, ada);
    assertThat(stored(ALL, Student.class, ada, "enrolments", "profile")).isEqualTo(";");
  }

  @Test
  void aRowThatRefersToItStandsInTheWay() {
    assertThat(effects(EntityDeletion.of(List.of(load(Campus.class, "north")), ALL)))
        .containsExactly("DELETED 1 Campus", "BLOCKS 1 Course", "BLOCKS 2 Student");
    assertThatThrownBy(() -> delete(ALL, Campus.class, "north"))
        .hasMessageContaining("Other rows still refer to this.");
  }

  @Test
  void aRowOutsideTheScopesIsNeitherChangedNorNamed() {
    var deletion = EntityDeletion.of(List.of(load(Student.class, ada)), NORTH);
    assertThat(effects(deletion)).containsExactly("DELETED 1 Student");
    assertThat(deletion.obstacles()).containsExactly("Rows that you cannot see depend on this.");
  }
}
