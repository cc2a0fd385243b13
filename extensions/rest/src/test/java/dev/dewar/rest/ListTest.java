package dev.dewar.rest;

import static dev.dewar.rest.Calls.errors;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.database.Database;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListTest extends LibraryTest {
  private String fill() {
    String ada = idOf(create("authors", "{'name':'Ada','address':{'city':'Oslo'}}"));
    String bo = idOf(create("authors", "{'name':'Bo'}"));
    create("books", "{'title':'Bees','page_count':30,'author':" + bo + "}");
    create("books", "{'title':'Cats 100%','page_count':10,'author':" + ada + ",'binding':'CLOTH'}");
    create("books", "{'title':'Ants','page_count':20}");
    return ada;
  }

  private List<String> titles(String query) {
    return listed("books?" + query, "title");
  }

  @Test
  void pagesFollowEachOtherWithNoGap() {
    IntStream.range(0, 30).forEach(i -> create("books", "{'title':'T" + i + "'}"));

    assertThat(titles("per_page=5")).containsExactly("T0", "T1", "T2", "T3", "T4");
    assertThat(titles("per_page=5&page=2")).containsExactly("T5", "T6", "T7", "T8", "T9");
    assertThat(titles("")).hasSize(20);
    assertThat(client.get("/api/books?per_page=1000").text())
        .endsWith("\"page\":1,\"perPage\":25,\"hasNext\":true}");
    assertThat(client.get("/api/books?per_page=5&page=6").text()).endsWith("\"hasNext\":false}");
    assertThat(titles("page=999999999")).isEmpty();
  }

  @Test
  void rowsAreSortedByTheirNamesInJson() {
    fill();

    assertThat(titles("sort=page_count")).containsExactly("Cats 100%", "Ants", "Bees");
    assertThat(titles("sort=-page_count")).containsExactly("Bees", "Ants", "Cats 100%");
    assertThat(titles("sort=-author.name,title"))
        .hasSize(3)
        .containsSubsequence("Bees", "Cats 100%");
  }

  @Test
  void eachOperatorNarrowsTheList() {
    String ada = fill();

    assertThat(titles("page_count=10&page_count=30")).containsExactly("Bees", "Cats 100%");
    assertThat(titles("page_count__gt=10&page_count__lte=20")).containsExactly("Ants");
    assertThat(titles("page_count__gte=10&page_count__lt=20")).containsExactly("Cats 100%");
    assertThat(titles("author__ne=" + ada)).containsExactly("Bees", "Ants");
    assertThat(titles("author__empty=true")).containsExactly("Ants");
    assertThat(titles("title__contains=%25")).containsExactly("Cats 100%");
    assertThat(titles("binding=CLOTH")).containsExactly("Cats 100%");
    assertThat(titles("author.name__contains=BO")).containsExactly("Bees");
    assertThat(listed("authors?address.city=Oslo&books__empty=false", "name"))
        .containsExactly("Ada");
  }

  @Test
  void aRowWithTwoMatchingItemsIsListedOnce() {
    String one = read(create("tag", "{}")).get("id").asString();
    String two = read(create("tag", "{}")).get("id").asString();
    create("books", "{'title':'A','tags':['%s','%s']}".formatted(one, two));

    assertThat(titles("tags=" + one + "&tags=" + two)).containsExactly("A");
  }

  @Test
  void anUnknownParameterIsToldTheAllowedOnes() {
    assertThat(errors(client.get("/api/books?isbn=1"), 400))
        .singleElement()
        .asString()
        .startsWith(
            "isbn: There is no such parameter. This list takes page, per_page, sort, title,")
        .contains("page_count__gte");
    assertThat(errors(client.get("/api/books?sort=pageCount"), 400))
        .singleElement()
        .asString()
        .contains("title, page_count, author.name");
  }

  @Test
  void aWrongValueOfAParameterIsABadRequest() {
    for (String query :
        List.of(
            "page=0",
            "page=x",
            "per_page=-1",
            "page=1&page=2",
            "sort=",
            "sort=title,",
            "page_count=1.5",
            "page_count=",
            "page_count=2147483648",
            "binding=paper",
            "author=x",
            "tags=1",
            "title=%00",
            "author__empty=yes",
            "page_count__lt=1&page_count__lt=2",
            "title=x&".repeat(101))) {
      assertThat(errors(client.get("/api/books?" + query), 400)).as(query).hasSize(1);
    }
  }

  @Test
  void theStatementsDoNotGrowWithTheRows() {
    fill();
    try (var context = site.app.appContext()) {
      var statistics =
          context.app().extension(Database.class).session().getSessionFactory().getStatistics();
      statistics.clear();

      assertThat(titles("")).hasSize(3);

      assertThat(statistics.getPrepareStatementCount())
          .as("the rows, their tags and their chapters")
          .isEqualTo(3);
      assertThat(statistics.getEntityLoadCount()).isZero();
    }
  }
}
