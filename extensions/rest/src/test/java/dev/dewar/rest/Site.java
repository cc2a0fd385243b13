package dev.dewar.rest;

import static dev.dewar.Web.abort;
import static dev.dewar.database.Database.db;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.forms.RefusedChange;
import dev.dewar.forms.Scopes;
import dev.dewar.openapi.OpenApi;
import dev.dewar.rest.Library.Author;
import dev.dewar.rest.Library.Book;
import dev.dewar.rest.Library.Card;
import dev.dewar.rest.Library.Copy;
import dev.dewar.rest.Library.Device;
import dev.dewar.rest.Library.Loan;
import dev.dewar.rest.Library.Member;
import dev.dewar.rest.Library.Owned;
import dev.dewar.rest.Library.Sample;
import dev.dewar.rest.Library.Tag;
import dev.dewar.testing.TestClient;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;

/** The library's API on one database, with a client that checks it against its document. */
final class Site implements AutoCloseable {
  /** A user of this branch sees them all. */
  static final String HEAD_OFFICE = "head office";

  final Dewar app = new Dewar(Site.class);
  final List<String> events = new CopyOnWriteArrayList<>();
  final TestClient client;
  volatile String branch = "";

  Site(String url) {
    app.config().put("TESTING", true).put("DATABASE_URL", url).put("DATABASE_TEMPORARY", true);
    app.config().put("DATABASE_MAX_PAGE_SIZE", 25);
    app.install(new Database(Library.ENTITIES).hibernate("hibernate.generate_statistics", "true"));
    var rest = app.install(new Rest(Decorator.PUBLIC));
    rest.scopes(
        new Scopes()
            .equal(Owned.class, "branch", () -> branch)
            .unless(() -> branch.equals(HEAD_OFFICE)));
    rest.add(Author.class)
        .path("authors")
        .readable("name", "address", "books", "version")
        .writable("name", "address", "passwordHash")
        .filter("address.city", "books")
        .deletable();
    addBooks(rest);
    rest.add(Tag.class).readable("name", "branch").writable("name", "branch");
    rest.add(Member.class).readable("name", "loans").writable("login", "name").deletable();
    rest.add(Copy.class).readable("state").writable("id", "state").deletable();
    rest.add(Loan.class).readable("member", "copy").writable("member", "copy").filter("copy");
    rest.add(Card.class).readable("holder", "colour").writable("holder", "colour");
    rest.add(Device.class)
        .readable("label", "inches", "duplex", "bindings")
        .writable("type", "label", "inches", "duplex", "bindings")
        .filter("type", "bindings");
    String[] values =
        "words flag small large price ratio share reference onDay atTime onWall moment zoned lasts page"
            .split(" ", -1);
    rest.add(Sample.class).readable(values).writable(values).filter(values).sortable(values);
    app.install(new OpenApi("Library", "1", "/api"));
    app.errorHandler(404, error -> "<p>Nothing here");
    client = new TestClient(app).checkOpenApi("/api/openapi.json");
  }

  private void addBooks(Rest rest) {
    rest.add(Book.class)
        .path("books")
        .readable("title", "isbn", "pageCount", "binding", "author", "author.name")
        .readable("tags", "chapters", "slug")
        .writable("title", "isbn", "pageCount", "binding", "author", "tags", "chapters")
        .filter("title", "pageCount", "binding", "author", "author.name", "tags")
        .sortable("title", "pageCount", "author.name")
        .deletable()
        .allowEdit(book -> !book.title.equals("Sealed"))
        .allowDelete(book -> !book.title.equals("Kept"))
        .beforeSave(this::beforeSave)
        .afterSave(this::afterSave)
        .beforeDelete(book -> events.add("before delete " + db().session().contains(book)))
        .afterDelete(this::afterDelete);
  }

  private void beforeSave(Book book, boolean isNew) {
    events.add("before save, new " + isNew + ", id " + (book.id != null));
    if (Integer.valueOf(13).equals(book.pageCount)) {
      throw new RefusedChange("pageCount", "That brings bad luck.");
    }
    book.slug = book.title.toLowerCase(Locale.ROOT);
  }

  private void afterSave(Book book, boolean isNew) {
    events.add("after save, new " + isNew + ", id " + (book.id != null));
    if (book.title.equals("Unpaid")) {
      throw abort(402);
    }
  }

  private void afterDelete(Book book) {
    events.add("after delete " + db().session().contains(book));
    if (book.title.equals("Missed")) {
      throw new RefusedChange("", "It would be missed.");
    }
  }

  @Override
  public void close() {
    app.close();
  }
}
