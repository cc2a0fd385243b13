package dev.dewar.endtoend;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.dewar.database.Database.db;

import dev.dewar.Dewar;
import dev.dewar.Web;
import dev.dewar.database.Database;
import dev.dewar.toolbar.Toolbar;
import dev.dewar.toolkit.http.Folder;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ToolbarInChromiumTest {
  @Entity(name = "Post")
  public static class Post {
    @Id private long id;

    @ManyToOne(fetch = FetchType.LAZY)
    private Author author;

    public Author getAuthor() {
      return author;
    }
  }

  private static final String PAGE =
      "<!doctype html><html lang=en><title>Posts</title><body><main>{% for post in posts %}<p>{{"
          + " post.author.name }}</p>{% endfor %}</main></body></html>";

  @TempDir Path folder;
  @AutoClose private final Dewar app = new Dewar(ToolbarInChromiumTest.class);

  @BeforeEach
  void setUp() throws Exception {
    Shell.save(folder.resolve("templates/posts.html"), PAGE);
    app.config()
        .put("DEBUG", true)
        .put("TESTING", true)
        .put("PORT", 0)
        .put("APPLICATION_ROOT", "/blog");
    app.templateFolder(Folder.of(folder.resolve("templates")));
    app.install(new Database(Author.class, Post.class));
    app.install(new Toolbar());
    app.afterRequest(
        (request, response) -> response.header("Content-Security-Policy", "default-src 'none'"));
    app.get(
        "/",
        request -> {
          app.logger().info("Listing the posts");
          return Web.renderTemplate(
              "posts.html", "posts", db().session().createQuery("from Post", Post.class).list());
        });
    app.runInContext(() -> db().transaction(() -> LongStream.range(0, 4).forEach(this::addPost)));
  }

  private void addPost(long id) {
    var post = new Post();
    post.author = new Author(id);
    post.id = id;
    db().session().persist(post.author);
    db().session().persist(post);
  }

  @Test
  void itLeadsToARepeatedQueryAndRefreshesOnASave() throws Exception {
    String axe = Clerk.axe(folder);
    try (var server = app.serve();
        var chromium = new Visitor("");
        var developer =
            new Clerk(
                chromium.page.context().browser(),
                "http://127.0.0.1:" + server.port() + "/blog",
                true,
                axe)) {
      developer.open("/").audit("bar");
      Shell.save(folder.resolve("templates/posts.html"), PAGE.replace("<p>", "<p>By "));
      developer.see("By Ada");
      var bar = developer.page.locator("#dewar-toolbar a").last();
      assertThat(bar).containsText("5 SQL · N+1");
      bar.click();
      developer
          .see("This query ran 4 times, from ToolbarInChromiumTest.java:")
          .see("(posts.html)")
          .see("Listing the posts")
          .audit("toolbar");
      developer.follow("Latest requests").see("GET /").audit("requests");
      org.assertj.core.api.Assertions.assertThat(developer.faults).isEmpty();
    }
  }
}
