package dev.dewar.rest;

import static dev.dewar.rest.Calls.errors;
import static dev.dewar.rest.Calls.json;
import static dev.dewar.rest.Calls.problem;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class IdTest extends LibraryTest {
  @Test
  void anyTextCanBeAnId() {
    for (String login :
        List.of("a/b", "50%", "a b", "a,b", "..", "a?b#c", "~2F", "ü:1", "example.com", "new")) {
      String address = create("library-member", "{'login':'" + login + "'}");

      assertThat(address).doesNotContain("%2F", "%25", "/..");
      assertThat(json(patch(address, "{'name':'x'}")).get("login").asString()).isEqualTo(login);
      assertThat(client.delete(address).status()).isEqualTo(204);
    }
  }

  @Test
  void aCompositeIdIsAnObjectInItsRowAndATextElsewhere() {
    String copy = create("book-copy", "{'id':{'shelf':'A,1','place':2},'state':'new'}");
    create("library-member", "{'login':'borrower'}");

    String loan = create("loan", "{'member':'borrower','copy':'A\\\\,1,2'}");

    assertThat(json(put(copy, "{'state':'worn'}")))
        .isEqualTo(json("{'id':{'shelf':'A,1','place':2},'state':'worn'}"));
    assertThat(read(loan).get("copy").asString()).isEqualTo("A\\,1,2");
    assertThat(listed("loan?copy=A%5C,1,2", "member")).containsExactly("borrower");
    problem(post("book-copy", "{'id':{'shelf':'A,1','place':2}}"), 409);
  }

  @Test
  void aCompositeIdNeedsAllItsParts() {
    assertThat(errors(post("book-copy", "{'id':{'shelf':'B'}}"), 422))
        .containsExactly("id.place: This field is required.");
  }

  @Test
  void anIdCanComeFromAReference() {
    String author = idOf(create("authors", "{'name':'Ada'}"));

    String card = create("card", "{'holder':" + author + ",'colour':'red'}");

    assertThat(card).isEqualTo("/api/card/" + author);
    problem(post("card", "{'holder':" + author + ",'colour':'blue'}"), 409);
    assertThat(json(put(card, client.get(card).text())).get("colour").asString()).isEqualTo("red");
  }

  @Test
  void whatCannotBeAnIdIsNotFound() {
    String author = create("authors", "{'name':'Ada'}");

    for (String address :
        List.of(
            author + ".0",
            "/api/authors/x",
            "/api/authors/" + "9".repeat(30),
            "/api/tag/1",
            "/api/book-copy/A",
            "/api/library-member/~00")) {
      problem(client.get(address), 404);
      problem(patch(address, "{}"), 404);
    }
  }
}
