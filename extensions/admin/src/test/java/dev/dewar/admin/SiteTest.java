package dev.dewar.admin;

import static dev.dewar.database.Database.db;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dewar.Dewar;
import dev.dewar.admin.shop.Shop;
import dev.dewar.jobs.Jobs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The pages that are no entity's: the file manager and the failed jobs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SiteTest {
  private final Dewar app = new Dewar(SiteTest.class);
  private Shop shop;
  private Path files;
  private Path folder;
  private String url;
  private Browser root;

  @BeforeAll
  void start(@TempDir Path temporary) throws Exception {
    files = temporary;
    app.config().put("TESTING", true).put("TEMPLATES_STRICT", true).put("SECRET_KEY", "test");
    shop = new Shop(app, files);
    app.runInContext(Shop::fill);
  }

  @AfterAll
  void stop() {
    app.close();
  }

  @BeforeEach
  void openAFolder() throws Exception {
    folder = Files.createTempDirectory(Files.createDirectories(files.resolve("all")), "test");
    url = "/admin/-/files?in=" + folder.getFileName();
    root = new Browser(app, "root").open(url);
  }

  private Browser upload(String name, String text) {
    return root.attach("files", name, text.getBytes(UTF_8));
  }

  @Test
  void aFileIsUploadedRenamedDownloadedAndDeleted() {
    root.fill("name", "Q1 & 2").press("Add").follow("Q1 & 2/");
    upload("C:\\tmp\\a+b #1.svg", "<svg onload=x>é")
        .press("Upload")
        .follow("Rename or delete: a+b #1.svg")
        .fill("name", "page.html")
        .press("Rename");
    String listing = root.location();
    root.follow("page.html");
    assertThat(root.response.text()).isEqualTo("<svg onload=x>é");
    assertThat(root.response.mimetype()).isEqualTo("application/octet-stream");
    assertThat(root.response.header("Content-Disposition")).startsWith("attachment");
    root.open(url).follow("Rename or delete: Q1 & 2").press("Delete");
    assertThat(root.text()).contains("Only an empty folder");
    root.open(listing).follow("Rename or delete: page.html").press("Delete");
    assertThat(folder.resolve("Q1 & 2")).isEmptyDirectory();
    assertThat(root.open("/admin/-/history").texts(".log strong"))
        .startsWith("Deleted", "Renamed", "Uploaded", "Added");
  }

  @Test
  void aFileIsReplacedOnlyIfThatIsAsked() {
    upload("a.txt", "one").attach("files", "b.txt", new byte[0]).press("Upload");
    assertThat(upload("a.txt", "two").press("Upload").text()).contains("“a.txt” is there already.");
    assertThat(root.follow("Rename or delete: b.txt").fill("name", "a.txt").press("Rename").text())
        .contains("is there already.");
    assertThat(folder.resolve("a.txt")).hasContent("one");
    upload("a.txt", "three").fill("replace", "on").press("Upload");
    assertThat(folder.resolve("a.txt")).hasContent("three");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.txt", "b.txt");
  }

  @Test
  void aNameThatLeavesTheFolderOrHidesIsRefused() {
    for (String name :
        List.of(
            "../x", "a/b", "..", ".env", "a\0b", "NUL.txt", "x\u202Etxt.exe", "x".repeat(300))) {
      assertThat(root.fill("name", name).press("Add").text())
          .as(name)
          .contains("cannot be a name here");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLinkOrAHiddenFileIsNeitherListedNorReached() throws Exception {
    Path outside = Files.writeString(files.resolve("outside.txt"), "outside");
    Files.createSymbolicLink(folder.resolve("link.txt"), outside);
    Files.createSymbolicLink(folder.resolve("up"), files);
    Files.writeString(folder.resolve(".env"), "hidden");
    assertThat(root.open(url).rows()).isEmpty();
    for (String rest :
        List.of(
            "&file=link.txt",
            "/up",
            "/up&file=outside.txt",
            "&file=.env",
            "&item=up",
            "/../..&file=outside.txt",
            "&file=../../outside.txt",
            "&file=" + outside,
            "&file=%00")) {
      assertThat(root.open(url + rest).status()).as(rest).isEqualTo(404);
    }
    root.open(url);
    upload("link.txt", "through").fill("replace", "on").press("Upload");
    assertThat(outside).hasContent("outside");
  }

  @Test
  void aLargeFolderComesInPages() throws Exception {
    for (int i = 0; i < 205; i++) {
      Files.createFile(folder.resolve("%03d".formatted(i)));
    }
    Files.createDirectory(folder.resolve("z"));
    assertThat(root.open(url).rows()).hasSize(200).startsWith("z/", "000");
    assertThat(root.follow("Next").rows()).hasSize(6).startsWith("199");
  }

  @Test
  void aFailedJobIsRetriedOrDiscarded() throws Exception {
    for (String customer : List.of("Ada", "Bo")) {
      app.runInContext(
          () -> db().transaction(() -> shop.invoices.enqueue(new Shop.Invoice(customer))));
      assertThatThrownBy(() -> Jobs.runAll(app)).hasMessageContaining("is off");
    }
    assertThat(root.open("/admin/-/failed-jobs").text()).contains("The printer of Ada is off.");
    root.page.select("tr:contains(Bo) [name=id]").attr("checked", "");
    assertThat(root.press("Discard").text()).contains("Discarded: 1").doesNotContain("of Bo");
    root.page.select("[name=id]").attr("checked", "");
    assertThat(root.press("Retry").text()).contains("Queued again: 1", "No job has failed.");
    shop.isPrinterOff = false;
    assertThat(Jobs.runAll(app)).isEqualTo(1);
  }
}
