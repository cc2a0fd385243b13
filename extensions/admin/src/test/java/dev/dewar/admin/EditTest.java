package dev.dewar.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EditTest extends ShopTest {
  private static final String ATLAS = "/admin/product/south~2F1/";

  private static Browser editAda(Browser browser) {
    return browser.open("/admin/customer/").follow("Ada South").follow("Edit");
  }

  private static Browser editPurchase(Browser browser) {
    return browser
        .open("/admin/purchase/?q=ada+south")
        .follow(browser.rows().get(0))
        .follow("Edit");
  }

  private List<String> lines() {
    return stored(
        "select product.name, quantity from Line where purchase.customer.name = 'Ada South' order"
            + " by product.price");
  }

  @Test
  void aNewRowGetsItsStoreAndItsDefaults() {
    south
        .open("/admin/customer/new")
        .fill(
            "name",
            "Cy",
            "address.street",
            "Elm",
            "birthday",
            "2001-02-03",
            "loyalty-0-points",
            "5");
    assertThat(south.page.select("[name=store]")).isEmpty();
    south.pick("referredBy", "ada", "Ada South").press("Save");
    assertThat(south.text()).contains("“Cy” was added.");
    assertThat(
            stored(
                "select store.code, tier, address.street, birthday, referredBy.name,"
                    + " loyalty.points, email from Customer where name = 'Cy'"))
        .containsExactly("eu/south|REGULAR|Elm|2001-02-03|Ada South|5|null");
  }

  @Test
  void aFormThatIsSavedUntouchedChangesNothing() {
    editAda(south).press("Save");
    editPurchase(south).press("Save");
    assertThat(stored("select version, notes from Customer where name = 'Ada South'"))
        .containsExactly("0|Notes on Ada South.\r\nA second line.");
    assertThat(south.open("/admin/-/history").text()).contains("There is nothing here yet.");
  }

  @Test
  void whatAControlCannotHoldSurvivesAnEditOfAnotherField() {
    editPurchase(south).fill("giftWrap", "false").press("Save");
    assertThat(stored("select placedAt, giftWrap from Purchase where customer.name = 'Ada South'"))
        .containsExactly("2026-07-26T23:59:59.123456Z|false");
  }

  @Test
  void everyErrorIsNamedAndWhatWasTypedStays() {
    editAda(south)
        .fill(
            "name",
            " ",
            "email",
            "bo@south.test",
            "birthday",
            "soon",
            "notes",
            "\nKept",
            "loyalty-0-points",
            "-1")
        .press("Save");
    assertThat(south.status()).isEqualTo(422);
    assertThat(south.texts("[role=alert] li"))
        .containsExactly(
            "Name: This field is required.",
            "Email: This is already taken.",
            "Birthday: Enter a date as year-month-day, such as 2026-01-31.",
            "New: Loyalty · Points: Must be greater than or equal to 0.");
    assertThat(south.value("birthday")).isEqualTo("soon");
    south.fill("name", "Ada", "email", "", "birthday", "", "loyalty-0-points", "1").press("Save");
    assertThat(stored("select notes, loyalty.points from Customer where name = 'Ada'"))
        .containsExactly("\nKept|1");
  }

  @Test
  void aStaleEditIsRefusedAndKeepsWhatWasTyped() {
    Browser other = editAda(as("root"));
    editAda(south).fill("name", "Mine", "address.city", "Typed");
    other.fill("name", "Theirs", "tier", "GOLD_MEMBER").press("Save");
    south.press("Save");
    assertThat(south.status()).isEqualTo(409);
    assertThat(south.text())
        .contains(
            "Someone else has changed this since you opened it", "It is now stored as: Theirs");
    assertThat(List.of(south.value("name"), south.value("address.city"), south.value("tier")))
        .containsExactly("Mine", "Typed", "GOLD_MEMBER");
    south.press("Save");
    assertThat(stored("select tier, address.city from Customer where name = 'Mine'"))
        .containsExactly("GOLD_MEMBER|Typed");
  }

  @Test
  void aStaleEditIsFoundWithNoVersionAndThroughASearch() {
    south.open(ATLAS + "edit").fill("name", "Mine");
    update("update Product set name = 'Theirs' where sku = 'south/1'");
    assertThat(south.search("tags", "x").press("Save").status()).isEqualTo(409);
    assertThat(stored("select name from Product where sku = 'south/1'")).containsExactly("Theirs");
  }

  @Test
  void ofTwoEditsAtOnceOneIsRefused() throws Exception {
    List<Browser> tabs =
        Stream.of("1", "2", "3", "4")
            .map(pages -> as("south").open(ATLAS + "edit").fill("pages", pages))
            .toList();
    var pool = Executors.newFixedThreadPool(4);
    try {
      for (var done :
          pool.invokeAll(
              tabs.stream().<Callable<Browser>>map(tab -> () -> tab.press("Save")).toList())) {
        done.get();
      }
    } finally {
      pool.shutdown();
    }
    assertThat(tabs).extracting(Browser::status).containsExactlyInAnyOrder(200, 409, 409, 409);
  }

  @Test
  void aRowOfAnAbstractEntityStartsWithItsType() {
    south
        .open("/admin/product/")
        .follow("Add")
        .follow("Gadget")
        .fill(
            "sku",
            "new",
            "name",
            "Lamp",
            "price",
            "9.5",
            "watts",
            "40",
            "active",
            "",
            "keywords",
            "b");
    south.press("Add another").fill("keywords", "a").pick("tags", "gi", "Gift").press("Save");
    south.open("/admin/product/new/");
    assertThat(Stream.of("Type", "Watts", "Active", "Keywords", "Tags").map(south::shown))
        .containsExactly("Gadget", "40.0", "No", "b a", "Gift");
  }

  @Test
  void anyTextServesAsAnId() {
    for (String slug :
        List.of("a/b", "..", "50%", "a b+c", "a,b;c?d#e", "~2F", "日本", "edit", "-")) {
      south.open("/admin/category/new").fill("slug", slug, "title", "T" + slug).press("Save");
      south
          .follow("T" + slug)
          .follow("Edit")
          .fill("title", "U" + slug)
          .pick("parent", "T" + slug, "T" + slug)
          .press("Save");
      assertThat(south.follow("U" + slug).shown("Parent")).isEqualTo("U" + slug);
      south.follow("Categories").tick("key", "U" + slug).press("Delete").press("Delete");
      assertThat(south.rows()).containsExactlyInAnyOrder("Tea", "Drinks");
    }
  }

  @Test
  void aCompositeIdIsChosenOnceAndThenFixed() {
    south
        .open("/admin/stock/new")
        .fill("zone", "FRONT", "shelf", "a,b", "amount", "3")
        .pick("product", "kettle", "=Kettle South")
        .press("Save");
    south.open("/admin/stock/?q=a,b").follow(south.rows().get(0)).follow("Edit");
    assertThat(south.texts(".fixed p")).containsExactly("=Kettle South", "Front", "a,b");
    south.fill("amount", "4").press("Save");
    assertThat(stored("select product.sku, zone, amount from Stock where shelf = 'a,b'"))
        .containsExactly("south?2,50%|FRONT|4");
  }

  @Test
  void wordsLeftInAPickerBringMatchesAndSaveNothing() {
    editAda(south).fill("name", "Changed", "_find.referredBy", "bö").press("Save");
    assertThat(south.text()).contains("Nothing is saved yet.", "Bö <b>South</b>");
    assertThat(south.value("name")).isEqualTo("Changed");
    assertThat(stored("select name from Customer where name = 'Changed'")).isEmpty();
  }

  @Test
  void aPickerOffersAndTakesOnlyItsChoices() {
    update("update Product set active = false where sku = 'south-3'");
    editPurchase(south).press("Add another").search("lines-2-product", "south");
    assertThat(south.texts("label:has([name=lines-2-product])"))
        .containsExactlyInAnyOrder("Atlas of the South", "=Kettle South");
    south
        .tick("lines-2-product", "=Kettle South")
        .page
        .select("[name=lines-2-product][checked]")
        .val("south-3");
    assertThat(south.press("Save").text()).contains("Product: Choose from the matches.");
  }

  @Test
  void childrenAreAddedChangedAndDeletedWithTheirParent() {
    editPurchase(south).press("Add another").pick("lines-2-product", "unsold", "Unsold South");
    String kettle = south.page.select(".child:contains(Kettle) [name$=quantity]").attr("name");
    String atlas = south.page.select(".child:contains(Atlas) [name$=_delete]").attr("name");
    south.fill(kettle, "5", atlas, "on", "lines-2-quantity", "2").press("Save");
    assertThat(lines()).containsExactly("=Kettle South|5", "Unsold South|2");
    assertThat(south.open("/admin/-/history").text())
        .contains(
            "Deleted: 1 × Atlas of the South",
            "Changed: 5 × =Kettle South",
            "Added: 2 × Unsold South",
            "· Quantity 1 → 5");
  }

  @Test
  void aBadChildUndoesTheDeletionOfAnother() {
    editPurchase(south).fill("lines-0-_delete", "on", "lines-1-quantity", "0").press("Save");
    assertThat(south.status()).isEqualTo(422);
    assertThat(south.page.select("[name=lines-0-_delete]").hasAttr("checked")).isTrue();
    assertThat(lines()).hasSize(2);
  }

  @Test
  void aNewChildThatIsTickedForDeletionIsNotSaved() {
    editPurchase(south)
        .press("Add another")
        .fill("lines-2-quantity", "0")
        .press("Save")
        .fill("lines-2-_delete", "on")
        .press("Save");
    assertThat(south.text()).contains("was saved.");
    assertThat(lines()).hasSize(2);
  }

  @Test
  void twoNewChildrenWithOneIdAreRefused() {
    editPurchase(south)
        .press("Add another")
        .press("Add another")
        .pick("lines-2-product", "unsold", "Unsold South")
        .pick("lines-3-product", "unsold", "Unsold South");
    assertThat(south.press("Save").text()).contains("New: Line · Product: This is already taken.");
    assertThat(lines()).hasSize(2);
  }

  @Test
  void whatWasTypedIntoAChildThatIsGoneComesBack() {
    south
        .open("/admin/category/tea/edit")
        .fill("hints-0-title", "Old")
        .press("Save and stay")
        .fill("hints-0-title", "Typed");
    update("delete Hint");
    assertThat(south.press("Save").status()).isEqualTo(409);
    south.press("Save");
    assertThat(stored("select title from Hint")).containsExactly("Typed");
  }

  @Test
  void childrenInOrderKeepItWhenOneGoes() {
    south.open("/admin/category/tea/edit").press("Add another").press("Add another");
    south
        .fill("hints-0-title", "C", "hints-1-title", "B", "hints-2-title", "A")
        .press("Save and stay")
        .fill("hints-1-_delete", "on")
        .press("Save");
    assertThat(stored("select index(h), h.title from Category c join c.hints h order by 1"))
        .containsExactly("0|C", "1|A");
  }

  @Test
  void aNamedSecretIsWrittenButNeverShown() {
    south.open("/admin/staff/clerk/edit").press("Save and stay");
    assertThat(stored("select apiToken from Staff where username = 'clerk'"))
        .containsExactly("SECRET-token-clerk");
    south.fill("apiToken", "SECRET-new").press("Save and stay");
    assertThat(stored("select apiToken from Staff where username = 'clerk'"))
        .containsExactly("SECRET-new");
    assertThat(south.response.text() + south.open("/admin/staff/clerk/history").response.text())
        .doesNotContain("SECRET")
        .contains("Api token");
  }

  @Test
  void aFieldThatIsNotListedIsNotWritten() {
    south
        .open("/admin/staff/clerk/edit")
        .page
        .select("form.editor")
        .append("<input name=passwordHash value=x><input name=store value=eu/north>");
    south.press("Save");
    assertThat(stored("select passwordHash, store.code from Staff where username = 'clerk'"))
        .containsExactly("SECRET-hash-clerk|eu/south");
  }

  @Test
  void bytesAreUploadedKeptAndRemoved() {
    byte[] page = "<script>1</script>".getBytes(StandardCharsets.UTF_8);
    editAda(south).attach("photo", "me.png", page).press("Save");
    editAda(south).fill("email", "").press("Save").follow("Ada South").follow("18 bytes");
    assertThat(south.response.data()).isEqualTo(page);
    assertThat(south.response.header("Content-Disposition")).startsWith("attachment");
    assertThat(
            editAda(south)
                .fill("_clear.photo", "on")
                .press("Save")
                .follow("Ada South")
                .shown("Photo"))
        .isEqualTo("—");
  }

  @Test
  void theAppsHookMayRefuse() {
    assertThat(
            south.open(ATLAS + "edit").fill("price", "-1").press("Save").texts("[role=alert] li"))
        .containsExactly("Price: Nobody is paid to buy.");
  }

  @Test
  void savingLeadsBackToTheSameSearch() {
    south
        .open("/admin/product/?q=atlas&sort=-price")
        .follow("Atlas of the South")
        .follow("Edit")
        .press("Save");
    assertThat(south.location()).isEqualTo("/admin/product/?q=atlas&sort=-price");
  }

  @Test
  void theHistorySaysWhoChangedWhat() {
    south.open(ATLAS + "edit").fill("price", "13").tick("tags", "Gift").press("Save");
    Browser root = as("root").open(ATLAS + "history");
    assertThat(root.text()).contains("Changed south ·");
    assertThat(root.texts(".changes dd"))
        .satisfiesExactly(
            price -> assertThat(price).matches("12.50* → 13"),
            tags -> assertThat(tags).isEqualTo("Gift → —"));
  }
}
