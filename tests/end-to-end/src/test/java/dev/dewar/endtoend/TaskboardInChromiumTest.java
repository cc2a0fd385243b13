package dev.dewar.endtoend;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The taskboard's jar as the demo runs it, under a prefix. Each screen is audited on the way. */
@Timeout(400)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TaskboardInChromiumTest {
  /** The stand-in for Stripe has another port. */
  private static final String THIS_MACHINE = "http://127.0.0.1:";

  private static final String PASSWORD = "long enough";

  @AutoClose private AppProcess app;
  @AutoClose private Visitor chromium;
  private String axe;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    axe = Clerk.axe(folder);
    app =
        AppProcess.java(
            folder,
            "-XX:TieredStopAtLevel=1",
            "-jar",
            TaskboardTest.JAR,
            "run",
            "--prefix",
            "/board",
            "--port",
            "" + AppProcess.freePort());
    chromium = new Visitor("");
  }

  private Clerk person(boolean hasScript) {
    return open(new Clerk(chromium.page.context().browser(), THIS_MACHINE, hasScript, axe), "/");
  }

  private Clerk open(Clerk person, String path) {
    return person.open(app.port + "/board" + path);
  }

  private void register(Clerk person, String name, String email) {
    person.follow("Start for free").audit("register").fill("email", email).press("Send the link");
    open(person, "/demo/mail").see(email).audit("mail");
    person.page.locator(".letter a").first().click();
    person
        .fill("name", name, "password", PASSWORD, "passwordAgain", PASSWORD)
        .audit("create")
        .press("Create an account");
    person.see("You are in no team yet").audit("no-teams");
  }

  @ParameterizedTest(name = "with scripts: {0}")
  @ValueSource(booleans = {true, false})
  void fromSignUpToAPaidTeamAFailedPaymentAndACancellation(boolean hasScript) throws Exception {
    try (Clerk owner = person(hasScript)) {
      owner.see("€6").audit("landing");
      register(owner, "Zoë 日本", "zoe-" + hasScript + "@example.com");
      owner
          .fill("name", "<Team>")
          .press("Start the team")
          .see("Nothing is waiting")
          .audit("empty-board");
      String title = "<script> Donaudampfschifffahrtsgesellschaftskapitänsmützenabzeichen";
      owner
          .follow("New task")
          .fill(
              "title", title, "description", "Two **lines**\n\n- of text", "deadline", "2020-01-31")
          .audit("new-task")
          .press("Save");
      owner
          .press("Start")
          .see("Overdue")
          .audit("one-task")
          .follow(title)
          .see("With Pro, a task can hold files")
          .audit("free-task");

      owner
          .follow("See Pro")
          .see("has no paid plan")
          .audit("prices")
          .press("Try 14 days free")
          .audit("checkout");
      owner
          .press("Pay with a declined card")
          .see("declined")
          .press("Pay with a good card")
          .see("The free trial ends")
          .audit("trial");
      owner
          .follow("Board")
          .follow(title)
          .attach("file", "plän.txt", "Kept".getBytes(UTF_8))
          .press("Upload")
          .audit("task");
      assertThat(owner.download("plän.txt")).isEqualTo("Kept");

      owner
          .follow("Billing")
          .press("Payment method and invoices")
          .audit("portal")
          .press("The next payment succeeds");
      owner.follow("Back to the site").see("The subscription renews");
      owner
          .press("Payment method and invoices")
          .press("The next payment fails")
          .follow("Back to the site");
      owner.see("The last payment has not gone through").audit("failed");
      owner
          .follow("Board")
          .see("The last payment has failed")
          .audit("failed-board")
          .follow("Check the payment method");
      owner
          .press("Payment method and invoices")
          .press("Pay with another card")
          .follow("Back to the site")
          .see("The subscription renews");

      owner.page.click("summary");
      owner.audit("cancel").press("Yes, cancel it").see("is cancelled, and ends on").audit("grace");
      owner
          .press("Payment method and invoices")
          .press("The period ends")
          .follow("Back to the site")
          .see("has no paid plan");

      owner
          .follow("Board")
          .follow(title)
          .see("With Pro, a task can hold files")
          .press("Delete")
          .audit("question");
      owner.press("Cancel").see(title).press("Delete").press("Delete").see("The task is deleted");
      assertThat(owner.faults).isEmpty();
    }
  }

  @Test
  void aBoardFollowsWhatSomeoneElseDoes() {
    try (Clerk watcher = person(true);
        Clerk worker = person(false)) {
      watcher.press("Open the demo team").audit("board");
      worker
          .press("Open the demo team")
          .follow("New task")
          .fill("title", "Seen at once")
          .press("Save");
      assertThat(watcher.page.locator(".todo")).containsText("Seen at once");

      worker.follow("Seen at once").press("Done");
      assertThat(watcher.page.locator(".done")).containsText("Seen at once");
      worker.press("Delete").press("Delete");
      assertThat(watcher.page.locator("#board")).not().containsText("Seen at once");
      assertThat(watcher.faults).isEmpty();
    }
  }

  @Test
  void theOtherPagesFitAPhoneInBothLanguages() {
    try (Clerk admin = person(true)) {
      open(admin, "/account/login").audit("login");
      open(admin, "/").press("Open the demo team").follow("Members").audit("members");
      for (String path :
          List.of(
              "/teams/",
              "/account/",
              "/help/",
              "/help/billing",
              "/admin/",
              "/admin/user/",
              "/api/v1/docs",
              "/nowhere")) {
        open(admin, path).audit("page" + path.replace('/', '-'));
      }
      open(admin, "/").page.click("text=Deutsch");
      admin
          .see("Wissen, wer was macht")
          .audit("de-landing")
          .follow("Zu Ihren Teams")
          .page
          .click("text=Website");
      admin.see("In Arbeit").audit("de-board").follow("Set up backups").audit("de-task");
      admin.follow("Mitglieder").audit("de-members").follow("Abrechnung").audit("de-billing");
      open(admin, "/help/teams").see("Teams und Mitglieder").page.click("text=English");
      admin.see("Teams and members");
      assertThat(admin.faults).isEmpty();
    }
  }
}
