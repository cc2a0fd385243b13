package dev.dewar.rest;

import static dev.dewar.rest.Calls.errors;
import static dev.dewar.rest.Calls.problem;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ScopeTest extends LibraryTest {
  @Test
  void aRowOfAnotherBranchIsNotFound() {
    String book = create("books", "{'title':'Sealed'}");
    site.branch = "next door";

    problem(client.get(book), 404);
    problem(put(book, "{'title':'B'}"), 404);
    problem(patch(book, "{'title':1}", "If-Match", "\"x\""), 404);
    problem(client.delete(book), 404);
    assertThat(listed("books", "title")).isEmpty();
  }

  @Test
  void aRowOfAnotherBranchCannotBeReferredTo() {
    String author = idOf(create("authors", "{'name':'Ada'}"));
    site.branch = "next door";

    assertThat(errors(post("books", "{'title':'A','author':" + author + "}"), 422))
        .containsExactly("author: There is no row with the id " + author + ".");
  }

  @Test
  void aRowCannotBeGivenToAnotherBranch() {
    problem(post("tag", "{'branch':'other'}"), 422);
    problem(patch(create("tag", "{}"), "{'branch':'other'}"), 422);

    assertThat(listed("tag", "branch")).containsExactly(site.branch);
  }

  @Test
  void linksToHiddenRowsAreNeitherShownNorLost() {
    String own = site.branch;
    String book = create("books", "{'title':'A'}");
    site.branch = Site.HEAD_OFFICE;
    String author = idOf(create("authors", "{'name':'Hidden'}"));
    String tag = idOf(create("tag", "{}"));
    patch(book, "{'author':" + author + ",'tags':[" + tag + "]}");
    site.branch = own;

    assertThat(put(book, "{'title':'B'}").text())
        .contains("\"author\":null,\"author.name\":null,\"tags\":[]");
    assertThat(listed("books?author.name=Hidden", "title")).isEmpty();
    site.branch = Site.HEAD_OFFICE;
    assertThat(client.get(book).text()).contains("Hidden", tag);
  }
}
