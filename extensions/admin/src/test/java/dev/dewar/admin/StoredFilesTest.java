package dev.dewar.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.forms.Forms;
import dev.dewar.storage.Storage;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The file manager on the app's storage: a folder, and S3. */
@ParameterizedClass(name = "{index}")
@MethodSource("places")
class StoredFilesTest {
  @Parameter String url;
  @TempDir Path folder;
  @AutoClose private final Dewar app = new Dewar(StoredFilesTest.class);
  private final Storage storage = app.install(new Storage());
  private Browser browser;
  private String top;

  static Stream<String> places() {
    return Stream.of("files", System.getenv("TEST_S3_URL")).filter(Objects::nonNull);
  }

  @BeforeEach
  void setUp() {
    app.config()
        .put("TESTING", true)
        .put("SECRET_KEY", "x".repeat(40))
        .put("INSTANCE_PATH", folder.toString())
        .put("STORAGE_URL", url.replace("?", "/" + UUID.randomUUID() + "?"));
    app.install(new Database());
    app.install(new Forms());
    app.install(new Admin(view -> view)).storedFiles("Photos", "photos");
    browser = new Browser(app, "").open("/admin/");
    top = browser.page.selectFirst("a:containsOwn(Photos)").attr("href");
    top = browser.open(top).location();
  }

  private Browser upload(String name, String text) {
    return browser.attach("files", name, text.getBytes(UTF_8));
  }

  @Test
  void aFileIsUploadedRenamedDownloadedAndDeleted() throws Exception {
    browser.fill("name", "Q1 & 2").press("Add").follow("Q1 & 2/");
    upload("a+b #1.svg", "<svg onload=x>é")
        .press("Upload")
        .follow("Rename or delete: a+b #1.svg")
        .fill("name", "page.html")
        .press("Rename");
    String listing = browser.location();
    assertThat(browser.rows()).containsExactly("page.html");
    app.runInContext(() -> assertThat(storage.find("photos/Q1 & 2/page.html")).isPresent());
    assertThat(browser.follow("page.html").response.text()).isEqualTo("<svg onload=x>é");
    assertThat(browser.response.header("Content-Disposition")).startsWith("attachment");
    assertThat(browser.open(top).follow("Rename or delete: Q1 & 2").press("Delete").text())
        .contains("Only an empty folder");
    assertThat(browser.open(listing).follow("Rename or delete: page.html").press("Delete").status())
        .isEqualTo(200);
    browser.open(top).follow("Rename or delete: Q1 & 2").press("Delete");
    app.runInContext(() -> assertThat(storage.list("photos/Q1 & 2", "", 5)).isEmpty());
  }

  @Test
  void aFileIsReplacedOnlyIfThatIsAsked() {
    upload("a.txt", "one").press("Upload");
    assertThat(upload("a.txt", "two").press("Upload").text()).contains("is there already.");
    assertThat(
            upload("a.txt", "three")
                .fill("replace", "on")
                .press("Upload")
                .follow("a.txt")
                .response
                .text())
        .isEqualTo("three");
  }

  @Test
  void nothingOutsideItsFolderIsReached() throws Exception {
    app.runInContext(() -> storage.add("photos-private/a.txt", InputStream.nullInputStream()));
    assertThat(browser.open(top).rows()).isEmpty();
    for (String rest :
        List.of(
            "?file=../photos-private/a.txt", "?in=../photos-private", "?in=none", "?file=%00")) {
      assertThat(browser.open(top + rest).status()).as(rest).isEqualTo(404);
    }
  }
}
