package dev.dewar.rest;

import static dev.dewar.rest.Calls.errors;
import static dev.dewar.rest.Calls.json;
import static dev.dewar.rest.Calls.problem;
import static dev.dewar.rest.Calls.send;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.SetupException;
import dev.dewar.database.Database;
import dev.dewar.forms.Scopes;
import dev.dewar.openapi.OpenApi;
import dev.dewar.rest.Library.Author;
import dev.dewar.rest.Library.Book;
import dev.dewar.rest.Library.Tag;
import dev.dewar.testing.CliRunner;
import dev.dewar.testing.TestClient;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetupTest {
  @Entity(name = "Invitation")
  static class Invitation {
    @Id String token;
    String mail;
  }

  @Entity(name = "Person")
  static class Person {
    @Id @GeneratedValue Long id;
    String type;
  }

  @Entity(name = "Director")
  static class Director extends Person {}

  private final Dewar app = new Dewar(SetupTest.class);

  @AfterEach
  void stop() {
    app.close();
  }

  private Rest restOver(Class<?>... entities) {
    app.config().put("TESTING", true);
    app.install(new Database(entities));
    return app.install(new Rest(Decorator.PUBLIC));
  }

  private Rest restOverBooks() {
    return restOver(Book.class, Author.class, Tag.class);
  }

  private void assertStopsWith(String... words) {
    assertThatThrownBy(app::start)
        .isInstanceOf(SetupException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void anEntityWithNoReadableFieldsStopsTheStart() {
    restOverBooks().add(Author.class);

    assertStopsWith(
        "Add .readable(...) with some of \"id\", \"branch\", \"name\", \"address.street\","
            + " \"address.city\", \"books\".");
  }

  @Test
  void aWrongNameIsToldTheNearest() {
    restOverBooks().add(Book.class).readable("title").filter("author.nme");

    assertStopsWith("rest.add(Book.class).filter(...)", "Did you mean 'name'?");
  }

  @Test
  void bytesAreRefused() {
    restOverBooks().add(Book.class).readable("cover");

    assertStopsWith("'cover' holds bytes");
  }

  @Test
  void aMapIsRefused() {
    restOverBooks().add(Book.class).readable("extras");

    assertStopsWith("'extras' holds what has no form in JSON");
  }

  @Test
  void aFieldThatWouldNotBeStoredIsNotWritable() {
    restOverBooks().add(Author.class).readable("name").writable("books");

    assertStopsWith("'books' takes no value");
  }

  @Test
  void aFieldOfAnotherEntityIsNotWritable() {
    restOverBooks().add(Book.class).readable("title").writable("author.name");

    assertStopsWith("'author.name' belongs to another entity");
  }

  @Test
  void aCollectionCannotBeSortedBy() {
    restOverBooks().add(Book.class).readable("title").sortable("tags");

    assertStopsWith("'tags' is of a type that a database cannot sort by");
  }

  @Test
  void anEntityOnAPathNeedsAScope() {
    restOverBooks()
        .scopes(new Scopes().equal(Book.class, "branch", () -> "a"))
        .add(Book.class)
        .readable("title")
        .sortable("author.name");

    assertStopsWith("Author is reached as Book.author");
  }

  @Test
  void anAddedEntityNeedsAScope() {
    restOverBooks()
        .scopes(new Scopes().equal(Book.class, "branch", () -> "a"))
        .add(Tag.class)
        .readable("name");

    assertStopsWith("Tag is reached as /api/tag");
  }

  @Test
  void anIdThatSeemsSecretMustBeNamed() {
    restOver(Invitation.class).add(Invitation.class).readable("mail");

    assertStopsWith("The id 'token' seems to be a secret");
  }

  @Test
  void aClassThatIsNoEntityIsRefused() {
    restOver().add(String.class).readable("length");

    assertStopsWith("String is no entity");
  }

  @Test
  void twoEntitiesCannotShareAPath() {
    Rest rest = restOver();
    rest.add(Book.class);
    rest.add(Tag.class).path("book");

    assertStopsWith("Two entities are served at /api/book");
  }

  @Test
  void anEntityIsAddedAfterTheInstall() {
    assertThatThrownBy(() -> new Rest(Decorator.PUBLIC).add(Book.class))
        .hasMessageContaining("Install the Rest");
  }

  @Test
  void aWriteGuardCannotLiftTheGuardOfTheApi() {
    assertThatThrownBy(() -> restOver().add(Book.class).writeGuard(Decorator.PUBLIC))
        .isInstanceOf(SetupException.class);
  }

  @Test
  void nothingChangesAfterTheStart() {
    RestResource<Person> people = restOver(Person.class).add(Person.class).readable("type");
    app.start();

    assertThatThrownBy(() -> people.readable("id")).hasMessageContaining("after the app started");
  }

  @Test
  void theRoutesAreKnownBeforeTheStart() {
    Rest rest = restOver();
    RestResource<Book> books = rest.add(Book.class);
    assertThat(app.routes()).map(Object::toString).contains("GET /api/book -> rest.book_list");

    books.path("/old-books/");
    rest.urlPrefix("v2/");

    assertThat(app.routes())
        .map(Object::toString)
        .filteredOn(route -> route.contains("rest."))
        .containsExactly(
            "GET /v2/old-books -> rest.old_books_list",
            "GET /v2/old-books/<id> -> rest.old_books_read");
  }

  @Test
  void anAppCanHaveTwoApis() {
    restOver(Person.class).add(Person.class).readable("type");
    app.install(new Rest(Decorator.PUBLIC).urlPrefix("/"))
        .add(Person.class)
        .readable("type")
        .writable("type");
    var client = new TestClient(app);

    problem(send(client, "POST", "/api/person", "{}"), 405);
    assertThat(send(client, "POST", "/person", "{}").header("Location")).isEqualTo("/person/1");
    problem(client.delete("/person/1"), 405);
    assertThat(client.get("/other").mimetype()).isEqualTo("text/html");
  }

  @Test
  void aClientChoosesASubclassOnlyIfThatIsWritable() {
    restOver(Person.class, Director.class).add(Person.class).readable("type").writable("type");
    var client = new TestClient(app);

    assertThat(errors(send(client, "POST", "/api/person", "{'_type':'Director'}"), 422))
        .containsExactly("_type: This must be one of Person.");
    assertThat(json(send(client, "POST", "/api/person", "{'type':'x'}")))
        .isEqualTo(json("{'_type':'Person','id':1,'type':'x'}"));
  }

  @Test
  void aCookieNeedsNoTokenInAnAppWithoutForms() {
    restOver(Person.class).add(Person.class).readable("type").writable("type");

    assertThat(send(new TestClient(app), "POST", "/api/person", "{}", "Cookie", "a=b").status())
        .isEqualTo(201);
  }

  @Test
  void aFailureOfAHookIsAProblem() {
    restOver(Person.class)
        .add(Person.class)
        .readable("type")
        .writable("type")
        .afterSave(
            (person, isNew) -> {
              throw new IllegalStateException("A test's own failure");
            });
    app.config().put("PROPAGATE_EXCEPTIONS", false);
    app.errorHandler(500, error -> "<p>Sorry");

    assertThat(problem(send(new TestClient(app), "POST", "/api/person", "{}"), 500).toString())
        .doesNotContain("own failure");
  }

  @Test
  void theCommandWritesTheDocumentThatIsServed(@TempDir Path folder) throws Exception {
    Rest rest = restOver(Person.class);
    rest.add(Person.class).readable("type").writable("type");
    app.install(
        new OpenApi("People", "1", "/api")
            .amend(
                document ->
                    document.operation("rest_person_list").withObject("/responses").remove("503")));
    Path file = folder.resolve("api.json");

    new CliRunner(app).invoke("openapi", "write", file.toString());

    assertThat(Files.readString(file)).contains("PersonCreate");
    assertThat(json(new TestClient(app).get("/api/openapi.json")).toPrettyString())
        .isEqualToIgnoringWhitespace(Files.readString(file));
  }
}
