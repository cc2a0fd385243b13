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
import dev.dewar.testing.CliRunner;
import dev.dewar.testing.TestClient;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No name, visibility, proxy or value makes an entity wrong, on any database. */
@Timeout(120)
abstract class EntityContract {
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

  @Entity(name = "User")
  static class LaterUser {
    @Id @GeneratedValue Long id;
    String name;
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

  @TempDir Path folder;
  @AutoClose Dewar app = new Dewar(getClass());
  private final Database database = new Database(User.class, Key.class, Keeper.class);
  final TestClient client = new TestClient(app);

  /** Settings for a database that is empty, and that lasts until the end of the test. */
  abstract Map<String, String> lasting() throws Exception;

  abstract Map<String, Object> temporary();

  @BeforeEach
  void install() {
    app.config().putAll(temporary()).put("PROPAGATE_EXCEPTIONS", false);
    app.install(database);
    app.views(new Views());
  }

  private static User user(String email) {
    var user = new User();
    user.emailAddress = email;
    user.name = "Ada";
    return user;
  }

  private static int addKey() {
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
          assertThat(
                  db().paginate(
                          db().session().createQuery("select distinct" + query, Key.class), 1, 5)
                      .total())
              .isEqualTo(1);
        });
  }

  @Test
  void aSecondDraftDoesNotApplyTheFirst() throws Exception {
    command(Map.of(), List.of(User.class), "db migrate");
    assertThat(command(Map.of(), List.of(User.class), "db migrate").err())
        .contains("V1__x.sql is a draft");
  }

  @Test
  void aProxyIsWrittenAsItsEntity() throws Exception {
    app.runInContext(EntityContract::addKey);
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
    app.runInContext(EntityContract::addKey);
    assertThat(client.get("/keys/" + id).status()).isEqualTo(status);
  }

  @Test
  void aTextThatIsTooLongIsA400() {
    var answer = client.post("/users?email=" + "a".repeat(256));
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.text()).contains("too long");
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
    app.errorHandler(org.hibernate.exception.ConstraintViolationException.class, error -> "mine");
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

  CliRunner.Result command(Map<String, String> settings, List<Class<?>> entities, String line)
      throws IOException {
    ClassLoader outer = Thread.currentThread().getContextClassLoader();
    try (var project = new URLClassLoader(new URL[] {folder.toUri().toURL()}, outer);
        var other = new Dewar(getClass())) {
      Thread.currentThread().setContextClassLoader(project);
      other.config().put("INSTANCE_PATH", folder.resolve("instance").toString()).putAll(settings);
      other.install(new Database(entities.toArray(Class<?>[]::new)));
      other.command("key", "", EntityContract::addKey);
      other.command(
          "article",
          "",
          () -> {
            var article = new Article();
            article.fans.add(user(UUID.randomUUID().toString()));
            db().transaction(
                    () ->
                        Stream.concat(article.fans.stream(), Stream.of(article))
                            .forEach(db().session()::persist));
          });
      String[] words = line.replace("migrate", "migrate -m x --resources " + folder).split(" ", -1);
      return new CliRunner(other).invoke(words[0], Arrays.copyOfRange(words, 1, words.length));
    } finally {
      Thread.currentThread().setContextClassLoader(outer);
    }
  }

  private Path migration(String name) throws IOException {
    return Files.createDirectories(folder.resolve("db/migration")).resolve(name);
  }

  @Test
  void aDraftFromH2WithKeywordsRunsHereAndLeavesNothingToDraft() throws Exception {
    List<Class<?>> entities = List.of(User.class, Key.class, Keeper.class);
    Map<String, String> here = lasting();
    command(Map.of("INSTANCE_PATH", folder.resolve("h2").toString()), entities, "db migrate");
    assertThat(migration("V1__x.sql")).content(UTF_8).doesNotContainPattern("\"\\w*[A-Z]");
    assertThat(command(here, entities, "db upgrade").err()).isEmpty();
    assertThat(command(here, entities, "key").status()).isZero();
    assertThat(command(here, entities, "db migrate").out()).contains("nothing was written");
  }

  @Test
  void theStatementThatADraftOffersForAnUnusedColumnRuns() throws Exception {
    Map<String, String> here = lasting();
    command(here, List.of(User.class), "db migrate");
    command(here, List.of(User.class), "db upgrade");
    command(here, List.of(LaterUser.class), "db migrate");
    Files.writeString(
        migration("V2__x.sql"),
        Files.readString(migration("V2__x.sql")).replace("-- alter", "alter"));
    assertThat(command(here, List.of(LaterUser.class), "db upgrade").err()).isEmpty();
    assertThat(command(here, List.of(LaterUser.class), "db migrate").out())
        .contains("nothing was written");
  }

  @Test
  void aSchemaWithTheQuotedNamesOfTheFirstVersionStillOpens() throws Exception {
    Files.writeString(
        migration("V1__first.sql"),
        """
        create table article (id bigint not null, primary key (id));
        create table "Article_User" (article_id bigint not null, "fans_id" bigint not null, primary key (article_id, "fans_id"));
        create table "user" (id bigint not null, email_address varchar(255) unique, name varchar(255), primary key (id));
        create sequence article_seq start with 1 increment by 50;
        create sequence user_seq start with 1 increment by 50;
        alter table "Article_User" add foreign key (fans_id) references "user";
        alter table "Article_User" add foreign key (article_id) references article;
        """);
    List<Class<?>> entities = List.of(User.class, Article.class);
    Map<String, String> here = lasting();
    command(here, entities, "db upgrade");
    assertThat(command(here, entities, "article").err()).isEmpty();
    assertThat(command(here, entities, "db migrate").out()).contains("nothing was written");
  }

  @Test
  void debugModeLeavesADraftAloneUntilItIsAccepted() throws Exception {
    var debug = new HashMap<>(lasting());
    debug.putAll(Map.of("DEBUG", "true", "DATABASE_AUTO_UPGRADE", "true"));
    List<Class<?>> entities = List.of(User.class, Article.class);
    command(debug, entities, "db migrate");
    assertThat(command(debug, entities, "article").err())
        .contains("V1__x.sql is a draft", "db upgrade");
    Files.writeString(
        migration("V1__x.sql"), "-- Read.\n" + Files.readString(migration("V1__x.sql")));
    command(debug, entities, "db upgrade");
    Files.writeString(migration("V2__by_hand.sql"), "delete from article;");
    assertThat(command(debug, entities, "article").err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, -- é, Save it as UTF-8",
    "UTF-16, select 1, Save it as UTF-8",
    "UTF-16LE, select 1, Save it as UTF-8",
    "UTF-16, ' ', Save it as UTF-8",
    "UTF-8, '\uFEFF', is empty"
  })
  void anEncodingGetsNoMigrationPastAGuard(String encoding, String sql, String advice)
      throws Exception {
    Files.writeString(migration("V1__typed.sql"), sql, Charset.forName(encoding));
    assertThat(command(lasting(), List.of(), "db upgrade").err())
        .contains("V1__typed.sql", advice)
        .doesNotContain("repair");
  }
}
