package dev.dewar.admin;

import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Decorator;
import dev.dewar.Dewar;
import dev.dewar.SetupException;
import dev.dewar.database.Database;
import dev.dewar.forms.Scopes;
import dev.dewar.i18n.I18n;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SetupTest {
  @Entity(name = "Author")
  static class Author {
    @Id @GeneratedValue Long id;
    String name;
  }

  @Entity(name = "BlogEntry")
  static class Post {
    @Id @GeneratedValue Long id;
    String title;
    String team;
    @ManyToOne Author author;
  }

  @Entity(name = "Invitation")
  static class Invitation {
    @Id String token;
  }

  @AutoClose private final Dewar app = new Dewar(SetupTest.class);
  private final Admin admin = new Admin(view -> view);

  SetupTest() {
    app.config().put("TESTING", true).put("SECRET_KEY", "test");
    app.install(new Database(Author.class, Post.class, Invitation.class));
  }

  private static Arguments wrong(Consumer<Admin> options, String message) {
    return Arguments.of(options, message);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        wrong(
            admin -> admin.add(Post.class).list("titel"),
            "admin.add(Post.class): Post has no attribute 'titel'. Did you mean 'title'?"),
        wrong(admin -> admin.add(Post.class).order("-author.naem"), "Did you mean 'name'?"),
        wrong(admin -> admin.add(Post.class).search("author"), "'author.name'"),
        wrong(
            admin -> admin.add(Post.class).edit("id"),
            "edit(...) cannot take 'id', which is generated"),
        wrong(admin -> admin.add(Post.class).inline("author"), "is neither one-to-many"),
        wrong(admin -> admin.add(Post.class).chart("title"), "is no date"),
        wrong(admin -> admin.add(Post.class).choices("author", "e.famous"), "famous"),
        wrong(admin -> admin.add(String.class), "String is no entity"),
        wrong(admin -> admin.add(Invitation.class), "its id seems to be a secret"),
        wrong(admin -> admin.allow("Histroy", () -> true), "It has [History]"),
        wrong(
            admin ->
                admin.scopes(new Scopes().equal(Post.class, "team", () -> "a")).add(Post.class),
            "Author is reached as Post.author, and has no scope"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeInTheOptionsStopsTheStart(Consumer<Admin> options, String message) {
    options.accept(app.install(admin));
    assertThatThrownBy(app::start).isInstanceOf(SetupException.class).hasMessageContaining(message);
  }

  @Test
  void thereIsNoAdminWithoutAGuard() {
    assertThatThrownBy(() -> new Admin(null)).hasMessageContaining("needs a guard");
    assertThatThrownBy(() -> new Admin(Decorator.PUBLIC)).hasMessageContaining("needs a guard");
  }

  @Test
  void aRuleCannotHideRows() {
    assertThatThrownBy(() -> admin.add(Post.class).allowRow(Right.VIEW, post -> false))
        .hasMessageContaining("scope");
  }

  @Test
  void anOptionAfterTheStartIsRefused() {
    EntityAdmin<Post> posts = app.install(admin).add(Post.class);
    app.start();
    assertThatThrownBy(() -> posts.allow(Right.DELETE, () -> false))
        .hasMessageContaining("has started");
  }

  @Test
  void itNeedsNoLoginsAndLivesUnderAnyPrefix() {
    app.install(admin.urlPrefix("/office")).add(Post.class);
    Browser browser =
        new Browser(app, "")
            .open("/office/blog-entry/")
            .follow("Add")
            .fill("title", "Tea")
            .press("Save");
    assertThat(browser.texts("h1")).containsExactly("Blog entries");
    assertThat(browser.open("/office/-/history").text())
        .contains("Added · Blog entry: Tea Someone");
  }

  @Test
  void aFormNeedsItsToken() {
    app.install(admin).add(Post.class);
    assertThat(
            new Browser(app, "")
                .client
                .post("/admin/blog-entry/new", request -> request.form("title", "x"))
                .status())
        .isEqualTo(400);
  }

  @Test
  void aCardThatFailsLeavesTheDashboardOpen() {
    app.install(admin)
        .card("Text", () -> "<b>")
        .card("Hidden", () -> null)
        .card(
            "Broken",
            () -> {
              throw new IOException("A test's own failure");
            });
    assertThat(new Browser(app, "").open("/admin/").texts(".panels .card"))
        .startsWith("Text <b>", "Broken This card failed. The log says why.");
  }

  @Test
  void anExportThatBreaksOffSaysSoInItsLastLine() throws Exception {
    var isAway = new AtomicBoolean();
    app.install(admin)
        .scopes(
            new Scopes()
                .where(
                    Author.class,
                    "e.id > ?1",
                    () -> Optional.of(0L).filter(id -> !isAway.get()).orElseThrow()))
        .add(Author.class);
    app.runInContext(
        () ->
            db().transaction(
                    () ->
                        IntStream.range(0, 30).forEach(i -> db().session().persist(new Author()))));
    var sent = new ByteArrayOutputStream();
    try (Response export = app.handle(Request.builder("GET", "/admin/author/export").build())) {
      isAway.set(true);
      assertThatThrownBy(() -> export.writeTo(sent)).isInstanceOf(RuntimeException.class);
    }
    assertThat(sent.toString(UTF_8).lines())
        .hasSize(22)
        .last()
        .asString()
        .contains("This file is not whole.");
  }

  @Test
  void thePagesAreInTheUsersLanguage() {
    app.config().put("LANGUAGES", "en,de");
    app.install(new I18n());
    app.install(admin).add(Post.class);
    assertThat(
            new Browser(app, "")
                .client
                .get("/admin/blog-entry/", request -> request.header("Accept-Language", "de"))
                .text())
        .contains("Hinzufügen", "lang=\"de\"");
  }
}
