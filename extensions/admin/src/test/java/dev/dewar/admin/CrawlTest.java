package dev.dewar.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.RouteInfo;
import dev.dewar.forms.EntityModel;
import dev.dewar.testing.TestResponse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Sends every route of the admin and of the API the northern store's ids, and follows every link,
 * as those who are not of that store. Its rows all say "North", which no id does.
 */
class CrawlTest extends ShopTest {
  private record Call(RouteInfo route, String url, String key) {}

  private static final List<String> OWNED =
      List.of("customer", "product", "purchase", "line", "stock", "store", "staff");
  private static final List<String> SECTIONS =
      List.of("history", "failed-jobs", "files", "sales-report");
  private static final Pattern OF_THE_NORTH = Pattern.compile("North|north\\.test|SECRET");

  /** The keys of the northern rows, by entity. */
  private final Map<String, List<String>> keys = new HashMap<>();

  private String storedBefore;

  @BeforeEach
  void workInTheNorth() throws Exception {
    Browser north = as("north");
    for (String entity : OWNED) {
      keys.put(
          entity,
          north.open("/admin/" + entity + "/").page.select("[name=key]").eachAttr("value").stream()
              .map(Links::decoded)
              .toList());
    }
    north
        .open("/admin/customer/")
        .follow("Ada North")
        .follow("Edit")
        .fill("address.city", "Far North")
        .press("Save");
    north.open("/admin/product/north-3/delete").press("Delete");
    north.upload("product", "sku,name,price,type\nnorth-3,Again North,1,Book").press("Import");
    north.open("/admin/category/tea/edit").fill("title", "Shared").press("Save");
    north
        .open("/admin/-/files")
        .attach("files", "North.txt", "North".getBytes(UTF_8))
        .fill("replace", "on")
        .press("Upload");
    storedBefore = northAsStored();
  }

  private String northAsStored() {
    Browser north = as("north");
    return String.join(
        "",
        OWNED.stream()
            .map(entity -> north.client.get("/admin/" + entity + "/export").text())
            .toList());
  }

  private List<Call> calls() {
    var calls = new ArrayList<Call>();
    for (RouteInfo route : app.routes()) {
      String rule = route.rule().path();
      if (!route.rule().endpoint().matches("(admin|rest)\\..*")
          || Set.of("HEAD", "OPTIONS").contains(route.method())) {
        continue;
      }
      if (rule.contains("<name>")) {
        SECTIONS.forEach(
            name ->
                calls.add(
                    new Call(
                        route, rule.replace("<name>", name) + "?file=North.txt&in=../north", "")));
        SECTIONS.forEach(name -> calls.add(new Call(route, rule.replace("<name>", name), "")));
      } else if (!rule.contains("<entity>") && !rule.startsWith("/api/")) {
        calls.add(new Call(route, rule.replace("<path:filename>", "admin.css"), ""));
      } else if (rule.startsWith("/api/tag")) {
        calls.add(new Call(route, rule.replace("<id>", stored("select id from Tag").get(0)), ""));
      }
      for (String entity : OWNED) {
        if (rule.contains("<entity>") || rule.startsWith("/api/" + entity)) {
          for (String key : keys.get(entity)) {
            String segment = Links.encoded(EntityModel.toSegment(key));
            calls.add(
                new Call(
                    route,
                    rule.replace("<entity>", entity)
                        .replace("<key>", segment)
                        .replace("<id>", segment)
                        .replace("<field>", "photo"),
                    key));
          }
        }
      }
    }
    assertThat(calls.stream().map(call -> call.route.rule().endpoint()).distinct())
        .hasSameElementsAs(
            app.routes().stream()
                .map(route -> route.rule().endpoint())
                .filter(name -> name.matches("(admin|rest)\\..*"))
                .toList());
    return calls;
  }

  private static TestResponse send(Browser browser, Call call, String token) {
    return browser.client.open(
        call.route.method(),
        call.url,
        request -> {
          request.header("X-CSRFToken", token);
          if (call.url.startsWith("/api/") && call.route.method().startsWith("P")) {
            request.json(Map.of("name", "Taken"));
          } else if (call.route.method().equals("POST")) {
            request
                .form("name", "Taken")
                .form("key", Links.encoded(call.key))
                .form("action", "Ship")
                .form("_confirmed", "yes");
          }
        });
  }

