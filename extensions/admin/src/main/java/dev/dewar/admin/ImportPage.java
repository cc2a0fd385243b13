package dev.dewar.admin;

import static dev.dewar.Web.flash;
import static dev.dewar.Web.makeResponse;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettext;
import static dev.dewar.admin.Texts.gettextNoop;

import dev.dewar.Template;
import dev.dewar.admin.ImportedRow.Outcome;
import dev.dewar.admin.ListPage.Link;
import dev.dewar.admin.internal.csv.Cells;
import dev.dewar.admin.internal.csv.Conventions;
import dev.dewar.admin.internal.csv.Question;
import dev.dewar.admin.internal.csv.Sheet;
import dev.dewar.admin.internal.csv.UnreadableFile;
import dev.dewar.forms.EntityField;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Params;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a file, asks what it leaves open, shows what it would do, and then does that. The page
 * carries the file from step to step, so any instance can take the next one.
 */
final class ImportPage {
  @Template("dewar/admin/import.html")
  record Start(Link list, String fields, String limits, String error) {}

  record Count(String label, String count) {}

  record BadRow(int line, List<String> errors) {}

  record Sample(int line, String label, List<Differences.Difference> differences) {}

  /** Its digest is null unless the file can be imported as it is. */
  record Result(
      List<Count> counts, List<BadRow> badRows, List<Sample> samples, @Nullable String digest) {}

  @Template("dewar/admin/preview.html")
  record Preview(
      Link list,
      String name,
      Map<String, String> hidden,
      List<String> notes,
      List<Control> questions,
      List<Control> columns,
      @Nullable Result result) {}

  private static final int MAX_MEGABYTES = 5;
  private static final int MAX_ROWS = 20_000;
  private static final int MAX_COLUMNS = 200;
  private static final List<String> ANSWERS = List.of("charset", "decimalMark", "dateOrder");

  private final Resource<?> resource;
  private final Params sent = request().form();
  private final Link list;

  ImportPage(Resource<?> resource) {
    this.resource = resource;
    list = new Link(resource.plural(), Links.to("list", resource));
  }

  Object page() {
    resource.require(Right.IMPORT);
    if (!request().method().equals("POST")) {
      return request().args().containsKey("blank") ? Export.blank(resource, asked()) : start("");
    }
    FileStorage upload = request().files().get("file");
    if (upload != null && upload.size() > MAX_MEGABYTES * 1_000_000L) {
      return refused(limits());
    }
    byte[] file = upload == null ? carried() : upload.read();
    if (file.length == 0 && (upload == null || upload.filename().isEmpty())) {
      return refused(gettext("Choose a file."));
    }
    try {
      return read(
          file, Texts.shortened(upload == null ? sent.get("name", "") : FileNames.of(upload), 100));
    } catch (UnreadableFile refusal) {
      return refused(String.valueOf(refusal.getMessage()));
    }
  }

  private byte[] carried() {
    try {
      return Base64.getUrlDecoder().decode(sent.get("content", ""));
    } catch (IllegalArgumentException damaged) {
      return new byte[0];
    }
  }

  private List<EntityField> asked() {
    return ImportColumns.writable(resource).stream()
        .filter(field -> !Setup.scopes().fixes(resource.model, field))
        .toList();
  }

  private static String limits() {
    return gettext(
        "A file may have up to %(rows)s rows and %(size)d MB.",
        "rows", Texts.number(MAX_ROWS), "size", MAX_MEGABYTES);
  }

  private Start start(String error) {
    return new Start(
        list, String.join(", ", asked().stream().map(EntityField::name).toList()), limits(), error);
  }

  private Object refused(String error) {
    return makeResponse(start(error)).status(422);
  }

