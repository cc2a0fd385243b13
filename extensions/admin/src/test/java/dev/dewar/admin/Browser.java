package dev.dewar.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import dev.dewar.toolkit.http.RequestBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** One tab of a browser with no script, which sends forms as they stand on the page. */
public final class Browser {
  public final TestClient client;
  public TestResponse response;
  public Document page;
  private final List<Consumer<RequestBuilder>> uploads = new ArrayList<>();

  public Browser(Dewar app, String user) {
    client = new TestClient(app).followRedirects(true);
    if (!user.isEmpty()) {
      open("/become/" + user);
    }
  }

  public Browser open(String url) {
    return show(client.get(url));
  }

  private Browser show(TestResponse answer) {
    response = answer;
    page = Jsoup.parse(answer.text(), answer.request().url());
    uploads.clear();
    return this;
  }

  public int status() {
    return response.status();
  }

  public String text() {
    return page.select("main").text();
  }

  public List<String> texts(String selector) {
    return page.select(selector).stream().map(Element::text).toList();
  }

  /** Returns the first column of a list. */
  public List<String> rows() {
    return texts("tbody th");
  }

  public String location() {
    return response.request().target();
  }

  private Element first(String selector, String text) {
    return page.select(selector).stream()
        .filter(element -> element.text().equals(text) || element.attr("aria-label").equals(text))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + selector + " '" + text + "' in: " + text()));
  }

  public Browser follow(String text) {
    return open(first("main a", text).absUrl("href").replaceFirst("^https?://[^/]*", ""));
  }

  private Element control(String name) {
    return page.getElementsByAttributeValue("name", name).stream()
        .filter(element -> element.closest("template") == null)
        .reduce((one, other) -> other)
        .orElseThrow(() -> new AssertionError("No control '" + name + "' in: " + text()));
  }

  public String value(String name) {
    Element control = control(name);
    return control.nameIs("select") ? control.select("option[selected]").val() : control.val();
  }

  /** Takes names and texts in turn. Of several controls with one name, it fills the last. */
  public Browser fill(String... fields) {
    for (int i = 0; i < fields.length; i += 2) {
      Element control = control(fields[i]);
      String text = fields[i + 1];
      if (control.nameIs("select")) {
        control.select("option").removeAttr("selected");
        control.select("option").stream()
            .filter(option -> option.val().equals(text))
            .findFirst()
            .orElseThrow()
            .attr("selected", true);
      } else if (control.attr("type").equals("checkbox")) {
        control.attr("checked", !text.isEmpty());
      } else {
        control.val(text);
      }
    }
    return this;
  }

  /** Clicks the box or the radio button of this name that has this label. */
  public Browser tick(String name, String label) {
    List<Element> boxes = page.getElementsByAttributeValue("name", name);
    Element box =
        boxes.stream()
            .filter(
                each -> each.attr("aria-label").equals(label) || each.parent().text().equals(label))
            .findFirst()
            .orElseThrow(() -> new AssertionError("No choice '" + label + "' in: " + text()));
    boolean isTicked = box.hasAttr("checked");
    if (box.attr("type").equals("radio")) {
      boxes.forEach(each -> each.removeAttr("checked"));
    }
    box.attr("checked", box.attr("type").equals("radio") || !isTicked);
    return this;
  }

  public Browser search(String name, String words) {
    fill("_find." + name, words);
    return send(page.getElementsByAttributeValue("value", "_find." + name).first());
  }

  public Browser pick(String name, String words, String label) {
    return search(name, words).tick(name, label);
  }

  public Browser attach(String name, String filename, byte[] bytes) {
    assertThat(control(name).attr("type")).isEqualTo("file");
    uploads.add(request -> request.file(name, filename, "application/octet-stream", bytes));
    return this;
  }

  public Browser press(String text) {
    return send(first("main button:not(template button)", text));
  }

  private Browser send(Element button) {
    Element form = button.closest("form");
    var pairs = new ArrayList<String[]>();
    for (Element control : form.select("input[name], select[name], textarea[name]")) {
      String type = control.attr("type");
      boolean isOff =
          (type.equals("checkbox") || type.equals("radio")) && !control.hasAttr("checked");
      if (!isOff && !type.equals("file") && control.closest("template") == null) {
        pairs.add(new String[] {control.attr("name"), sentFor(control)});
      }
    }
    if (button.hasAttr("name")) {
      pairs.add(new String[] {button.attr("name"), button.val()});
    }
    String url = form.hasAttr("action") ? form.attr("action") : location();
    if (!form.attr("method").equals("post")) {
      return show(
          client.get(
              url.replaceFirst("\\?.*", ""),
              request -> pairs.forEach(pair -> request.query(pair[0], pair[1]))));
    }
    return show(
        client.post(
            url,
            request -> {
              pairs.forEach(pair -> request.form(pair[0], pair[1]));
              uploads.forEach(file -> file.accept(request));
            }));
  }

  private static String sentFor(Element control) {
    if (control.nameIs("select")) {
      Element chosen = control.selectFirst("option[selected]");
      return (chosen == null ? control.selectFirst("option") : chosen).val();
    }
    if (control.nameIs("textarea")) {
      return control.wholeText().replaceAll("\r\n?|\n", "\r\n");
    }
    return control.attr("type").equals("checkbox") && !control.hasAttr("value")
        ? "on"
        : control.val();
  }

  /** Returns what a row's page says of one field. */
  public String shown(String label) {
    return first(".record dt", label).nextElementSibling().text();
  }

  public Browser upload(String entity, String csv) {
    return open("/admin/" + entity + "/import")
        .attach("file", "rows.csv", csv.getBytes(UTF_8))
        .press("Preview");
  }
}
