package dev.dewar.rest;

import static dev.dewar.database.Database.db;
import static dev.dewar.rest.Calls.errors;
import static dev.dewar.rest.Calls.json;
import static dev.dewar.rest.Calls.problem;
import static dev.dewar.rest.Calls.send;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.rest.Library.Author;
import dev.dewar.testing.TestResponse;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class WritingTest extends LibraryTest {
  @Test
  void aNewRowIsAnsweredAsALaterReadGivesIt() {
    String author = idOf(create("authors", "{'name':'Ada'}"));
    String tag = idOf(create("tag", "{'name':'old'}"));

    TestResponse made =
        post(
            "books",
            "{'title':'Notes','author':%s,'tags':[%s],'chapters':['B','A','B']}"
                .formatted(author, tag));

    TestResponse later = client.get(made.header("Location"));
    assertThat(made.status()).isEqualTo(201);
    assertThat(made.text()).isEqualTo(later.text());
    assertThat(made.header("ETag")).isEqualTo(later.header("ETag"));
    assertThat(json(made).toString())
        .isEqualTo(
            json("""
            {'id':%s,'title':'Notes','isbn':null,'page_count':null,'binding':'PAPER','author':%s,
             'author.name':'Ada','tags':[%s],'chapters':['B','A','B'],'slug':'notes'}
            """
                    .formatted(json(made).get("id"), author, tag))
                .toString());
  }

  @Test
  void aPostNeverOverwritesARowWithItsId() {
    String address = create("library-member", "{'login':'twice','name':'First'}");

    assertThat(errors(post("library-member", "{'login':'twice','name':'Second'}"), 409))
        .containsExactly("login: This is already taken.");
    assertThat(read(address).get("name").asString()).isEqualTo("First");
  }

  @Test
  void aPostCannotChooseAGeneratedId() {
    String id = idOf(create("authors", "{'id':null,'name':'Ada'}"));

    assertThat(errors(post("authors", "{'id':" + id + ",'name':'Bo'}"), 422))
        .containsExactly("id: This is read-only.");
  }

  @Test
  void aPutToAMissingIdCreatesNothing() {
    problem(put("/api/authors/999999", "{'name':'Ada'}"), 404);
    problem(put("/api/authors/999999", "{'name':'Ada'}"), 404);

    assertThat(listed("authors", "name")).isEmpty();
  }

  @Test
  void aPutClearsWhatItLeavesOut() {
    String author = idOf(create("authors", "{'name':'Ada'}"));
    String book =
        create("books", "{'title':'A','page_count':5,'author':" + author + ",'chapters':['x']}");

    JsonNode replaced = json(put(book, "{'title':'B'}"));

    assertThat(
            Stream.of("page_count", "author", "binding", "chapters")
                .map(name -> replaced.get(name).toString()))
        .containsExactly("null", "null", "null", "[]");
    assertThat(errors(put(book, "{}"), 422)).containsExactly("title: This field is required.");
  }

  @Test
  void theBodyOfAGetCanBePutBack() {
    String author = create("authors", "{'name':'Ada','address':{'city':'Oslo'}}");
    create("books", "{'title':'A','author':" + idOf(author) + "}");
    TestResponse before = client.get(author);

    assertThat(put(author, before.text()).header("ETag")).isEqualTo(before.header("ETag"));
    assertThat(json(put(author, before.text().replace("Ada", "Bo"))).get("version").asInt())
        .isEqualTo(1);
  }

  @Test
  void aPutKeepsAFieldThatNoClientCanRead() throws Exception {
    String author = create("authors", "{'name':'Ada','passwordHash':'h4sh'}");
    long id = read(author).get("id").asLong();

    assertThat(put(author, "{'name':'Bo'}").text())
        .contains("Bo")
        .doesNotContain("h4sh", "password");
    site.app.runInContext(
        () -> assertThat(db().getOr404(Author.class, id).passwordHash).isEqualTo("h4sh"));
  }

  @Test
  void aNullInAPatchClearsThatFieldAlone() {
    String author = idOf(create("authors", "{'name':'Ada'}"));
    String book = create("books", "{'title':'A','page_count':5,'author':" + author + "}");

    assertThat(json(patch(book, "{'page_count':null}")).toString())
        .contains("\"page_count\":null", "\"author\":" + author);
    assertThat(
            json(patch(book, "{'author':null}", "Content-Type", "application/merge-patch+json"))
                .get("author")
                .isNull())
        .isTrue();
    assertThat(errors(patch(book, "{'title':null}"), 422))
        .containsExactly("title: This field is required.");
  }

  @Test
  void aPatchMergesAnEmbeddedValue() {
    String author = create("authors", "{'name':'Ada','address':{'street':'High','city':'Bath'}}");

    assertThat(json(patch(author, "{'address':{'city':'Oslo'}}")).get("address"))
        .isEqualTo(json("{'street':'High','city':'Oslo'}"));
    assertThat(json(patch(author, "{'address':null}")).get("address").isNull()).isTrue();
  }

  @Test
  void aPutReplacesAnEmbeddedValue() {
    String author = create("authors", "{'name':'Ada','address':{'street':'High','city':'Bath'}}");

    assertThat(json(put(author, "{'name':'Ada','address':{'city':'Oslo'}}")).get("address"))
        .isEqualTo(json("{'street':null,'city':'Oslo'}"));
  }

  @Test
  void aPatchReplacesAnArrayAsAWhole() {
    List<String> tags =
        Stream.of("a", "b", "c")
            .map(name -> idOf(create("tag", "{'name':'" + name + "'}")))
            .toList();
    String book =
        create("books", "{'title':'A','chapters':['1','2','3'],'tags':" + tags.subList(0, 2) + "}");

    JsonNode changed =
        json(patch(book, "{'chapters':['3','1'],'tags':" + tags.subList(1, 3) + "}"));

    assertThat(changed.get("chapters")).isEqualTo(json("['3','1']"));
    assertThat(changed.get("tags"))
        .map(JsonNode::toString)
        .containsExactlyInAnyOrderElementsOf(tags.subList(1, 3));
  }

  @Test
  void aNewChildNeverTakesThePlaceOfAnother() {
    String member = create("library-member", "{'login':'parent'}");
    List<String> loans =
        IntStream.range(0, 3).mapToObj(i -> idOf(create("loan", "{'member':'parent'}"))).toList();

    assertThat(
            errors(
                patch(
                    member,
                    "{'loans':[%s,{'copy':null},%s]}".formatted(loans.get(0), loans.get(2))),
                422))
        .containsExactly("loans: This is read-only.");
    assertThat(read(member).get("loans")).map(JsonNode::toString).isEqualTo(loans);
  }

  @Test
  void anIdCannotBeChanged() {
    String member = create("library-member", "{'login':'ann','name':'Ann'}");

    assertThat(errors(patch(member, "{'login':'bob','name':'Bob'}"), 422))
        .containsExactly("login: This is read-only.");
    assertThat(read(member).get("name").asString()).isEqualTo("Ann");
  }

  @Test
  void aHiddenFieldIsAsUnknownAsOneThatIsNotThere() {
    assertThat(
            errors(
                post("authors", "{'name':'A','branch':'x','nme':1,'address':{'doorPassword':'x'}}"),
                422))
        .containsExactly(
            "branch: There is no such property.",
            "nme: There is no such property.",
            "address.doorPassword: There is no such property.");
  }

  @Test
  void aReadOnlyPropertyWithAnotherValueIsNamed() {
    String book = create("books", "{'title':'A'}");

    assertThat(errors(patch(book, "{'slug':'b','author.name':'Bo'}"), 422))
        .containsExactly("author.name: This is read-only.", "slug: This is read-only.");
  }

  @Test
  void brokenConstraintsAreListedByTheirNamesInJson() {
    assertThat(
            errors(
                post(
                    "books",
                    "{'title':'" + "x".repeat(256) + "','page_count':5001,'author':999999}"),
                422))
        .containsExactlyInAnyOrder(
            "title: Enter at most 255 characters.",
            "page_count: Must be less than or equal to 5000.",
            "author: There is no row with the id 999999.");
  }

  @Test
  void aMissingValueIsNamed() {
    assertThat(errors(post("authors", "{}"), 422)).containsExactly("name: This field is required.");
    assertThat(errors(post("books", "{}"), 422)).containsExactly("title: This field is required.");
  }

  @Test
  void aDuplicateIsAConflict() {
    create("books", "{'title':'A','isbn':'1'}");

    assertThat(errors(patch(create("books", "{'title':'B'}"), "{'isbn':'1'}"), 409))
        .containsExactly("isbn: This is already taken.");
  }

  @Test
  void onlyAnIdOfTheRightTypeIsAReference() {
    String id = idOf(create("authors", "{'name':'Ada'}"));

    for (String wrong :
        List.of("true", id + ".5", id + ".0", "[" + id + "]", "{}", "'" + id + "'")) {
      assertThat(errors(post("books", "{'title':'A','author':" + wrong + "}"), 422))
          .containsExactly("author: This must be a whole number.");
    }
  }

  @Test
  void aBodyThatIsNoObjectIsABadRequest() {
    String author = create("authors", "{'name':'Ada'}");

    for (String body :
        List.of(
            "null",
            "[]",
            "'x'",
            "1",
            "",
            "{",
            "{'name':",
            "{'books':[1",
            "{} {}",
            "{'name':'A','name':'B'}",
            "{'name':1e99999999999}")) {
      problem(post("authors", body), 400);
      problem(put(author, body), 400);
      problem(patch(author, body), 400);
    }
    assertThat(listed("authors", "name")).containsExactly("Ada");
  }

  @Test
  void aBodyOfAnotherTypeIsRefused() {
    String author = create("authors", "{'name':'Ada'}");

    problem(
        send(client, "POST", "/api/authors", "{'name':'Bo'}", "Content-Type", "text/plain"), 415);
    problem(patch(author, "[]", "Content-Type", "application/json-patch+json"), 415);
  }

  @Test
  void anAnswerToManyWrongNamesStaysSmall() {
    List<String> members =
        IntStream.range(0, 1000).mapToObj(i -> "'" + i + "x".repeat(400) + "':1").toList();

    assertThat(post("authors", "{" + String.join(",", members) + "}").text())
        .hasSizeLessThan(40_000);
  }

  @Test
  void aDeletionTakesTheRowsThatTheMappingSays() {
    String member = create("library-member", "{'login':'leaver'}");
    String loan = create("loan", "{'member':'leaver'}");

    assertThat(client.delete(member).status()).isEqualTo(204);
    problem(client.get(loan), 404);
    problem(client.delete(member), 404);
  }

  @Test
  void aRowThatOthersReferToIsNotDeleted() {
    String author = create("authors", "{'name':'Ada'}");
    create("books", "{'title':'A','author':" + idOf(author) + "}");

    assertThat(errors(client.delete(author), 409))
        .containsExactly(": Other rows still refer to this.");
  }

  @Test
  void deletingIsOffUnlessItIsAskedFor() {
    TestResponse refused = client.delete(create("tag", "{}"));

    problem(refused, 405);
    assertThat(refused.header("Allow")).contains("PATCH").doesNotContain("DELETE");
  }

  @Test
  void aMissIsAProblemEvenIfTheAppHasAPageForIt() {
    for (String path : List.of("/api/nothing", "/api/books/999999", "/api/books/1/2")) {
      problem(client.get(path, request -> request.header("Accept", "text/html")), 404);
    }
    assertThat(client.get("/elsewhere").text()).isEqualTo("<p>Nothing here");
  }
}