  private Object read(byte[] file, String name) throws UnreadableFile {
    var columns = new ImportColumns(resource);
    Sheet sheet =
        Sheet.read(
            file,
            new Conventions(
                sent.get(ANSWERS.get(0)), sent.get(ANSWERS.get(1)), sent.get(ANSWERS.get(2))),
            columns::knows);
    if (sheet.rows().isEmpty()) {
      return refused(gettext("The file has no rows below its headings."));
    }
    if (sheet.rows().size() > MAX_ROWS || sheet.headings().size() > MAX_COLUMNS) {
      return refused(limits());
    }
    columns.map(sheet.headings(), sent);
    Cells cells = sheet.cells(columns.cellTypes());
    String once =
        sent.get("once", "").matches("[0-9a-f-]{36}")
            ? sent.get("once", "")
            : UUID.randomUUID().toString();
    var notes = new ArrayList<>(sheet.skipped());
    if (!columns.ignored().isEmpty()) {
      notes.add(
          gettext(
              "These columns are left out: %(names)s.",
              "names", String.join(", ", columns.ignored())));
    }
    Result result = null;
    if (cells.questions().isEmpty() && columns.isSettled()) {
      if (!HistoryTable.select(new HistoryTable.Where("id = ?", List.of(once)), 1).isEmpty()) {
        flash(gettext("This file has been imported already."));
        return redirect(list.url());
      }
      var work = new Import(resource, columns, cells, sheet.rows());
      if (work.run(
          () -> digestOf(work, columns).equals(sent.get("confirm")) && noted(once, name))) {
        flash(
            String.join(
                " · ",
                countsOf(work).stream().map(count -> count.label + ": " + count.count).toList()));
        return redirect(list.url());
      }
      if (sent.containsKey("confirm")) {
        notes.add(
            0, gettext("The rows have changed since you looked. This is what would happen now."));
      }
      result = resultOf(work, columns);
    }
    var hidden =
        new LinkedHashMap<>(
            Map.of(
                "content",
                Base64.getUrlEncoder().withoutPadding().encodeToString(file),
                "name",
                name,
                "once",
                once));
    ANSWERS.stream()
        .filter(
            answer ->
                sent.containsKey(answer)
                    && cells.questions().stream().noneMatch(open -> open.name().equals(answer)))
        .forEach(answer -> hidden.put(answer, sent.get(answer, "")));
    var preview =
        new Preview(
            list,
            name,
            hidden,
            notes,
            cells.questions().stream().map(ImportPage::controlOf).toList(),
            columns.controls,
            result);
    return makeResponse(preview).status(result == null || !result.badRows.isEmpty() ? 422 : 200);
  }

  /** The entry's id is unique, so a form that is sent twice imports once. */
  private boolean noted(String once, String name) {
    HistoryTable.insert(
        List.of(
            new History.Deed(resource.model.name(), "", name, gettextNoop("Imported"), List.of())),
        History.actor(),
        () -> once);
    return true;
  }

  private static Control controlOf(Question question) {
    var control = new Control(question.name(), question.text());
    control.shape = Control.Shape.RADIOS;
    control.offer(question.options());
    return control;
  }

  private static List<Count> countsOf(Import work) {
    return List.of(
        new Count(gettext("Added"), Texts.number(work.count(Outcome.ADDED))),
        new Count(gettext("Changed"), Texts.number(work.count(Outcome.CHANGED))),
        new Count(gettext("Unchanged"), Texts.number(work.count(Outcome.UNCHANGED))));
  }

  private static String digestOf(Import work, ImportColumns columns) {
    return Digests.of(
        Stream.concat(
                countsOf(work).stream().map(Count::count),
                columns.controls.stream().map(Control::value))
            .toList());
  }

  private Result resultOf(Import work, ImportColumns columns) {
    var differences = new Differences();
    return new Result(
        countsOf(work),
        work.errors.entrySet().stream()
            .map(bad -> new BadRow(bad.getKey(), bad.getValue()))
            .toList(),
        work.samples.stream()
            .map(
                row -> new Sample(row.line, row.label, differences.of(resource.model, row.changes)))
            .toList(),
        work.errors.isEmpty() && !work.samples.isEmpty() ? digestOf(work, columns) : null);
  }
}
