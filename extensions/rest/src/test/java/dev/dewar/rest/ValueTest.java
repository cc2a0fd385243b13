package dev.dewar.rest;

import static dev.dewar.rest.Calls.errors;
import static dev.dewar.rest.Calls.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.testing.TestResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class ValueTest extends LibraryTest {
  private static final String ALL =
      """
      {'words':' é 日本 😀 ','flag':false,'small':-1,'large':9007199254740993,
       'price':12345678901234567890.0123456789,'ratio':0.1,'share':0.1,
       'reference':'00000000-0000-4000-8000-00000000000a','onDay':'2026-01-31','atTime':'09:30:00',
       'onWall':'2026-01-31T09:30:00','moment':'2026-01-31T09:30:00.123456Z',
       'zoned':'2026-01-31T09:30:00Z','lasts':'PT1H30M','page':7}
      """;

  @Test
  void everyValueComesBackExactly() {
    var stored = (ObjectNode) read(create("sample", ALL));

    assertThat(stored.without("id").toString()).isEqualTo(json(ALL).toString());
  }

  @Test
  void everyValueFindsItsRow() {
    create("sample", ALL);
    create("sample", "{}");

    // MariaDB compares a float as a double, and so finds no 0.1.
    for (var property : ((ObjectNode) json(ALL)).without("share").properties()) {
      String name = property.getKey().equals("page") ? "page__eq" : property.getKey();
      TestResponse found =
          client.get(
              "/api/sample",
              request ->
                  request
                      .query(name, property.getValue().asString())
                      .query("sort", property.getKey()));
      assertThat(json(found).get("items")).as(name).hasSize(1);
    }
  }

  @Test
  void anEmptyTextIsNotNull() {
    assertThat(read(create("sample", "{'words':''}")).get("words").toString()).isEqualTo("\"\"");
  }

  @Test
  void aMomentWithAnOffsetIsAnsweredInUtc() {
    String sample =
        create(
            "sample", "{'moment':'2026-01-31T09:30:00+02:00','zoned':'2026-01-31T09:30:00-01:00'}");

    assertThat(client.get(sample).text()).contains("2026-01-31T07:30:00Z", "2026-01-31T10:30:00Z");
  }

  @Test
  void aTimeWithAZoneDoesNotFitAFieldWithNone() {
    String sample = create("sample", "{'onWall':'2017-01-01T00:00:00'}");

    assertThat(errors(patch(sample, "{'onWall':'2017-01-24T06:00:00.000Z'}"), 422))
        .singleElement()
        .asString()
        .startsWith("onWall: This must be a date and a time with no zone");
    assertThat(read(sample).get("onWall").asString()).isEqualTo("2017-01-01T00:00:00");
  }

  @Test
  void theAnswerHasWhatTheDatabaseKept() {
    TestResponse made = post("sample", "{'moment':'2026-01-31T09:30:00.123456789Z','price':1.5}");

    assertThat(client.get(made.header("Location")).text()).isEqualTo(made.text());
  }

  @Test
  void aValueOfAnotherTypeIsRefused() {
    for (String member :
        List.of(
            "'words':1",
            "'words':true",
            "'words':['a']",
            "'words':'\\u0000'",
            "'words':'\\ud800'",
            "'flag':1",
            "'flag':'true'",
            "'small':'1'",
            "'small':1.5",
            "'small':2147483648",
            "'large':1e3",
            "'price':'1'",
            "'price':1e-11",
            "'price':1e999",
            "'ratio':1e999",
            "'share':1e39",
            "'reference':'1-1-1-1-1'",
            "'onDay':'2026-02-30'",
            "'onDay':''",
            "'onDay':'+999999999-01-01'",
            "'atTime':'25:00'",
            "'moment':1769851800",
            "'moment':'2026-01-31T09:30:00'",
            "'lasts':'1h'")) {
      assertThat(errors(post("sample", "{" + member + "}"), 422))
          .as(member)
          .singleElement()
          .asString()
          .startsWith(member.substring(1, member.indexOf("':")) + ": ");
    }
  }

  @Test
  void valuesAtTheEdgeNeverBreakTheServer() {
    for (String member :
        List.of(
            "'moment':'9999-12-31T23:59:59-18:00'",
            "'moment':'0000-01-01T00:00:00+18:00'",
            "'onDay':'0000-01-01'",
            "'onWall':'9999-12-31T23:59:59.999999999'",
            "'ratio':1e308",
            "'ratio':-0.0",
            "'price':0e999",
            "'price':0e-999",
            "'atTime':'23:59:59.999999999'",
            "'lasts':'PT2562047788015215H'")) {
      assertThat(post("sample", "{" + member + "}").status()).as(member).isIn(201, 400, 422);
    }
    for (String query :
        List.of(
            "price__gt=1e999",
            "price=1e-999",
            "moment__lt=9999-12-31T23:59:59-18:00",
            "onDay=0000-01-01",
            "lasts=PT2562047788015215H",
            "sort=moment")) {
      assertThat(client.get("/api/sample?" + query).status()).as(query).isIn(200, 400);
    }
  }

  @Test
  void aWrongConstantIsToldTheRightOnes() {
    assertThat(errors(post("books", "{'title':'A','binding':0}"), 422))
        .containsExactly("binding: This must be one of PAPER, CLOTH.");
  }

  @Test
  void anArrayTakesOnlyItsOwnItems() {
    assertThat(errors(post("books", "{'title':'A','tags':'x','chapters':['a',null]}"), 422))
        .containsExactly(
            "tags: This must be an array.", "chapters: An item is wrong. This must be a string.");
  }
}
