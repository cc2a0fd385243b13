package dev.dewar.endtoend;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Chromium, which notes each request that fails or leaves the site, and each error on its console.
 */
final class Visitor implements AutoCloseable {
  final List<String> failures = new ArrayList<>();
  final Page page;
  private final Playwright playwright =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));

  Visitor(String site) {
    page =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions().setExecutablePath(AppProcess.program("chromium")))
            .newPage();
    page.onRequestFailed(request -> failures.add(request.url()));
    page.onResponse(
        response -> {
          if (response.status() >= 400 || !response.url().startsWith(site)) {
            failures.add(response.status() + " " + response.url());
          }
        });
    page.onConsoleMessage(
        message -> {
          if (message.type().equals("error")) {
            failures.add(message.text());
          }
        });
  }

  /** Takes selectors and their texts in turn, and sends the form that holds them. */
  void submit(String... fields) {
    for (int i = 0; i < fields.length; i += 2) {
      page.fill(fields[i], fields[i + 1]);
    }
    page.click("form:has(" + fields[0] + ") button");
    page.waitForLoadState();
  }

  @Override
  public void close() {
    playwright.close();
  }
}
