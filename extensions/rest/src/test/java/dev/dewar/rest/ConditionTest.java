package dev.dewar.rest;

import static dev.dewar.rest.Calls.problem;
import static dev.dewar.rest.Calls.send;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConditionTest extends LibraryTest {
  private String tagOf(String address) {
    return client.get(address).header("ETag");
  }

  private int statusIfNot(String tag, String address) {
    return client.get(address, request -> request.header("If-None-Match", tag)).status();
  }

  @Test
  void whatHasNotChangedIsNotSentAgain() {
    String book = create("books", "{'title':'A'}");

    assertThat(statusIfNot(tagOf(book), book)).isEqualTo(304);
    assertThat(statusIfNot(tagOf("/api/books"), "/api/books")).isEqualTo(304);
  }

  @Test
  void theTagMovesWithAnInverseCollection() {
    String author = create("authors", "{'name':'Ada'}");
    String tag = tagOf(author);

    create("books", "{'title':'A','author':" + idOf(author) + "}");

    assertThat(statusIfNot(tag, author)).isEqualTo(200);
  }

  @Test
  void theTagMovesWithAShownFieldOfAnotherRow() {
    String author = create("authors", "{'name':'Ada'}");
    String book = create("books", "{'title':'A','author':" + idOf(author) + "}");
    String tag = tagOf(book);

    patch(author, "{'name':'Bo'}");

    assertThat(statusIfNot(tag, book)).isEqualTo(200);
  }

  @Test
  void theTagMovesWithTheVersionWhenTheJsonIsTheSameAgain() {
    String book = create("books", "{'title':'A'}");
    String tag = tagOf(book);

    patch(book, "{'title':'B'}");
    patch(book, "{'title':'A'}");

    assertThat(tagOf(book)).isNotEqualTo(tag);
  }

  @Test
  void aStaleIfMatchChangesNothing() {
    String book = create("books", "{'title':'A'}");
    String stale = tagOf(book);
    String fresh = patch(book, "{'title':'B'}", "If-Match", stale).header("ETag");

    problem(patch(book, "{'title':'C'}", "If-Match", stale), 412);
    problem(put(book, "{'title':'C'}", "If-Match", "W/" + fresh), 412);
    problem(put(book, "{'title':'C'}", "If-Match", ""), 412);
    problem(put(book, "{'title':'C'}", "If-None-Match", "*"), 412);
    problem(client.get(book, request -> request.header("If-Match", stale)), 412);
    problem(client.delete(book, request -> request.header("If-Match", stale)), 412);
    assertThat(client.delete(book, request -> request.header("If-Match", fresh)).status())
        .isEqualTo(204);
  }

  @Test
  void aStaleVersionInTheBodyIsAConflict() {
    String author = create("authors", "{'name':'Ada'}");
    String stale = client.get(author).text();
    patch(author, "{'name':'Bo'}");

    problem(put(author, stale), 409);
  }

  @Test
  void ofWritersWithOneTagOnlyOneWins() throws Exception {
    for (String address : List.of(create("authors", "{'name':'Ada'}"), create("tag", "{}"))) {
      String tag = tagOf(address);

      assertThat(
              together(
                  i ->
                      send(
                          new TestClient(site.app),
                          "PATCH",
                          address,
                          "{'name':'N" + i + "'}",
                          "If-Match",
                          tag)))
          .containsExactly(200, 412, 412, 412);
    }
  }

  @Test
  void ofPostsWithOneIdOnlyOneWins() throws Exception {
    assertThat(
            together(
                i ->
                    send(
                        new TestClient(site.app),
                        "POST",
                        "/api/library-member",
                        "{'login':'racer'}")))
        .containsExactly(201, 409, 409, 409);
  }

  private static List<Integer> together(IntFunction<TestResponse> request) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      var statuses = new ArrayList<Integer>();
      for (Future<Integer> status :
          threads.invokeAll(
              IntStream.range(0, 4)
                  .<Callable<Integer>>mapToObj(i -> () -> request.apply(i).status())
                  .toList())) {
        statuses.add(status.get());
      }
      Collections.sort(statuses);
      return statuses;
    } finally {
      threads.shutdown();
    }
  }
}
