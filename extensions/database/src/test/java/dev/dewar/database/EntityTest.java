package dev.dewar.database;

import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.dewar.Dewar;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Query;
import dev.dewar.testing.TestClient;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.exception.ConstraintViolationException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No name, visibility, proxy or value makes an entity wrong, on any database. */
@Timeout(120)
@ParameterizedClass
@MethodSource(Servers.ALL)
class EntityTest {
  @Parameter Servers server;

  @Entity(name = "User")
  static class User {
    @Id @GeneratedValue Long id;

    @Column(unique = true)
    String emailAddress;

    String name;
  }

  @Entity(name = "Key")
  @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"user_id", "key"}))
  static class Key {
    @Id @GeneratedValue Integer id;
    String key = "k";
    int limit = 1;
    int offset = 2;
    int rownum = 3;
    int analyse = 4;
    String currentUser = "me";
    LocalDate day = LocalDate.of(1582, 10, 10);
    LocalDateTime local = LocalDateTime.parse("2027-03-28T02:30");
    Instant at = Instant.parse("2027-10-31T00:30:00Z");
    ZonedDateTime zoned = at.atZone(ZoneOffset.UTC);
    OffsetDateTime offsetTime = at.atOffset(ZoneOffset.UTC);
    LocalTime time = LocalTime.of(2, 30);
    LocalDate noDay;
    LocalDateTime noMoment;

    @ManyToOne(fetch = FetchType.LAZY)
    User user;

    @ManyToOne(fetch = FetchType.LAZY)
    Keeper keeper;

    @ManyToMany Set<User> readers = new HashSet<>();
    @ElementCollection List<String> values = new ArrayList<>();
  }

  @Entity(name = "Article")
  static class Article {
    @Id @GeneratedValue Long id;
    @ManyToMany Set<User> fans = new HashSet<>();
  }

  record Hiding(@JsonIgnoreProperties("name") Keeper keeper) {}

  static class Views {
    @Post("/users")
    @Transactional
    void add(@Query String email) {
      db().session().persist(user(email));
    }

    @Get("/keys/<id>")
    String key(String id) {
      return db().getOr404(Key.class, id.matches("\\d{1,18}") ? (Object) Long.valueOf(id) : id).key;
    }

    @Get("/keepers/<int:id>")
    Keeper keeper(int id) {
      return db().session().getReference(Keeper.class, id);
    }

    @Get("/search")
    List<Long> search(@Query String name) {
      return db().session()
          .createQuery("select id from User where name = :name", Long.class)
          .setParameter("name", name)
          .list();
    }
  }

  @AutoClose Dewar app = new Dewar(getClass());
  private final Database database = new Database(User.class, Key.class, Keeper.class);
  final TestClient client = new TestClient(app);

  @BeforeEach
  void install() {
    app.config().putAll(server.temporary()).put("PROPAGATE_EXCEPTIONS", false);
    app.install(database);
    app.views(new Views());
  }

  static User user(String email) {
    var user = new User();
    user.emailAddress = email;
    user.name = "Ada";
    return user;
  }

  static int addKey() {
    var key = new Key();
    key.user = user("a@a.test");
    key.keeper = new Keeper(1, "Bo");
    key.readers.add(key.user);
    key.values.add("v");
    db().transaction(() -> List.of(key.user, key.keeper, key).forEach(db().session()::persist));
    db().session().clear();
    return key.id;
  }

  @Test
  void aKeywordServesAsAnyName() throws Exception {
    app.runInContext(
        () -> {
          Key key = db().getOr404(Key.class, addKey());
          assertThat(
                  List.of(
                      key.key,
                      key.limit,
                      key.offset,
                      key.rownum,
                      key.analyse,
                      key.currentUser,
                      key.readers.size(),
                      key.values.get(0)))
              .containsExactly("k", 1, 2, 3, 4, "me", 1, "v");
          assertThat(
                  db().session()
                      .createNativeQuery("select count(*) from key_user", Long.class)
                      .list())
              .containsExactly(1L);
        });
  }

  @Test
  void aFieldBehindALazyReferenceCanBeReadAndWritten() throws Exception {
    app.runInContext(
        () -> {
          int id = addKey();
          db().transaction(() -> db().getOr404(Key.class, id).user.name += "!");
          db().session().clear();
          assertThat(db().getOr404(Key.class, id).user.name).isEqualTo("Ada!");
        });
  }

  @Test
  void aReferenceToAClassWithPrivateFieldsStaysLazy() throws Exception {
    app.runInContext(
        () ->
            assertThat(Hibernate.isInitialized(db().getOr404(Key.class, addKey()).keeper))
                .isFalse());
  }

  @Test
  void whatAPropertyHidesOfItsEntityItHidesOfAProxy() throws Exception {
    app.runInContext(
        () ->
            assertThat(app.json().write(new Hiding(db().getOr404(Key.class, addKey()).keeper)))
                .asString(UTF_8)
                .isEqualTo("{\"keeper\":{}}"));
  }

  @Test
  void aTimeIsStoredAsItIsWhateverTheServersZone() throws Exception {
    TimeZone usual = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/Paris"));
    try {
      app.runInContext(
          () ->
              assertThat(db().getOr404(Key.class, addKey()))
                  .usingRecursiveComparison()
                  .comparingOnlyFields("day", "local", "at", "zoned", "offsetTime", "time")
                  .isEqualTo(new Key()));
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  @Test
  void aQueryComparesAndComputesLocalTimes() throws Exception {
    app.runInContext(
        () -> {
          addKey();
          var stored = new Key();
          assertThat(
                  db().session()
                      .createQuery(
                          "select k.local + 1 day from Key k where k.local = :local and k.day in"
                              + " :days and k.day < local date and k.day < k.local and"
                              + " year(k.local) = 2027",
                          LocalDateTime.class)
                      .setParameter("local", stored.local)
                      .setParameter("days", List.of(stored.day))
                      .list())
              .containsExactly(stored.local.plusDays(1));
        });
  }

  @Test
  void pagesOfAJoinThatRepeatsAnEntityAreRefused() throws Exception {
    app.runInContext(
        () -> {
          int id = addKey();
          db().transaction(() -> db().getOr404(Key.class, id).values.add("w"));
          String query = " k from Key k join k.values v order by k.id";
          assertThatThrownBy(
                  () ->
                      db().paginate(db().session().createQuery("select" + query, Key.class), 1, 5))
              .hasMessageContaining("select distinct");
          assertThatThrownBy(
                  () ->
                      db().paginate(
                              db().session()
                                  .createQuery(
                                      "from Key k join fetch k.values order by k.id", Key.class),
                              1,
                              1))
              .hasMessageContaining("select distinct");
          assertThatThrownBy(
                  () -> db().slice(db().session().createQuery("select" + query, Key.class), 1, 5))
              .hasMessageContaining("select distinct");
          assertThat(
                  db().paginate(
                          db().session().createQuery("select distinct" + query, Key.class), 1, 5)
                      .total())
              .isEqualTo(1);
        });
  }

  @Test
  void aProxyIsWrittenAsItsEntity() throws Exception {
    app.runInContext(EntityTest::addKey);
    assertThat(client.get("/keepers/1").text()).isEqualTo("{\"name\":\"Bo\"}");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 200",
    "9999999999, 404",
    "4294967297, 404",
    "99999999999999999999999, 404",
    "abc, 404",
    "1e0, 404"
  })
  void anIdThatNoRowCanHaveIsA404(String id, int status) throws Exception {
    app.runInContext(EntityTest::addKey);
    assertThat(client.get("/keys/" + id).status()).isEqualTo(status);
  }

  @Test
  void aTextThatIsTooLongIsNeverCut() {
    var answer = client.post("/users?email=" + "a".repeat(256));
    // SQLite keeps a text whole, whatever its column's length.
    assertThat(answer.status()).isEqualTo(server == Servers.SQLITE ? 204 : 400);
    assertThat(answer.text()).contains(server == Servers.SQLITE ? "" : "too long");
  }

  @Test
  void aDuplicateIsA409ThatNamesTheField() {
    client.post("/users?email=a)%20ON%20x.y(name)=(");
    assertThat(client.post("/users?email=a)%20ON%20x.y(name)=(").status()).isEqualTo(500);
    database.conflictOnDuplicate();
    var answer =
        client.post(
            "/users?email=a)%20ON%20x.y(name)=(",
            request -> request.header("Accept", "application/json"));
    assertThat(answer.status()).isEqualTo(409);
    assertThat(answer.text())
        .contains("[{\"field\":\"emailAddress\",\"message\":\"is already taken\"}]");
  }

  @Test
  void theAppsOwnHandlerStillGetsADuplicate() {
    database.conflictOnDuplicate();
    app.errorHandler(ConstraintViolationException.class, error -> "mine");
    client.post("/users?email=a");
    assertThat(client.post("/users?email=a").text()).isEqualTo("mine");
  }

  @Test
  void aDuplicateOverAReferenceAndAValueIsAnErrorOfTheValue() throws Exception {
    app.runInContext(
        () -> {
          var twin = new Key();
          twin.user = db().getOr404(Key.class, addKey()).user;
          var errors = new HashMap<String, String>();
          assertThat(db().unlessDuplicate(errors::put, () -> db().session().persist(twin)))
              .isFalse();
          assertThat(errors).isEqualTo(Map.of("key", "This is already taken."));
          assertThat(db().unlessDuplicate(errors::put, () -> db().session().persist(user("b"))))
              .isTrue();
        });
  }

  @Test
  void anEntityTellsItsUniqueKeys() throws Exception {
    app.runInContext(
        () ->
            assertThat(db().uniqueKeys(Key.class))
                .containsExactlyInAnyOrder(List.of("id"), List.of("key", "user")));
  }

  @Test
  void idsThatARollbackGaveBackAreNotTakenTwice() throws Exception {
    app.runInContext(
        () -> {
          assertThatThrownBy(
                  () ->
                      db().transaction(
                              () -> {
                                IntStream.range(0, 60)
                                    .forEach(n -> db().session().persist(user("lost" + n)));
                                throw new IOException();
                              }))
              .isInstanceOf(IOException.class);
          db().transaction(
                  () ->
                      IntStream.range(0, 200)
                          .forEach(n -> db().session().persist(user("kept" + n))));
          assertThat(db().session().createQuery("from User", User.class).getResultCount())
              .isEqualTo(200);
        });
  }

  @Entity(name = "Animal")
  @Inheritance(strategy = InheritanceType.JOINED)
  static class Animal {
    @Id Integer id;
    String name;
  }

  @Entity(name = "Bird")
  static class Bird extends Animal {
    int eggs;
  }

  @Test
  void aBulkChangeOfJoinedTablesReachesOnlyItsOwnRows(@TempDir Path folder) throws Exception {
    var site = new Site(server, folder).with(Animal.class, Bird.class);
    site.evolve();
    site.use(
        () ->
            db().transaction(
                    () -> {
                      for (int id = 1; id <= 3; id++) {
                        var bird = new Bird();
                        bird.id = id;
                        db().session().persist(bird);
                      }
                      Stream.of(
                              "update Bird set name = 'a', eggs = 1 where id = 1",
                              "update Bird set name = 'b', eggs = 2 where id = 2",
                              "delete Animal where id = 3 and name is null")
                          .forEach(
                              change -> db().session().createMutationQuery(change).executeUpdate());
                      assertThat(
                              db().session()
                                  .createSelectionQuery(
                                      "select name from Bird order by id", String.class)
                                  .list())
                          .containsExactly("a", "b");
                    }));
  }
}
