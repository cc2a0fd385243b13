package dev.dewar.admin;

import static dev.dewar.database.Database.db;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.Key;
import dev.dewar.Web;
import dev.dewar.accounts.Accounts;
import dev.dewar.accounts.User;
import dev.dewar.database.Database;
import dev.dewar.forms.Scopes;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrePersist;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.NaturalId;
import org.hibernate.annotations.Subselect;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Mappings and options that are each right by themselves, and meet in ways that are easy to miss.
 */
class OddMappingsTest {
  @Entity(name = "Doc")
  static class Doc {
    @Id Integer id;
    String title;
    boolean locked;
  }

  @Entity(name = "Contract")
  static class Contract extends Doc {
    Integer salary;
  }

  @Entity(name = "Crate")
  static class Crate {
    @Id Integer id;
    Integer team;

    @OneToMany(cascade = CascadeType.ALL)
    @JoinColumn
    Set<Part> parts = Set.of();

    @ManyToMany @OrderColumn List<Doc> route = List.of();
  }

  @Entity(name = "Part")
  static class Part {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Integer id;

    String name;

    @OneToMany(mappedBy = "part", cascade = CascadeType.ALL)
    List<Screw> screws = new ArrayList<>();

    @Override
    public boolean equals(Object other) {
      return other instanceof Part part && Objects.equals(id, part.id);
    }

    @Override
    public int hashCode() {
      return 1;
    }

    @Override
    public String toString() {
      return "Part(name=" + name + ", screws=" + screws + ")";
    }
  }

  @Entity(name = "Screw")
  static class Screw {
    @Id Integer id;
    @ManyToOne Part part;
    String password2;
    String accesstoken;
    Instant createdAt;
    @NotNull Instant due;

    @PrePersist
    void stamp() {
      createdAt = Instant.EPOCH;
    }

    @Override
    public String toString() {
      return "Screw(part=" + part + ")";
    }
  }

  @Entity(name = "Country")
  static class Country {
    @Id Integer id;
    @NaturalId String code;
  }

  @Entity(name = "City")
  static class City {
    @Id Integer id;

    @ManyToOne
    @JoinColumn(referencedColumnName = "code")
    Country country;
  }

  @Entity(name = "Street")
  static class Street {
    @Id Integer id;
    @ManyToOne City city;
  }

  @Entity(name = "Total")
  @Immutable
  @Subselect("select 1 as id")
  static class Total {
    @Id Integer id;
  }

  @AutoClose private final Dewar app = new Dewar(OddMappingsTest.class);
  private final Admin admin;
  private final Browser browser = new Browser(app, "");

  OddMappingsTest() {
    app.config().put("TESTING", true).put("SECRET_KEY", "test");
    app.install(
        new Database(
                Doc.class,
                Contract.class,
                Crate.class,
                Part.class,
                Screw.class,
                Country.class,
                City.class,
                Street.class,
                Total.class)
            .hibernate("hibernate.generate_statistics", "true")
            .hibernate("hibernate.session.events.log", "false"));
    admin = app.install(new Admin(view -> view));
  }

  private <T> T inTransaction(Supplier<T> code) {
    var context = app.appContext();
    try (context) {
      return db().transaction(code::get);
    }
  }

  private void run(String sql) {
    inTransaction(() -> db().jdbc(connection -> connection.createStatement().execute(sql)));
  }

  private List<String> stored(String hql) {
    return inTransaction(
        () ->
            db().session().createSelectionQuery(hql, Object.class).list().stream()
                .map(String::valueOf)
                .toList());
  }

  private void storeDocs() {
    run(
        "insert into doc (dtype, id, title, locked, salary) values ('Doc', 1, 'Plain', false,"
            + " null), ('Contract', 2, 'Pay', true, 9)");
  }

  private void storeCrates() {
    run(
        "insert into crate (id, team) values (1, 1), (2, 2); insert into part (id, name, parts_id)"
            + " values (7, 'Mine', 1), (8, 'Theirs', 2)");
  }

  @Test
  void aSubclassThatIsClosedIsNotOpenThroughItsParent() {
    admin.add(Doc.class);
    admin.add(Contract.class).allow(Right.VIEW, () -> false);
    admin.add(Crate.class);
    storeDocs();
    assertThat(browser.open("/admin/doc/").rows()).containsExactly("Plain");
    assertThat(browser.open("/admin/doc/2/").status()).isEqualTo(404);
    assertThat(browser.open("/admin/doc/export").response.text()).doesNotContain("Pay");
    assertThat(browser.open("/admin/doc/new?type=Contract").page.select("[name=salary]")).isEmpty();
    assertThat(browser.upload("doc", "id,type\n3,Contract").text())
        .contains("do not have the right");
    assertThat(browser.open("/admin/crate/new").search("route", "").text())
        .contains("Plain")
        .doesNotContain("Pay");
  }

