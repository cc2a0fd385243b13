package dev.dewar.endtoend;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.admin.shop.Shop;
import dev.dewar.jobs.Jobs;
import dev.dewar.toolkit.middleware.SecurityHeaders;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every operation of the admin on the shop's awkward entities, with and without a script, under a
 * prefix and a strict content policy. nginx gives each request to the other of two instances.
 */
@Timeout(300)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AdminInChromiumTest {
  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private Dewar app;
  private Shop shop;
  private Visitor chromium;
  private String site;
  private String axe;
  private Clerk clerk;

  private <T extends AutoCloseable> T run(T part) {
    running.push(part);
    return part;
  }

  private Dewar instance(String name, String database, Path folder) {
    var instance = run(new Dewar(AdminInChromiumTest.class));
    instance
        .config()
        .putAll(
            Map.of(
                "SECRET_KEY",
                "k".repeat(64),
                "DATABASE_URL",
                database,
                "APPLICATION_ROOT",
                "/shop",
                "SITE_NAME",
                "Tea and Books",
                "JOBS_IN_WEB",
                false,
                "PORT",
                0));
    instance.use(new SecurityHeaders().header("X-Instance", name));
    shop = new Shop(instance, folder);
    return instance;
  }

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    axe = Clerk.axe(folder);
    String server = run(new Postgres()).url.toString();
    Dewar first = instance("first", server, folder);
    first.config().put("DATABASE_TEMPORARY", true);
    int port = run(first.serve()).port();
    var made = new ArrayList<String>();
    first.runInContext(() -> made.add(db().jdbc(Connection::getSchema)));
    app = instance("second", server + "?currentSchema=" + made.get(0), folder);
    String configuration =
        """
        upstream shop { server 127.0.0.1:%d; server 127.0.0.1:%d; }
        server { listen 80; location /shop/ { proxy_pass http://shop; proxy_set_header Host $http_host; } }
        """
            .formatted(port, run(app.serve()).port());
    site = run(new Nginx(folder, configuration)).url + "/shop";
    chromium = run(new Visitor(site));
  }

  @AfterAll
  void stop() throws Exception {
    while (!running.isEmpty()) {
      running.pop().close();
    }
  }

  private Clerk logIn(String user, boolean hasScript) throws Exception {
    app.runInContext(Shop::fill);
    clerk = new Clerk(chromium.page.context().browser(), site, hasScript, axe);
    return clerk.open("/become/" + user);
  }

  @AfterEach
  void bothInstancesServedAndNothingWasRefused() {
    clerk.close();
    assertThat(clerk.faults).isEmpty();
    assertThat(clerk.instances).containsExactlyInAnyOrder("first", "second");
  }

  private void addEditAndDelete(String entity, Runnable add, String label, String... edit) {
    clerk.open("/admin/" + entity + "/").follow("Add");
    add.run();
    clerk.press("Save").see("was added.");
    clerk
        .page
        .locator("tbody tr", new com.microsoft.playwright.Page.LocatorOptions().setHasText(label))
        .locator("th a")
        .click();
    clerk.follow("Edit").fill(edit).press("Save and stay").see("was saved.");
    assertThat(clerk.page.locator("[name='" + edit[0] + "']").first()).hasValue(edit[1]);
    clerk.follow("Cancel").follow("History").see("Changed").see("Added").page.goBack();
    clerk.follow("Delete").press("Delete").see("1 row was deleted.");
    assertThat(clerk.page.locator("tbody")).not().containsText(label);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRowOfEachEntityIsAddedEditedAndDeleted(boolean hasScript) throws Exception {
    logIn("root", hasScript);
    addEditAndDelete(
        "store", () -> clerk.fill("code", "../a/b?c", "name", "East"), "East", "name", "Far East");
    addEditAndDelete(
        "staff",
        () ->
            clerk
                .fill("username", "new", "roles", "a")
                .press("Add another")
                .fill("roles", "b")
                .pick("store", "sou", "South"),
        "new",
        "apiToken",
        "",
        "roles",
        "c");
    addEditAndDelete(
        "customer",
        () ->
            clerk
                .fill("name", "Cy", "address.street", "Elm", "loyalty-0-points", "4")
                .pick("store", "sou", "South"),
        "Cy",
        "birthday",
        "2001-02-03");
    addEditAndDelete(
        "product",
        () ->
            clerk
                .audit("types")
                .follow("Gadget")
                .fill("sku", "50%/x", "name", "Lamp", "price", "9.5")
                .pick("store", "sou", "South")
                .pick("tags", "gi", "Gift"),
        "Lamp",
        "watts",
        "40.5");
    addEditAndDelete(
        "purchase",
        () ->
            clerk
                .fill("placedAt", "2026-01-31T09:30")
                .pick("customer", "ada sou", "Ada South")
                .pick("lines-0-product", "unsold s", "Unsold South"),
        "2026-01-31",
        "lines-0-quantity",
        "3");
    addEditAndDelete(
        "line",
        () ->
            clerk
                .fill("quantity", "77")
                .pick("product", "unsold sou", "Unsold South")
                .search("purchase", "ada south")
                .page
                .locator("[name=purchase]")
                .check(),
        "77 ×",
        "quantity",
        "177");
    addEditAndDelete(
        "stock",
        () ->
            clerk
                .fill("zone", "FRONT", "shelf", "a,b\\c")
                .pick("product", "kettle sou", "=Kettle South"),
        "a,b",
        "amount",
        "5");
    addEditAndDelete("tag", () -> clerk.fill("name", "<i>New"), "<i>", "name", "<i>Newer");
    addEditAndDelete(
        "category",
        () ->
            clerk
                .fill("slug", "..", "title", "Dots", "hints-0-title", "One")
                .press("Add another")
                .fill("hints-1-title", "Two")
                .pick("parent", "tea", "Tea"),
        "Dots",
        "hints-1-title",
        "Second");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aListIsSearchedFilteredSortedAndActedOn(boolean hasScript) throws Exception {
    logIn("south", hasScript);
    app.runInContext(() -> Shop.grow("south", 70));
    clerk
        .open("/admin/purchase/")
        .see("72 rows")
        .audit("list")
        .follow("Next")
        .see("51–72")
        .follow("Placed at");
    clerk.page.locator(".filters summary").click();
    clerk
        .tick("Open")
        .pick("is.customer", "ada", "Ada South")
        .audit("filters")
        .press("Apply")
        .see("1 row")
        .audit("filtered");
    clerk.follow("Show all").fill("q", "guest").page.keyboard().press("Enter");
    clerk
        .see("70 rows")
        .tick("All rows, on every page")
        .press("Ship")
        .see("70 rows")
        .audit("action")
        .press("Ship")
        .see("was done for 70 rows.");
    clerk.fill("q", "nobody").page.keyboard().press("Enter");
    clerk
        .see("Nothing matches.")
        .open("/admin/")
        .audit("dashboard")
        .open("/admin/-/history")
        .see("Open → Shipped")
        .audit("history");
    clerk
        .open("/admin/product/")
        .audit("products")
        .tick("Unsold South")
        .press("Delete")
        .press("Delete")
        .see("1 row was deleted.");
    clerk
        .follow("Atlas of the South")
        .follow("Delete")
        .see("These are in the way")
        .audit("blocked");
    clerk.open("/admin/purchase/?q=ada").page.locator("tbody th a").click();
    clerk.follow("Delete").see("Line (2)").audit("delete").follow("Cancel");
    clerk
        .open("/admin/tag/0/")
        .see("There is no such row.")
        .audit("missing")
        .open("/admin/-/sales-report")
        .see("All is well.")
        .audit("own-page");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFormKeepsWhatWasTypedThroughErrorsAndAStaleSave(boolean hasScript) throws Exception {
    var picture = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(96, 64, BufferedImage.TYPE_INT_RGB), "png", picture);
    logIn("south", hasScript)
        .open("/admin/customer/")
        .follow("Ada South")
        .follow("Edit")
        .press("Save and stay")
        .see("was saved.");
    clerk
        .fill("name", "", "email", "no address", "notes", "\nTyped\n")
        .press("Save")
        .see("Nothing was saved.")
        .audit("errors");
    app.runInContext(
        () ->
            db().transaction(
                    () ->
                        db().session()
                            .createMutationQuery(
                                "update Customer set name = 'Theirs', tier = GOLD_MEMBER where"
                                    + " version = 0 and name = 'Ada South'")
                            .executeUpdate()));
    clerk
        .fill("name", "Ada Lovelace", "email", "ada@example.test")
        .press("Save")
        .see("It is now stored as: Theirs")
        .audit("stale");
    clerk
        .attach("photo", "me.png", picture.toByteArray())
        .press("Save")
        .follow("Ada Lovelace")
        .see("Gold member")
        .audit("detail");
    assertThat(
            clerk
                .page
                .locator(
                    ".record dd span",
                    new com.microsoft.playwright.Page.LocatorOptions().setHasText("Typed"))
                .textContent())
        .isEqualTo("\nTyped\n");
    assertThat(clerk.page.locator("img").boundingBox().width).isEqualTo(96);

    clerk.open("/admin/purchase/?q=ada").page.locator("tbody th a").click();
    clerk
        .follow("Edit")
        .press("Add another")
        .search("lines-2-product", "south")
        .see("Unsold South")
        .audit("inline");
    clerk.page.getByLabel("Unsold South").check();
    clerk.page.locator("[name=lines-0-_delete]").check();
    clerk.press("Save").see("2026-07-26 23:59:59 UTC").page.locator("tbody th a").click();
    clerk.see("1 × Unsold South").follow("History").see("Deleted: 1 ×").audit("row-history");
    clerk.open("/admin/product/south~2F1/edit").audit("edit");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rowsAreExportedAndImported(boolean hasScript) throws Exception {
    String csv = logIn("south", hasScript).open("/admin/product/").download("Export");
    clerk
        .follow("Import")
        .audit("import")
        .attach(
            "file",
            "bad.csv",
            csv.replace("1.2340", "cheap").replace("Unsold South", "").getBytes(UTF_8));
    clerk.press("Preview").see("2 rows are wrong").audit("bad-rows").follow("Choose another file");
    String excel =
        String.join(
            "\r\n",
            "sku;Bezeichnung;price;released;type",
            "k;Größe;1.234,5;01/02/2026;Book",
            "south-3;Sold;3;;");
    clerk
        .attach("file", "Mappe1.csv", excel.getBytes(Charset.forName("windows-1252")))
        .press("Preview")
        .see("more than one way")
        .audit("questions");
    clerk.page.locator("[value=windows-1252]").check();
    clerk.page.locator("[value=DMY]").check();
    clerk
        .fill("column-1", "name")
        .press("Preview")
        .see("2026-02-01")
        .audit("preview")
        .press("Import")
        .see("Added: 1 · Changed: 1")
        .see("Größe");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void filesAndFailedJobsAreLookedAfter(boolean hasScript) throws Exception {
    String folder = "Price lists " + (hasScript ? 2026 : 2025);
    logIn("root", hasScript)
        .open("/admin/-/files")
        .fill("name", folder)
        .press("Add")
        .follow(folder + "/");
    clerk
        .attach("files", "a.html", "<p>é".getBytes(UTF_8))
        .press("Upload")
        .see("Uploaded")
        .audit("files");
    clerk
        .follow("Rename or delete: a.html")
        .audit("file")
        .fill("name", "b & c.html")
        .press("Rename");
    assertThat(clerk.download("b & c.html")).isEqualTo("<p>é");
    clerk.follow("Rename or delete: b & c.html").press("Delete").see("There is nothing here yet.");

    shop.isPrinterOff = true;
    app.runInContext(() -> db().transaction(() -> shop.invoices.enqueue(new Shop.Invoice("Ada"))));
    assertThatThrownBy(() -> Jobs.runAll(app)).hasMessageContaining("is off");
    clerk
        .open("/admin/-/failed-jobs")
        .see("The printer of Ada is off.")
        .audit("jobs")
        .page
        .locator("[name=id]")
        .check();
    clerk.press("Retry").see("No job has failed.");
    shop.isPrinterOff = false;
    assertThat(Jobs.runAll(app)).isEqualTo(1);
  }

  @Test
  void aPickerWorksByKeyboardAlone() throws Exception {
    logIn("south", true)
        .open("/admin/purchase/new")
        .page
        .locator("[name='_find.customer']")
        .focus();
    clerk.page.keyboard().type("bö");
    clerk.see("Bö <b>South</b>");
    Stream.of("ArrowDown", "Enter").forEach(clerk.page.keyboard()::press);
    clerk.page.locator("[name=placedAt]").press("Enter");
    clerk.see("for Bö <b>South</b>” was added.");
  }
}
