package dev.dewar.admin;

import static dev.dewar.Web.currentApp;
import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;
import static dev.dewar.admin.Texts.gettext;
import static dev.dewar.admin.Texts.gettextNoop;
import static dev.dewar.database.Database.db;

import dev.dewar.Template;
import dev.dewar.View;
import dev.dewar.admin.ListPage.Link;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The file manager of one folder. */
record FolderPage(String label, ManagedFolder.Root root) implements View {
  record Line(String name, boolean isFolder, String url, String size, String time, String change) {}

  @Template("dewar/admin/files.html")
  record Page(String title, List<Link> trail, List<Line> lines, @Nullable String next) {}

  @Template("dewar/admin/file.html")
  record ItemPage(String title, List<Link> trail) {}

  private interface Work {
    void run() throws IOException;
  }

  private static final int PAGE_SIZE = 200;

  @Override
  public Object handle(Request request) throws IOException {
    List<String> path =
        Stream.of(request.args().get("in", "").split("/")).filter(name -> !name.isEmpty()).toList();
    ManagedFolder folder = root.open(path);
    String item = request.args().get("item");
    if (request.method().equals("POST")) {
      change(request, folder, path, item);
      return redirect(url(path, Map.of()));
    }
    if (item != null) {
      folder.require(item);
      return new ItemPage(item, trail(path));
    }
    String file = request.args().get("file");
    return file == null
        ? listing(folder, path, request.args().get("after", ""))
        : download(folder.send(file), file);
  }

  /** An uploaded page or SVG would run with the rights of whoever opens it. */
  private static Response download(Response file, String name) {
    return file.mimetype("application/octet-stream")
        .download(name)
        .header("Content-Security-Policy", "sandbox");
  }

  private String url(List<String> path, Map<String, String> more) {
    var query = new LinkedHashMap<String, List<String>>();
    query.put("in", path.isEmpty() ? List.of() : List.of(String.join("/", path)));
    more.forEach((name, value) -> query.put(name, List.of(value)));
    return Links.withQuery(urlFor("admin.page", "name", Section.nameOf(label)), Links.query(query));
  }

  private List<Link> trail(List<String> path) {
    var trail =
        new ArrayList<>(List.of(new Link(Texts.translate(label), url(List.of(), Map.of()))));
    for (int depth = 1; depth <= path.size(); depth++) {
      trail.add(new Link(path.get(depth - 1), url(path.subList(0, depth), Map.of())));
    }
    return trail;
  }

  private Page listing(ManagedFolder folder, List<String> path, String after) throws IOException {
    List<ManagedFolder.Item> items = folder.list(after, PAGE_SIZE + 1);
    List<Link> trail = trail(path);
    return new Page(
        trail.get(path.size()).label(),
        trail.subList(0, path.size()),
        items.stream().limit(PAGE_SIZE).map(item -> lineOf(item, path)).toList(),
        items.size() > PAGE_SIZE
            ? url(path, Map.of("after", items.get(PAGE_SIZE - 1).place()))
            : null);
  }

  private Line lineOf(ManagedFolder.Item item, List<String> path) {
    boolean isFolder = item.isFolder();
    return new Line(
        item.name(),
        isFolder,
        isFolder ? url(with(path, item.name()), Map.of()) : url(path, Map.of("file", item.name())),
        isFolder ? "" : Texts.number((item.size() + 999) / 1000) + " kB",
        item.time() == null ? "" : HistoryPage.TIME.format(item.time()),
        url(path, Map.of("item", item.name())));
  }

  private static List<String> with(List<String> path, String name) {
    return Stream.concat(path.stream(), Stream.of(name)).toList();
  }

  private void change(
      Request request, ManagedFolder folder, List<String> path, @Nullable String item) {
    String name = request.form().get("name", "").strip();
    if (item != null && request.form().containsKey("delete")) {
      attempt(History.DELETED, with(path, item), () -> folder.delete(item));
    } else if (item != null) {
      attempt(
          gettextNoop("Renamed"), with(path, item + " → " + name), () -> folder.rename(item, name));
    } else if (request.form().containsKey("name")) {
      attempt(History.ADDED, with(path, name), () -> folder.addFolder(name));
    } else {
      List<FileStorage> files =
          request.files().getList("files").stream()
              .filter(file -> !file.filename().isEmpty())
              .toList();
      boolean replaces = request.form().containsKey("replace");
      for (FileStorage file : files) {
        Work nothing = () -> {};
        attempt(
            gettextNoop("Uploaded"),
            with(path, FileNames.of(file)),
            replaces ? () -> folder.addOrReplace(file) : nothing,
            replaces ? nothing : () -> folder.add(file));
      }
      if (files.isEmpty()) {
        flash(gettext("Choose a file."), "error");
      }
    }
  }

  private void attempt(String deed, List<String> path, Work work) {
    attempt(deed, path, () -> {}, work);
  }

  /**
   * @param before runs ahead of the transaction that has the history's entry and the work
   */
  private void attempt(String deed, List<String> path, Work before, Work work) {
    String name = String.join("/", path);
    try {
      before.run();
      db().transaction(
              () -> {
                History.addAll(
                    List.of(
                        new History.Deed(History.ofSection(label), name, name, deed, List.of())));
                work.run();
              });
      Flashes.add(Texts.translate(deed) + ": " + name, "message");
    } catch (HttpException refusal) {
      Flashes.add(refusal.description(), "error");
    } catch (IOException failure) {
      currentApp().logger().error("The admin could not change a file in '{}'.", label, failure);
      Flashes.add(
          gettext("The server could not write “%(name)s”. The log says why.", "name", name),
          "error");
    }
  }
}