  @Test
  void aParentsRulesHoldOnItsSubclassesPages() {
    admin
        .add(Doc.class)
        .allowRow(Right.EDIT, doc -> !doc.locked)
        .allowRow(Right.DELETE, doc -> !doc.locked);
    admin.add(Contract.class);
    storeDocs();
    assertThat(browser.open("/admin/contract/2/edit").status()).isEqualTo(403);
    assertThat(browser.open("/admin/doc/").tick("key", "Pay").press("Delete").text())
        .contains("This cannot be deleted.");
  }

  @Test
  void aSubclassesFieldsAndHooksHoldOnItsParentsPages() {
    admin.add(Doc.class);
    admin.add(Contract.class).edit("title").beforeSave(contract -> contract.title += "!");
    storeDocs();
    assertThat(browser.open("/admin/doc/2/edit").page.select("[name=salary]")).isEmpty();
    browser.fill("title", "Raise").press("Save");
    assertThat(stored("select title from Contract")).containsExactly("Raise!");
    assertThat(browser.upload("doc", "id,salary\n2,99").text())
        .contains("Salary: You do not have the right");
  }

  @Test
  void aFilterNamesNoChildOfAnotherScope() {
    admin
        .scopes(new Scopes().equal(Crate.class, "team", () -> 1).shared(Doc.class, Screw.class))
        .add(Crate.class)
        .inline("parts");
    storeCrates();
    assertThat(browser.open("/admin/crate/?is.parts=8").response.text()).doesNotContain("Theirs");
  }

  @Test
  void theChildrenOfASharedRowNeedAScopeOfTheirOwn() {
    admin
        .scopes(new Scopes().equal(Crate.class, "team", () -> 1).shared(Part.class))
        .add(Part.class);
    assertThatThrownBy(app::start).hasMessageContaining("Screw is reached as Part.screws");
  }

  @Test
  void aRowThatMayNotBeViewedIsNotNamedForItsId() {
    admin.add(Doc.class).allow(Right.VIEW, () -> false);
    admin.add(Crate.class).filter("route");
    storeDocs();
    assertThat(browser.open("/admin/crate/?is.route=1").response.text()).doesNotContain("Plain");
    browser
        .open("/admin/crate/new")
        .page
        .select("form.editor")
        .append("<input name=route value=1>");
    assertThat(browser.press("Save").response.text()).doesNotContain("Plain");
  }

  @Test
  void scopesThatShareSomeValuesHaveHistoriesOfTheirOwn() {
    var team = new AtomicInteger(1);
    admin
        .scopes(
            new Scopes()
                .where(
                    Doc.class,
                    "e.id >= ?1 and e.id <= ?2 and e.id = ?3",
                    () -> 1,
                    () -> 2,
                    team::get))
        .add(Doc.class);
    storeDocs();
    browser.open("/admin/doc/1/edit").fill("title", "Private").press("Save");
    team.set(2);
    assertThat(browser.open("/admin/-/history").text()).doesNotContain("Private");
  }

  @Test
  void newChildrenThatEqualEachOtherAllJoinTheirParent() {
    admin.add(Crate.class).inline("parts");
    browser
        .open("/admin/crate/new")
        .press("Add another")
        .fill("id", "1", "parts-0-name", "A", "parts-1-name", "B")
        .press("Save");
    assertThat(stored("select p.name from Crate c join c.parts p order by 1"))
        .containsExactly("A", "B");
  }

  @Test
  void aChildsDeletionShowsFirstWhatGoesWithIt() {
    admin.add(Crate.class).inline("parts");
    storeCrates();
    run("insert into screw (id, part_id, due) values (5, 7, now())");
    browser.open("/admin/crate/1/edit").fill("parts-0-_delete", "on").press("Save");
    assertThat(browser.text()).contains("More goes with what you delete.", "Screw (1)");
    assertThat(stored("select id from Screw")).hasSize(1);
    browser.press("Save");
    assertThat(stored("select id from Screw")).isEmpty();
  }

  @Test
  void aChildIsNotTakenFromAnotherParent() {
    admin.add(Crate.class);
    storeCrates();
    run("insert into part (id, name) values (9, 'Loose')");
    assertThat(browser.open("/admin/crate/1/edit").search("parts", "").text())
        .contains("Loose")
        .doesNotContain("Theirs");
    assertThat(browser.upload("crate", "id,parts\n1,7|8").status()).isEqualTo(422);
  }

