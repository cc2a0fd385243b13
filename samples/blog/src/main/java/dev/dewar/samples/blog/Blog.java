package dev.dewar.samples.blog;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.flash;
import static dev.dewar.Web.g;
import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;

import dev.dewar.Blueprint;
import dev.dewar.Form;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Template;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Response;
import java.sql.SQLException;
import java.util.List;

/** Reading, writing, editing and deleting posts. */
final class Blog {
  record Draft(String title, String body) {}

  @Template("blog/index.html")
  record IndexPage(List<Posts.Entry> posts) {}

  @Template("blog/create.html")
  record CreatePage(Draft draft) {}

  @Template("blog/edit.html")
  record EditPage(Posts.Entry post, Draft draft) {}

  private static final int MAX_TITLE_LENGTH = 200;

  private final Posts posts;

  Blog(Posts posts) {
    this.posts = posts;
  }

  Blueprint blueprint() {
    var blog = new Blueprint("blog", Blog.class);
    blog.views(this);
    return blog;
  }

  @Get("/")
  IndexPage index() throws SQLException {
    return new IndexPage(posts.newestFirst());
  }

  @Get("/api/posts")
  List<Posts.Entry> json() throws SQLException {
    return posts.newestFirst();
  }

  @Get("/create")
  @LoginRequired
  CreatePage create() {
    return new CreatePage(new Draft("", ""));
  }

  @Post("/create")
  @LoginRequired
  Response publish(@Form Draft draft) throws SQLException {
    if (!accept(draft)) {
      return makeResponse(new CreatePage(draft)).status(422);
    }
    posts.add(g().require(Auth.USER).id(), draft.title.strip(), draft.body);
    return done("Your post is published.");
  }

  @Get("/<int:id>/edit")
  @LoginRequired
  EditPage edit(long id) throws SQLException {
    Posts.Entry post = ownPost(id);
    return new EditPage(post, new Draft(post.title(), post.body()));
  }

  @Post("/<int:id>/edit")
  @LoginRequired
  Response save(long id, @Form Draft draft) throws SQLException {
    Posts.Entry post = ownPost(id);
    if (!accept(draft)) {
      return makeResponse(new EditPage(post, draft)).status(422);
    }
    posts.change(id, draft.title.strip(), draft.body);
    return done("Your changes are saved.");
  }

  @Post("/<int:id>/delete")
  @LoginRequired
  Response delete(long id) throws SQLException {
    posts.delete(ownPost(id).id());
    return done("The post is deleted.");
  }

  private Posts.Entry ownPost(long id) throws SQLException {
    Posts.Entry post = posts.find(id).orElseThrow(NotFound::new);
    if (post.authorId() != g().require(Auth.USER).id()) {
      throw abort(403, "Only its author can change a post.");
    }
    return post;
  }

  private static boolean accept(Draft draft) {
    boolean good = !draft.title.isBlank() && draft.title.length() <= MAX_TITLE_LENGTH;
    if (!good) {
      flash("Give the post a title of 1 to " + MAX_TITLE_LENGTH + " characters.", "error");
    }
    return good;
  }

  private static Response done(String message) {
    flash(message);
    return redirect(urlFor(".index"));
  }
}
