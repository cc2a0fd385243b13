package dev.dewar.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.admin.shop.Shop;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeleteAndActionTest extends ShopTest {
  private static final String ADAS = "from Purchase where customer.name = 'Ada South'";

  private static Browser openPurchase(Browser browser) {
    return browser.open("/admin/purchase/?q=ada").follow(browser.rows().get(0));
  }

  private Browser tickAll() {
    south.page.select("[name=key]").attr("checked", "");
    return south;
  }

  @Test
  void aDeletionShowsFirstWhatGoesWithIt() {
    openPurchase(south).follow("Delete");
    assertThat(south.shown("Line (2)")).contains("1 × Atlas of the South", "1 × =Kettle South");
    assertThat(stored("select id " + ADAS)).hasSize(1);
    assertThat(south.press("Delete").text()).contains("1 row was deleted.");
    assertThat(stored("select id " + ADAS)).isEmpty();
    assertThat(south.open("/admin/-/history").texts(".log strong"))
        .containsExactly("Deleted", "Deleted", "Deleted");
  }

  @Test
  void aRowThatOthersNeedCannotBeDeleted() {
    south.open("/admin/customer/").follow("Ada South").follow("Delete");
    assertThat(south.text())
        .contains("This cannot be deleted.", "These are in the way", "for Ada South");
    assertThat(south.page.select("main button")).isEmpty();
  }

  @Test
  void aDeletionThatHasGrownIsShownAgain() {
    south.open("/admin/product/south-3/delete");
    as("south")
        .open("/admin/stock/new")
        .fill("zone", "FRONT", "shelf", "x")
        .pick("product", "unsold", "Unsold South")
        .press("Save");
    assertThat(south.press("Delete").text())
        .contains("The rows have changed since you looked.", "Stock (1)");
    assertThat(south.press("Delete").rows()).hasSize(2);
  }

  @Test
  void aSelectedRowThatIsGoneIsNotCounted() {
    south.open("/admin/line/");
    tickAll().press("Delete");
    update("delete Line where id.sku = 'south?2,50%'");
    assertThat(south.press("Delete").text()).contains("Delete 2 rows?");
    assertThat(south.press("Delete").text()).contains("2 rows were deleted.");
  }

  @Test
  void theRightToDeleteHoldsForWhatGoesWithARow() {
    Browser clerk = openPurchase(as("clerk")).follow("Delete");
    assertThat(clerk.text()).contains("Some of these are not yours to delete: Line.");
    assertThat(openPurchase(clerk).follow("Edit").page.select(".child:not(template *) .remove"))
        .isEmpty();
    clerk.page.select("form.editor").append("<input name=lines-0-_delete value=on>");
    assertThat(clerk.press("Save").status()).isEqualTo(422);
    assertThat(stored("select quantity from Line")).hasSize(6);
  }

  @Test
  void theApiKeepsToThatRightToo() {
    var clerk = as("clerk").client;
    String token = clerk.get("/token").text();
    String purchase = "/api/purchase/" + stored("select id " + ADAS).get(0);
    assertThat(clerk.delete(purchase, request -> request.header("X-CSRFToken", token)).status())
        .isEqualTo(403);
    assertThat(stored("select quantity from Line")).hasSize(6);
  }

  @Test
  void aSharedRowThatAnotherStoreUsesCannotBeDeleted() {
    south.open("/admin/tag/").follow("Gift").follow("Delete");
    assertThat(south.text()).contains("Rows that you cannot see depend on this.");
    Browser root = as("root").open("/admin/tag/").follow("Gift").follow("Delete");
    assertThat(root.text()).contains("These stay, and lose their link");
    assertThat(root.press("Delete").rows()).containsExactly("Sale");
  }

  @Test
  void anActionIsConfirmedAndNoted() {
    south.open("/admin/purchase/?q=ada");
    assertThat(tickAll().press("Ship").text()).contains("1 row");
    assertThat(stored("select status " + ADAS)).containsExactly("OPEN");
    assertThat(south.press("Ship").text()).contains("“Ship” was done for 1 row.");
    assertThat(openPurchase(south).follow("History").text())
        .contains("Ship", "Status Open → Shipped");
  }

  @Test
  void anActionOnEveryPageKeepsToTheSearchAndTheScope() throws Exception {
    app.runInContext(() -> Shop.grow("south", 60));
    app.runInContext(() -> Shop.grow("north", 5));
    south.open("/admin/purchase/?q=guest").fill("all", "on").press("Ship").press("Ship");
    assertThat(
            stored(
                "select count(*), min(customer.store.code) from Purchase where status = SHIPPED"))
        .containsExactly("60|eu/south");
  }

  @Test
  void aRowsRuleHoldsOnEveryWayToChangeIt() {
    Browser earlier = openPurchase(as("south")).follow("Edit");
    String id = stored("select id " + ADAS).get(0);
    update("update Purchase set status = ARCHIVED where id = " + id);
    assertThat(openPurchase(south).texts(".heading a")).containsExactly("History");
    assertThat(earlier.fill("giftWrap", "true").press("Save").status()).isEqualTo(403);
    assertThat(south.open("/admin/purchase/" + id + "/delete").status()).isEqualTo(403);
    assertThat(south.upload("purchase", "id,status\n" + id + ",OPEN").text())
        .contains("You do not have the right");
    south.open("/admin/purchase/");
    assertThat(tickAll().press("Ship").text()).contains("You may not change");
    south.page.select("main form").append("<button name=_confirmed>Anyway</button>");
    assertThat(south.press("Anyway").status()).isEqualTo(409);
    assertThat(stored("select id from Purchase where status = SHIPPED")).isEmpty();
  }

  @Test
  void aRowsRuleHoldsForANewOneToo() {
    south
        .open("/admin/purchase/new")
        .fill("status", "ARCHIVED")
        .pick("customer", "ada", "Ada South");
    assertThat(south.press("Save").text()).contains("You may not add a row with these values.");
  }

  @Test
  void aUserGetsOnlyThePagesOfTheirRights() {
    Browser temp = as("temp");
    assertThat(temp.texts(".side a"))
        .contains("Products")
        .doesNotContain("Customers", "Failed jobs");
    assertThat(
            Stream.of("", "new", "export", "import")
                .map(page -> temp.open("/admin/customer/" + page).status()))
        .containsOnly(403);
    assertThat(temp.open("/admin/purchase/new").search("customer", "").text())
        .doesNotContain("Ada");
    Browser clerk = as("clerk");
    assertThat(
            Stream.of("customer/export", "-/sales-report", "-/failed-jobs")
                .map(page -> clerk.open("/admin/" + page).status()))
        .containsOnly(403);
    assertThat(south.open("/admin/-/sales-report").text()).isEqualTo("Sales report All is well.");
  }
}
