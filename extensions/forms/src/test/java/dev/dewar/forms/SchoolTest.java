package dev.dewar.forms;

import static dev.dewar.database.Database.db;
import static java.util.stream.Collectors.joining;

import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.forms.School.Campus;
import dev.dewar.forms.School.Course;
import dev.dewar.forms.School.Student;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A school with two campuses on each database. Every test runs inside an app context. */
@ParameterizedClass(name = "{index}")
@MethodSource("dev.dewar.forms.EntityFormTest#databases")
abstract class SchoolTest {
  static final Scopes ALL = new Scopes();
  static final Scopes NORTH =
      new Scopes()
          .equal(Student.class, "campus", () -> "north")
          .equal(Course.class, "campus", () -> "north")
          .equal(School.Enrolment.class, "student.campus", () -> "north")
          .where(Campus.class, "e.code = ?1 and e.code <> 'e ?2'", () -> "north");

  private static Dewar app;

  @Parameter String url;
  String ada;
  String bo;
  String cy;
  private AutoCloseable context;

  @BeforeParameterizedClassInvocation
  static void start(String url) {
    app = new Dewar(SchoolTest.class);
    app.config().put("TESTING", true).put("DATABASE_URL", url).put("DATABASE_TEMPORARY", true);
    app.install(new Database(School.ENTITIES).hibernate("hibernate.generate_statistics", "true"));
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void stop() {
    app.close();
  }

  @BeforeEach
  void fill() {
    context = app.appContext();
    create(Campus.class, "code=north", "name=North");
    create(Campus.class, "code=south", "name=South");
    create(Course.class, "code=art/1", "title=Art", "campus=north");
    create(Course.class, "code=law,2", "title=Law 100%", "campus=south");
    ada = create(Student.class, "name=Ada", "campus=north", "age=20", "wishes=art/1|law,2");
    bo = create(Student.class, "name=Bo", "campus=south", "mentor=" + ada);
    cy = create(Student.class, "name=Cy Émile", "campus=north", "age=30", "mentor=" + bo);
  }

  @AfterEach
  void empty() throws Exception {
    db().session().clear();
    for (Class<?> type :
        List.of(
            School.Asset.class,
            Student.class,
            Course.class,
            Campus.class,
            School.Notice.class,
            School.Memo.class)) {
      committed(
          () -> {
            EntityDeletion.of(query(type, ALL).list(0, 10_000), ALL).run();
            return type;
          });
    }
    context.close();
  }

  static <T> T committed(Supplier<T> work) {
    try {
      return EntityChange.inTransaction(work);
    } finally {
      db().session().clear();
    }
  }

  static <E> EntityQuery<E> query(Class<E> type, Scopes scopes) {
    return EntityQuery.of(EntityModel.of(type), scopes);
  }

  static EntityField field(Class<?> type, String name) {
    return EntityModel.of(type).field(name);
  }

  static <E> E load(Class<E> type, String key) {
    return query(type, ALL).find(key).orElseThrow();
  }

  /** Types "name=text" into a change, with bars between items. */
  static <E> EntityChange<E> typed(EntityChange<E> change, String... fields) {
    for (String each : fields) {
      String[] pair = each.split("=", 2);
      change.setText(field(change.entity().getClass(), pair[0]), List.of(pair[1].split("\\|", -1)));
    }
    return change;
  }

  static String create(Class<?> type, String... fields) {
    return create(ALL, type, fields);
  }

  static String create(Scopes scopes, Class<?> type, String... fields) {
    return committed(
        () -> saved(typed(EntityChange.of(EntityModel.of(type).create(), scopes), fields)));
  }

  static String edit(Scopes scopes, Class<?> type, String key, String... fields) {
    return committed(
        () ->
            saved(
                typed(
                    EntityChange.of(query(type, scopes).lock(key).orElseThrow(), scopes), fields)));
  }

  static String saved(EntityChange<?> change) {
    if (!change.save()) {
      throw change.refusal();
    }
    return EntityModel.of(change.entity().getClass()).keyOf(change.entity());
  }

  /** Returns a row's fields as they are stored, with bars between items. */
  static String stored(Scopes scopes, Class<?> type, String key, String... names) {
    List<EntityField> fields = Stream.of(names).map(name -> field(type, name)).toList();
    EntityQuery.Row row = query(type, scopes).withKeys(List.of(key)).rows(fields, 0, 1).get(0);
    return fields.stream()
        .map(it -> String.join("|", it.texts(row.values().get(it))))
        .collect(joining(";"));
  }
}
