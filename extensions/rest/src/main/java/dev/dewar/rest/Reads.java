package dev.dewar.rest;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery.Row;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Answers a GET. It loads no entity, so the statements do not grow with the rows. */
record Reads(Resource<?> resource, Request request) {
  Response list() {
    ListQuery asked = English.during(() -> new ListQuery(resource, request.args()));
    long skipped = (asked.page - 1L) * asked.perPage;
    // One row more says whether there is a next page, with no count.
    List<Row> rows =
        skipped + asked.perPage >= Integer.MAX_VALUE
            ? List.of()
            : asked.rows.rows(resource.selected, (int) skipped, asked.perPage + 1);
    ObjectNode page = JsonNodeFactory.instance.objectNode();
    ArrayNode items = page.putArray(resource.itemsName);
    rows.stream()
        .limit(asked.perPage)
        .forEach(row -> items.add(Representation.jsonOf(resource, row)));
    page.put(resource.pageName, asked.page)
        .put(resource.perPageName, asked.perPage)
        .put(resource.hasNextName, rows.size() > asked.perPage);
    return new Representation(page, "").answerTo(request);
  }

  Response read() {
    return find(key()).orElseThrow(this::notFound).answerTo(request);
  }

  Optional<Representation> find(String key) {
    return resource.query().withKeys(List.of(key)).rows(resource.selected, 0, 1).stream()
        .findFirst()
        .map(row -> Representation.of(resource, row));
  }

  /** Returns the key that the address names. A form would also take 1.0 and 1e0 for 1. */
  String key() {
    String key = EntityModel.fromSegment(request.viewArg(Routes.ID));
    if (hasWholeNumberAsId(resource.model) && !key.matches("-?\\d{1,100}")) {
      throw notFound();
    }
    return key;
  }

  static boolean hasWholeNumberAsId(EntityModel<?> model) {
    EntityField id = FieldFormat.idOf(model);
    return id != null && ValueFormat.of(id) == ValueFormat.WHOLE;
  }

  NotFound notFound() {
    return new NotFound("There is no " + resource.model.name() + " with this id.");
  }
}
