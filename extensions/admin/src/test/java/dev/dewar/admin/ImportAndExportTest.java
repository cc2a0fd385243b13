package dev.dewar.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.admin.shop.Shop;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImportAndExportTest extends ShopTest {
  private static String export(Browser browser, String entity) {
    return browser.client.get("/admin/" + entity + "/export").text();
  }

  private List<String> badRows() {
    return south.texts(".bad-rows li");
  }

  @Test
  void anExportHoldsTheFilteredRowsWithTextAsText() {
    String csv = south.open("/admin/product/?q=kettle").follow("Export").response.text();
    assertThat(csv.lines())
        .satisfiesExactly(
            headings ->
                assertThat(headings)
                    .isEqualTo(
                        "\uFEFFsku,store,name,price,active,released,tags,keywords,pages,watts,(type)"),
            row ->
                assertThat(row)
                    .matches(
                        "\"south\\?2,50%\",eu/south,'=Kettle South,1.2340,true,,\\d+,,,,Gadget"));
  }

  @Test
  void anExportHoldsNoSecret() {
    assertThat(export(as("root"), "staff"))
        .contains("clerk|staff")
        .doesNotContain("SECRET", "Token", "Hash");
  }

  @Test
  void anExportOfManyBatchesHasEachRowOnce() throws Exception {
    app.runInContext(() -> Shop.grow("south", 250));
    assertThat(export(south, "line").lines().skip(1)).hasSize(253).doesNotHaveDuplicates();
  }

  @Test
  void everyExportImportsAsNoChange() {
    for (String entity :
        List.of(
            "customer",
            "product",
            "purchase",
            "line",
            "stock",
            "tag",
            "category",
            "store",
            "staff")) {
      Browser root = as("root");
      root.upload(entity, export(root, entity));
      assertThat(root.status()).as(root.text()).isEqualTo(200);
      assertThat(root.texts(".tile")).as(entity).startsWith("Added 0", "Changed 0");
    }
  }

  @Test
  void exportsFillEmptyTablesWithEqualRows() {
    Browser root = as("root");
    root.open("/admin/product/south-3/edit")
        .fill("name", " '@x\"y\" ", "keywords", "a|b\\", "pages", "1000", "released", "0999-01-02")
        .press("Save");
    List<String> entities = List.of("product", "stock", "line", "category");
    List<String> before = entities.stream().map(entity -> export(root, entity)).toList();
    Stream.of(
            "delete Line",
            "delete Stock",
            "delete Product",
            "update Category set parent = null",
            "delete Category")
        .forEach(this::update);
    for (int i = 0; i < entities.size(); i++) {
      root.upload(entities.get(i), before.get(i)).press("Import");
    }
    assertThat(entities.stream().map(entity -> export(root, entity)).toList()).isEqualTo(before);
    assertThat(stored("select name from Product where sku = 'south-3'"))
        .containsExactly(" '@x\"y\" ");
  }

  @Test
  void anExportPutsChangedRowsBack() {
    String before = export(south, "purchase");
    update("update Purchase set status = SHIPPED, placedAt = null, giftWrap = true");
    assertThat(south.upload("purchase", before).press("Import").text()).contains("Changed: 2");
    assertThat(export(south, "purchase")).isEqualTo(before);
  }

  @Test
  void aPreviewShowsTheChangesAndStoresNothing() {
    south.upload("product", "SKU,Name,Price,Type\nsouth-3,Sold,3,\nnew,Lamp,4.5,gadget\n");
    assertThat(south.texts(".tile")).containsExactly("Added 1", "Changed 1", "Unchanged 0");
    assertThat(south.text()).contains("Unsold South → Sold");
    assertThat(stored("select sku from Product where name in ('Sold', 'Lamp')")).isEmpty();
    south.press("Import");
    assertThat(stored("select store.code from Product where name in ('Sold', 'Lamp')"))
        .containsExactly("eu/south", "eu/south");
  }

  @Test
  void eachBadRowIsNamedAndNoRowIsStored() {
    south.upload(
        "product",
        """
        sku,name,price,pages,tags,(type)
        a,Good,1,,,Book
        b,,cheap,0,,Book
        a,Again,1,,,Book
        c,Tagged,1,,999999,Book
        d,Odd,1,5,,Gadget
        e,Typeless,1,,,
        north/1,Taken,1,,,Book
        f,Paid,-1,,,Book
        """);
    assertThat(badRows())
        .satisfiesExactly(
            row ->
                assertThat(row)
                    .contains(
                        "Line 3",
                        "Price:",
                        "cheap",
                        "Name: This field is required.",
                        "Pages: Must be greater"),
            row -> assertThat(row).isEqualTo("Line 4 Line 2 has the same id."),
            row -> assertThat(row).contains("Line 5", "“999999” is not the id"),
            row -> assertThat(row).contains("Line 6", "no such field"),
            row -> assertThat(row).contains("Line 7", "one of: Book, Gadget"),
            row -> assertThat(row).isEqualTo("Line 8 Sku: This is already taken."),
            row -> assertThat(row).contains("Line 9", "Nobody is paid to buy."));
    assertThat(south.texts("main button")).doesNotContain("Import");
    assertThat(stored("select sku from Product")).hasSize(6);
  }

  @Test
  void aFileFromAGermanSpreadsheetIsReadOnceItsQuestionsAreAnswered() {
    String csv =
        "sku;name;price;released;active;(type)\r\nk;Größe;1.234,5;01/02/2026;FALSCH;Book\r\n";
    south
        .open("/admin/product/import")
        .attach("file", "Mappe1.csv", csv.getBytes(Charset.forName("windows-1252")))
        .press("Preview");
    assertThat(south.text()).contains("more than one way", "01/02/2026");
    south
        .page
        .select("[name=charset][value=windows-1252], [name=dateOrder][value=DMY]")
        .attr("checked", "");
    south.press("Preview").press("Import");
    assertThat(stored("select name, released, active from Product where price = 1234.5"))
        .containsExactly("Größe|2026-02-01|false");
  }

  @Test
  void anUnknownColumnMustBeGivenAFieldOrBeLeftOut() {
    south.upload("customer", "Kunde,email,shoe size,tier\nCy,cy@south.test,40,gold member\n");
    assertThat(south.texts(".errors")).hasSize(2);
    south.fill("column-0", "name", "column-2", "-").press("Preview").press("Import");
    assertThat(stored("select email, tier from Customer where name = 'Cy'"))
        .containsExactly("cy@south.test|GOLD_MEMBER");
  }

  @Test
  void aWrongChoiceIsToldTheRightOnes() {
    south.upload("customer", "name,tier\nCy,Platinum\n");
    assertThat(badRows())
        .containsExactly("Line 2 Tier: “Platinum” is not one of: REGULAR, GOLD_MEMBER.");
  }

  @Test
  void aGeneratedIdThatNoRowHasIsNotMadeUp() {
    south.upload("tag", "id,name\n987654,New\n");
    assertThat(badRows()).singleElement().asString().contains("No row has this id.");
    south.fill("column-0", "-").press("Preview").press("Import");
    assertThat(south.rows()).contains("New");
  }

  @Test
  void aRowThatHasChangedSinceTheExportIsRefused() {
    String csv = export(south, "customer");
    south
        .open("/admin/customer/")
        .follow("Ada South")
        .follow("Edit")
        .fill("name", "Newer")
        .press("Save");
    south.upload("customer", csv);
    assertThat(badRows()).singleElement().asString().contains("since the export");
  }

  @Test
  void aConfirmationThatIsSentTwiceImportsOnce() {
    var preview = south.upload("customer", "name\nTwin\n").page;
    south.press("Import").page = preview;
    south.page.select("form.editor").attr("action", "/admin/customer/import");
    assertThat(south.press("Import").text()).contains("imported already");
    assertThat(stored("select name from Customer where name = 'Twin'")).hasSize(1);
  }

  @Test
  void anImportThatWouldNowDoSomethingElseIsShownAgain() {
    south.upload("category", "slug,title\nx,Mine\n");
    as("root").open("/admin/category/new").fill("slug", "x", "title", "Theirs").press("Save");
    assertThat(south.press("Import").text())
        .contains("The rows have changed since you looked.", "Theirs → Mine");
  }

  @Test
  void whatIsNoTableIsRefusedWithItsCause() {
    assertThat(south.upload("tag", "name\n").text()).contains("no rows");
    assertThat(south.upload("tag", "name\n\"open\n").text()).contains("2");
    assertThat(south.upload("tag", "name\n" + "x\n".repeat(20_001)).texts(".errors"))
        .containsExactly("A file may have up to 20,000 rows and 5 MB.");
  }
}