  @Test
  void aVisitorIsTurnedAwayFromEveryRoute() {
    Map.of("", 401, "visitor", 403)
        .forEach(
            (user, status) -> {
              Browser visitor = as(user);
              String token = visitor.client.get("/token").text();
              for (Call call : calls()) {
                TestResponse response = send(visitor, call, token);
                assertThat(response.status()).as(call.url).isEqualTo(status);
                assertThat(response.text())
                    .doesNotContainPattern(OF_THE_NORTH)
                    .doesNotContain("Customers");
              }
            });
    assertThat(northAsStored()).isEqualTo(storedBefore);
  }

  @Test
  void anotherStoreFindsNoneOfTheRowsByTheirIds() {
    String token = south.client.get("/token").text();
    for (Call call : calls()) {
      if (!call.url.startsWith("/api/tag/")
          || call.route.method().equals("GET")
          || call.route.method().equals("DELETE")) {
        TestResponse response = send(south, call, token);
        assertThat(response.text()).as(call.url).doesNotContainPattern(OF_THE_NORTH);
        assertThat(response.status()).as(call.url).isLessThan(500);
        if (!call.key.isEmpty() && call.route.rule().path().matches(".*<(key|id)>.*")) {
          assertThat(response.status()).as(call.url).isEqualTo(404);
        }
      }
    }
    assertThat(northAsStored()).isEqualTo(storedBefore);
  }

  @Test
  void anotherStoreCannotReachTheRowsThroughItsOwn() {
    String customer = keys.get("customer").get(0);
    for (String url :
        List.of(
            "/admin/purchase/?is.customer=" + customer,
            "/admin/tag/?is.products=north/1",
            "/admin/purchase/?q=north",
            "/api/purchase?customer=" + customer,
            "/api/tag?products=north/1")) {
      assertThat(south.open(url).rows()).as(url).isEmpty();
      assertThat(south.response.text())
          .doesNotContainPattern(OF_THE_NORTH)
          .doesNotContain("\"id\":");
    }
    south
        .open("/admin/purchase/new")
        .page
        .select("form.editor")
        .append("<input name=customer value=" + customer + ">");
    assertThat(south.press("Save").status()).isEqualTo(422);
    assertThat(south.upload("purchase", "customer,status\n" + customer + ",OPEN").status())
        .isEqualTo(422);
    assertThat(south.upload("customer", "id,name\n" + customer + ",Taken").status()).isEqualTo(422);
    assertThat(
            south.upload("product", "sku,store,name,price,type\nx,eu/north,Taken,1,Book").status())
        .isEqualTo(422);
    south
        .open("/admin/customer/")
        .tick("key", "Ada South")
        .page
        .select("[name=key][checked]")
        .val(customer);
    assertThat(south.press("Delete").response.text()).doesNotContainPattern(OF_THE_NORTH);
    assertThat(northAsStored()).isEqualTo(storedBefore);
  }

  /** Returns the text of every page that links and pickers lead to. */
  private static Map<String, String> crawl(Browser browser) {
    var pages = new HashMap<String, String>();
    var waiting = new ArrayDeque<>(List.of("/admin/"));
    OWNED.forEach(entity -> waiting.add("/api/" + entity));
    waiting.add("/api/tag");
    while (!waiting.isEmpty()) {
      String url = waiting.remove();
      if (!pages.containsKey(url)) {
        assertThat(browser.open(url).status()).as(url).isEqualTo(200);
        pages.put(url, browser.response.text());
        Stream.concat(
                browser.page.select("a[href^=/]").eachAttr("href").stream(),
                browser.page.select("[data-url]").eachAttr("data-url").stream())
            // These multiply the pages, and show the same rows.
            .filter(link -> !link.matches(".*([?&]list=|&sort=|export\\?).*"))
            .forEach(waiting::add);
      }
    }
    return pages;
  }

  @Test
  void noLinkLeadsAnotherStoreToAnythingOfTheFirst() {
    assertThat(crawl(south))
        .hasSizeGreaterThan(150)
        .allSatisfy(
            (url, text) ->
                assertThat(text)
                    .as(url)
                    .doesNotContainIgnoringCase("north")
                    .doesNotContain("SECRET"));
  }

  @Test
  void theStoreItselfDoesFindWhatTheOthersMustNot() {
    Browser north = as("north");
    for (String url :
        List.of(
            "/admin/",
            "/admin/-/history",
            "/admin/-/files",
            "/admin/line/",
            "/admin/customer/export",
            "/admin/purchase/pick?field=Purchase.customer",
            "/api/purchase")) {
      assertThat(north.open(url).response.text()).as(url).containsPattern(OF_THE_NORTH);
    }
  }
}
