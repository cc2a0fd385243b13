package dev.dewar.admin;

import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettext;

import dev.dewar.admin.Control.Choice;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Params;
import dev.dewar.toolkit.http.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds rows for a relation by search. Without a script, the form is sent with the words and comes
 * back with the matches as boxes to tick; the script fetches the same matches.
 *
 * @param resource whose page it is on
 * @param holder the class of the row that is to refer
 */
record Picker(Resource<?> resource, EntityModel<?> holder, EntityField field, Purpose purpose) {
  enum Purpose {
    FORM,

    /** A filter also offers the rows that may no longer be chosen. */
    FILTER
  }

  private record Matches(List<Choice> choices, String status) {}

  /** Before a control's name: its search box. As the value of a button: its search button. */
  static final String FIND = "_find.";

  private static final int MATCHES = 10;

  static Response answer(Resource<?> resource) {
    Picker picker =
        allOf(resource)
            .filter(each -> each.id().equals(request().args().get("field")))
            .findFirst()
            .orElseThrow(NotFound::new);
    Matches matches = picker.search(request().args().get("q", ""));
    return Response.json(
        Map.of(
            "status",
            matches.status,
            "matches",
            matches.choices.stream()
                .map(choice -> List.of(choice.value(), choice.label()))
                .toList()));
  }

  private static Stream<Picker> allOf(Resource<?> resource) {
    Stream<Picker> own =
        resource.model.concreteTypes().stream()
            .flatMap(type -> ofForm(resource, type, resource.editable(type)));
    Stream<Picker> ofChildren =
        resource.fields.inlines.stream()
            .flatMap(
                inline ->
                    inline.relation().target().concreteTypes().stream()
                        .flatMap(type -> ofForm(resource, type, inline.editable(type))));
    boolean writes = resource.allows(Right.CREATE) || resource.allows(Right.EDIT);
    return Stream.concat(
            resource.fields.filters.stream()
                .map(field -> new Picker(resource, resource.model, field, Purpose.FILTER)),
            writes ? Stream.concat(own, ofChildren) : Stream.empty())
        .filter(picker -> picker.field.isRelation());
  }

  private static Stream<Picker> ofForm(
      Resource<?> resource, EntityModel<?> holder, List<EntityField> fields) {
    return fields.stream().map(field -> new Picker(resource, holder, field, Purpose.FORM));
  }

  private String id() {
    return (purpose == Purpose.FILTER ? "filter:" : "") + holder.name() + "." + field.name();
  }

  private String valueOf(String key) {
    return purpose == Purpose.FORM ? Links.encoded(key) : key;
  }

  /** Says whether the user has typed into a search box, and so has yet to choose. */
  static boolean isSearching(Params sent) {
    return sent.asMap().keySet().stream()
        .anyMatch(name -> name.startsWith(FIND) && !sent.get(name, "").isBlank());
  }

  boolean isAllowed() {
    return Setup.current().allows(Right.VIEW, field.type());
  }

  /** Returns the rows that may be chosen. */
  EntityQuery<?> offered() {
    Setup setup = Setup.current();
    EntityQuery<?> rows =
        setup.allowing(Right.VIEW, field.target(), EntityQuery.of(field.target(), setup.scopes));
    if (purpose == Purpose.FILTER) {
      return rows;
    }
    for (Resource<?> owner : setup.resourcesOf(holder.type())) {
      String condition = owner.options.choices.get(field.name());
      rows = condition == null ? rows : rows.where(condition);
    }
    return field.holdsChildren() ? rows.notHeldIn(field) : rows;
  }

  private Matches search(String words) {
    EntityModel<?> target = field.target();
    List<EntityField> searched =
        Setup.current()
            .resourceOf(target.type())
            .filter(own -> own.model.equals(target))
            .map(own -> own.fields.searched)
            .orElseGet(() -> byName(target));
    List<?> rows = offered().search(words, searched).list(0, MATCHES + 1);
    String status = rows.size() > MATCHES ? gettext("There are more. Type more of the name.") : "";
    if (rows.isEmpty()) {
      status = isAllowed() ? gettext("Nothing matches.") : Texts.notAllowed();
    }
    return new Matches(
        rows.stream()
            .limit(MATCHES)
            .map(row -> new Choice(valueOf(target.keyOf(row)), target.labelOf(row), false))
            .toList(),
        status);
  }

  /** A search in a field tells of its value, so an entity with no pages is searched in little. */
  private static List<EntityField> byName(EntityModel<?> target) {
    Defaults defaults = Defaults.of(target);
    return defaults.searched().stream()
        .filter(
            field ->
                field.isKey()
                    || defaults.naming().map(field::equals).orElse(field.through().isEmpty()))
        .toList();
  }

  /**
   * Makes a control a picker, with the rows in its values and the matches of a search in the
   * request.
   */
  void fill(Control control, List<String> stored, Params sent, Shown shown) {
    control.shape = Control.Shape.PICKER;
    control.url = Links.withQuery(Links.to("pick", resource), "field=" + Links.encoded(id()));
    // A key that comes with the request must not bring the name of a row that cannot be picked.
    List<String> sentKeys = control.values.stream().filter(key -> !stored.contains(key)).toList();
    Map<String, ?> allowed = offered().findAll(sentKeys);
    shown.remember(field, List.copyOf(allowed.values()));
    control.values =
        control.values.stream()
            .distinct()
            .filter(key -> stored.contains(key) || allowed.containsKey(key))
            .toList();
    var choices = new ArrayList<Choice>();
    for (String key : control.values) {
      shown
          .row(field, key)
          .ifPresent(row -> choices.add(new Choice(valueOf(key), row.text().toString(), true)));
    }
    control.values = choices.stream().map(Choice::value).toList();
    String words = sent.get(FIND + control.name, "");
    if (!words.isBlank() || sent.get(EditPage.BUTTON, "").equals(FIND + control.name)) {
      Matches matches = search(words);
      matches.choices.stream()
          .filter(match -> !control.values.contains(match.value()))
          .forEach(choices::add);
      control.status =
          matches.status.isEmpty() ? gettext("Choose from the matches.") : matches.status;
    }
    control.choices = choices;
  }
}
