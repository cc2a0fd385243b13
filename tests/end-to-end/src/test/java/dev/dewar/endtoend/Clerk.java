package dev.dewar.endtoend;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions.ContainsTextOptions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Someone who works in the admin with Chromium. -Dpictures=FOLDER keeps a picture of each screen.
 */
final class Clerk implements AutoCloseable {
  private static final String SERIOUS_FAULTS =
      """
      async () => (await axe.run({resultTypes: ["violations"]})).violations
          .filter(fault => ["serious", "critical"].includes(fault.impact))
          .map(fault => fault.id + ": " + fault.nodes.map(node => node.target).join(", "))
      """;

  final Page page;
  final List<String> faults = new ArrayList<>();
  final Set<String> instances = new HashSet<>();
  private final String site;
  private final boolean hasScript;

  /** The source of axe-core. */
  private final String axe;

  Clerk(Browser browser, String site, boolean hasScript, String axe) {
    this.axe = axe;
    this.site = site;
    this.hasScript = hasScript;
    page =
        browser.newPage(
            new Browser.NewPageOptions()
                .setViewportSize(hasScript ? 1440 : 360, 900)
                .setJavaScriptEnabled(hasScript));
    page.setDefaultTimeout(20_000);
    page.onPageError(faults::add);
    page.onDialog(dialog -> dialog.accept());
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            faults.add(message.text());
          }
        });
    page.onResponse(
        response -> {
          if (response.url().startsWith(site) && response.status() < 500) {
            instances.add(response.headers().get("x-instance"));
          } else if (!response.url().endsWith("/favicon.ico")) {
            faults.add(response.status() + " " + response.url());
          }
        });
  }

  /** Installs axe-core into a folder, and returns its source. */
  static String axe(Path folder) throws Exception {
    Shell.run(
        folder,
        0,
        "npm install --silent --prefer-offline --ignore-scripts --no-audit --no-fund --prefix ."
            + " axe-core@4.14.1");
    return Files.readString(folder.resolve("node_modules/axe-core/axe.min.js"));
  }

  Clerk open(String path) {
    page.navigate(site + path);
    return this;
  }

  Clerk see(String text) {
    assertThat(page.locator("main"))
        .containsText(text, new ContainsTextOptions().setTimeout(30_000));
    return this;
  }

  private Locator named(AriaRole role, String name) {
    return page.locator("main")
        .getByRole(role, new Locator.GetByRoleOptions().setName(name).setExact(true));
  }

  Clerk follow(String link) {
    named(AriaRole.LINK, link).first().click();
    page.waitForLoadState();
    return this;
  }

  Clerk press(String button) {
    named(AriaRole.BUTTON, button).last().click();
    page.waitForLoadState();
    return this;
  }

  Clerk tick(String box) {
    named(AriaRole.CHECKBOX, box).last().click();
    return this;
  }

  private Locator control(String name) {
    return page.locator("[name='" + name + "']").last();
  }

  /** Takes the names of controls and their texts in turn. */
  Clerk fill(String... fields) {
    for (int i = 0; i < fields.length; i += 2) {
      if (page.locator("select[name='" + fields[i] + "']").count() > 0) {
        control(fields[i]).selectOption(fields[i + 1]);
      } else {
        control(fields[i]).fill(fields[i + 1]);
      }
    }
    return this;
  }

  Clerk search(String name, String words) {
    control("_find." + name).fill(words);
    if (!hasScript) {
      control("_find." + name).press("Enter");
    }
    return this;
  }

  Clerk pick(String name, String words, String label) {
    search(name, words);
    page.locator("[data-name='" + name + "']")
        .getByLabel(label, new Locator.GetByLabelOptions().setExact(true))
        .check();
    return this;
  }

  Clerk attach(String name, String filename, byte[] bytes) {
    control(name).setInputFiles(new FilePayload(filename, "application/octet-stream", bytes));
    return this;
  }

  String download(String link) throws IOException {
    return Files.readString(page.waitForDownload(() -> named(AriaRole.LINK, link).click()).path());
  }

  /** Sees that a screen fits a phone and a desk, and has axe-core check it in light and dark. */
  Clerk audit(String screen) {
    if (hasScript) {
      page.waitForLoadState();
      page.evaluate(axe);
      for (int width : List.of(360, 1440)) {
        page.setViewportSize(width, 900);
        assertThat(page.evaluate("document.documentElement.scrollWidth"))
            .as(screen)
            .isEqualTo(width);
        auditIn(ColorScheme.DARK, screen, width);
        auditIn(ColorScheme.LIGHT, screen, width);
      }
    }
    return this;
  }

  private void auditIn(ColorScheme scheme, String screen, int width) {
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
    String name = "%d-%s-%s".formatted(width, scheme, screen).toLowerCase(Locale.ROOT);
    // The width changes the layout and the scheme the colours, so two of the four cover both.
    if ((width == 360) == (scheme == ColorScheme.DARK)) {
      ((List<?>) page.evaluate(SERIOUS_FAULTS)).forEach(fault -> faults.add(name + " " + fault));
    }
    String keep = System.getProperty("pictures");
    if (keep != null) {
      page.screenshot(
          new Page.ScreenshotOptions().setFullPage(true).setPath(Path.of(keep, name + ".png")));
    }
  }

  @Override
  public void close() {
    page.context().close();
  }
}
