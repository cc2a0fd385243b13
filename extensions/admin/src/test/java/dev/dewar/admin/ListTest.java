package dev.dewar.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.admin.shop.Shop;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListTest extends ShopTest {
  @Test
  void anEntityWithNoOptionsHasUsefulColumns() {
    south.open("/admin/customer/?sort=name");
    assertThat(south.texts("thead th"))
        .containsExactly("Name", "Store", "Email", "Tier", "Birthday", "Address street");
    assertThat(south.rows()).containsExactly("Ada South", "Bö <b>South</b>");
    assertThat(south.page.select("tbody b")).isEmpty();
  }

  @Test
  void everyRowOfEveryEntityHasItsPages() {
    Browser root = as("root");
    for (String list : root.page.select(".side ul:nth-child(2) a").eachAttr("href")) {
      List<String> rows = root.open(list).page.select("tbody th a").eachAttr("href");
      assertThat(rows).as(list).isNotEmpty();
      for (String row : rows) {
        for (String page : List.of("", "edit", "delete", "history")) {
          assertThat(root.open(row + page).status()).as(row + page).isEqualTo(200);
          assertThat(root.response.text()).doesNotContain("SECRET");
        }
      }
    }
  }

  @Test
  void theQueriesOfAListDoNotGrowWithItsRows() throws Exception {
    List<String> lists =
        List.of("/admin/customer/", "/admin/purchase/", "/admin/line/", "/admin/product/");
    app.runInContext(() -> Shop.grow("south", 3));
    List<Long> few = lists.stream().map(list -> statementsOf(() -> south.open(list))).toList();
    app.runInContext(Shop::fill);
    app.runInContext(() -> Shop.grow("south", 45));
    assertThat(lists.stream().map(list -> statementsOf(() -> south.open(list))).toList())
        .isEqualTo(few)
        .allMatch(count -> count <= 12);
  }

  @Test
  void pagesNeverOverlapThoughTheOrderHasTies() throws Exception {
    app.runInContext(() -> Shop.grow("south", 108));
    var seen = new ArrayList<>(south.open("/admin/purchase/").follow("Status").rows());
    assertThat(south.text()).contains("110 rows · 1–50");
    seen.addAll(south.follow("Next").rows());
    seen.addAll(south.follow("Next").rows());
    assertThat(seen).hasSize(110).doesNotHaveDuplicates();
    assertThat(south.open("/admin/purchase/?page=9").location()).endsWith("page=3");
  }

  @Test
  void aSearchLooksThroughReferences() {
    assertThat(south.open("/admin/purchase/").fill("q", "BÖ").press("Search").text())
        .contains("bo@south.test")
        .doesNotContain("ada@");
    assertThat(south.open("/admin/purchase/?q=92611125088891231131").text())
        .contains("Nothing matches.");
  }

  @Test
  void aRowThatMatchesThroughSeveralItemsIsListedOnce() {
    south
        .open("/admin/product/")
        .search("is.tags", "")
        .tick("is.tags", "Sale")
        .tick("is.tags", "Gift")
        .press("Apply");
    assertThat(south.rows()).containsExactlyInAnyOrder("=Kettle South", "Atlas of the South");
    assertThat(south.text()).contains("2 rows");
  }

  @Test
  void filtersAddUpAndEachCanBeTakenAway() {
    south
        .open("/admin/product/")
        .fill("type", "Book", "from.price", "3", "to.price", "3")
        .press("Apply");
    assertThat(south.rows()).containsExactly("Unsold South");
    assertThat(south.follow("Price: ≥ 3, ≤ 3 ×").rows())
        .containsExactly("Atlas of the South", "Unsold South");
    assertThat(south.fill("empty.tags", "on").press("Apply").rows())
        .containsExactly("Unsold South");
  }

  @Test
  void aRangeOfDaysHoldsAllOfItsLastDay() {
    assertThat(
            south.open("/admin/purchase/?from.placedAt=2026-07-23&to.placedAt=2026-07-26").rows())
        .hasSize(1);
    assertThat(south.open("/admin/purchase/?to.placedAt=2026-07-25").rows()).isEmpty();
  }

  @Test
  void aFilterThatCannotBeReadSelectsNothing() {
    for (String query :
        List.of(
            "from.price=cheap",
            "has.name=a",
            "type=Tag",
            "to.released=0-0-0",
            "is.tags=x",
            "is.active=perhaps")) {
      assertThat(south.open("/admin/product/?" + query).status()).as(query).isEqualTo(400);
      assertThat(south.rows()).isEmpty();
      assertThat(south.open("/admin/product/export?" + query).status()).isEqualTo(400);
    }
  }

  @Test
  void aSecretCanBeNeitherSearchedNorFilteredNorSortedBy() {
    assertThat(south.open("/admin/staff/?q=token").rows()).isEmpty();
    assertThat(south.open("/admin/staff/?has.apiToken=S").status()).isEqualTo(400);
    assertThat(south.open("/admin/staff/?sort=-apiToken").rows())
        .isEqualTo(south.open("/admin/staff/").rows());
  }

  @Test
  void aRowLeadsToThoseThatReferToIt() {
    assertThat(
            south
                .open("/admin/customer/")
                .follow("Ada South")
                .follow("Customers (Referred by)")
                .rows())
        .containsExactly("Bö <b>South</b>");
    assertThat(south.open("/admin/tag/").follow("Gift").follow("Products").rows())
        .containsExactly("Atlas of the South");
  }

  @Test
  void aRowsPageShowsEachKindOfValue() {
    south.open("/admin/category/tea/");
    assertThat(south.shown("Parent")).isEqualTo("Drinks");
    assertThat(south.shown("Settings")).contains("colour: green", "feed_token: …");
    south.open("/admin/purchase/?q=ada").follow(south.rows().get(0));
    assertThat(south.shown("Placed at")).isEqualTo("2026-07-26 23:59:59 UTC");
    assertThat(south.shown("Lines")).contains("1 × Atlas of the South", "1 × =Kettle South");
    assertThat(south.shown("Late")).isEqualTo("Yes");
  }

  @Test
  void theDashboardCountsWhatTheUserMaySee() {
    assertThat(south.texts(".tile")).contains("Customers 2", "Lines 3", "Stores 1", "Categories 2");
    assertThat(south.texts(".tile")).contains("Days to the sale 12");
    assertThat(south.page.select("svg").first().select("rect title").last().text()).endsWith(": 1");
  }

  @Test
  void theTemplatesFitTheirRecords() {
    assertThat(app.check()).filteredOn(finding -> finding.toString().contains("admin/")).isEmpty();
  }
}
