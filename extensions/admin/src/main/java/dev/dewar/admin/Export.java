package dev.dewar.admin;

import dev.dewar.admin.internal.csv.CellType;
import dev.dewar.admin.internal.csv.CsvOutput;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.EntityQuery.Row;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** Writes the rows of a list as CSV while they are sent. */
final class Export {
  private final Resource<?> resource;
  private final List<CsvCells> columns;
  private final boolean hasType;

  private Export(Resource<?> resource, List<EntityField> fields) {
    this.resource = resource;
    columns = fields.stream().map(CsvCells::of).toList();
    hasType = resource.hasSubclasses();
  }

  static Response file(Resource<?> resource) {
    resource.require(Right.EXPORT);
    EntityQuery<?> rows =
        Setup.current().allowing(Right.EXPORT, resource.model, new ListQuery<>(resource).rows());
    Iterator<Row> all = rows.stream(resource.fields.exported).iterator();
    // A fault in the first query can still be an error page.
    boolean isEmpty = !all.hasNext();
    return new Export(resource, resource.fields.exported)
        .response(isEmpty ? Collections.emptyIterator() : all);
  }

  /** Returns a file with only the headings, to fill in. */
  static Response blank(Resource<?> resource, List<EntityField> fields) {
    return new Export(resource, fields).response(Collections.emptyIterator());
  }

  private Response response(Iterator<Row> rows) {
    return Response.stream("text/csv", out -> write(rows, out)).download(resource.name + ".csv");
  }

  private void write(Iterator<Row> rows, OutputStream out) throws IOException {
    var headings = new ArrayList<>(columns.stream().map(column -> column.field().name()).toList());
    var types = new ArrayList<>(columns.stream().map(CsvCells::type).toList());
    if (hasType) {
      headings.add(CsvCells.TYPE);
      types.add(CellType.TEXT);
    }
    // It is not closed, since after a fault the client must not take the file for whole.
    var csv = new CsvOutput(out);
    csv.row(headings, Collections.nCopies(headings.size(), CellType.TEXT));
    try {
      while (rows.hasNext()) {
        csv.row(cellsOf(rows.next()), types);
      }
    } catch (RuntimeException failure) {
      // The connection is cut too, but a proxy that speaks HTTP/1.0 takes that for the end.
      csv.row(
          List.of(Texts.gettext("The export broke off here. This file is not whole.")),
          List.of(CellType.TEXT));
      csv.flush();
      out.flush();
      throw failure;
    }
    csv.flush();
  }

  private List<String> cellsOf(Row row) {
    var cells = new ArrayList<String>(columns.size() + 1);
    columns.forEach(column -> cells.add(column.write(row.values().get(column.field()))));
    if (hasType) {
      cells.add(EntityModel.of(row.type()).name());
    }
    return cells;
  }
}