  @Test
  void anOrderedListKeepsItsRepeats() {
    admin.add(Crate.class);
    storeDocs();
    run("insert into doc (dtype, id, title, locked) values ('Doc', 3, 'Third', false)");
    browser
        .upload("crate", "id,route\n1,1|2|1")
        .press("Import")
        .open("/admin/crate/1/edit")
        .pick("route", "third", "Third")
        .press("Save");
    assertThat(stored("select d.id from Crate c join c.route d order by index(d)"))
        .containsExactly("1", "2", "1", "3");
  }

  @Test
  void anImportDoesNotTakeAnIdThatItHasJustMadeForAStoredOne() {
    admin.add(Part.class);
    assertThat(browser.upload("part", "id,name\n,New\n1,Stale").texts(".bad-rows li"))
        .singleElement()
        .asString()
        .startsWith("Line 3 No row has this id.");
  }

  @Test
  void anImportLeavesTheRequestsOwnEntitiesInItsSession() {
    var own = Key.<Doc>named("the user");
    app.beforeRequest(
        request -> {
          Web.g().put(own, db().session().find(Doc.class, 1));
          return null;
        });
    admin
        .add(Country.class)
        .allowRow(Right.CREATE, country -> db().session().contains(Web.g().get(own)));
    storeDocs();
    String rows =
        IntStream.range(0, 45).mapToObj(id -> id + ",c" + id).collect(Collectors.joining("\n"));
    assertThat(browser.upload("country", "id,code\n" + rows).texts(".tile")).startsWith("Added 45");
  }

  @Test
  void rowsWhoseTextsListEachOtherAreCalledByTheirNames() {
    admin.add(Part.class);
    admin.add(Screw.class);
    storeCrates();
    run(
        "insert into screw (id, part_id, due, password2, accesstoken) values (5, 7, now(),"
            + " 'SECRET', 'SECRET')");
    assertThat(browser.open("/admin/part/7/").texts("h1")).containsExactly("Mine");
    assertThat(browser.follow("Screw 5").response.text()).doesNotContain("SECRET");
  }

  @Test
  void aCallbacksStampIsNotAskedForButAnotherTimeIs() {
    admin.add(Screw.class);
    assertThat(browser.open("/admin/screw/new").page.select("[name=createdAt]")).isEmpty();
    assertThat(browser.fill("id", "1").press("Save").texts("[role=alert] li"))
        .containsExactly("Due: This field is required.");
  }

  @Test
  void aReferenceToANaturalIdBehindAnotherCostsNoQueryForEachRow() {
    admin.add(Street.class);
    run(
        "insert into country (id, code) select x, x from system_range(1, 30) r (x); insert into"
            + " city (id, country_code) select x, x from system_range(1, 30) r (x); insert into"
            + " street (id, city_id) select x, x from system_range(1, 30) r (x)");
    var statistics = inTransaction(() -> db().session().getSessionFactory().getStatistics());
    statistics.clear();
    assertThat(browser.open("/admin/street/").rows()).hasSize(30);
    assertThat(statistics.getPrepareStatementCount()).isLessThan(6);
  }

  @Test
  void anExportOutlastsRowsThatSuddenlyHaveManyItems() {
    admin.add(Crate.class).export("id", "route");
    storeDocs();
    run(
        "insert into crate (id) select x from system_range(1, 2300) r (x); insert into crate_doc"
            + " (crate_id, route_id, route_order) select c.x, 1, n.x from system_range(221, 2300)"
            + " c (x), system_range(0, 50) n (x)");
    assertThat(browser.client.get("/admin/crate/export").text().lines()).hasSize(2301);
  }

  @Test
  void aViewIsOnlyRead() {
    admin.add(Total.class);
    assertThat(browser.open("/admin/total/").texts("main .button, main form.selection button"))
        .containsExactly("Export");
  }

  @Test
  void theUsersOfAccountsAreStoredAsALoginLooksForThem() {
    app.install(new Accounts());
    admin.add(User.class);
    browser
        .open("/admin/user/new")
        .fill("email", "Ann@Example.test", "roles", "admin")
        .press("Save")
        .follow("ann@example.test")
        .follow("Edit")
        .fill("roles", "")
        .press("Save");
    assertThat(stored("select concat(email, '|', roles) from User"))
        .containsExactly("ann@example.test|");
    assertThat(
            browser.open("/admin/user/new").fill("email", "ANN@example.test").press("Save").text())
        .contains("Email: This is already taken.");
  }
}
