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
 */
record Picker(Resource<?> resource, EntityField field, Purpose purpose) {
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
    Fields fields = resource.fields;
    Stream<EntityField> edited =
        Stream.concat(
            resource.model.concreteTypes().stream().flatMap(own -> fields.editable(own).stream()),
            fields.inlines.stream()
                .flatMap(
                    inline ->
                        inline.relation().target().concreteTypes().stream()
                            .flatMap(child -> inline.editable(child).stream())));
    boolean writes = resource.allows(Right.CREATE) || resource.allows(Right.EDIT);
    return Stream.concat(
            fields.filters.stream().map(field -> new Picker(resource, field, Purpose.FILTER)),
            edited.filter(field -> writes).map(field -> new Picker(resource, field, Purpose.FORM)))
        .filter(picker -> picker.field.isRelation());
  }

  private String id() {
    return (purpose == Purpose.FILTER ? "filter:" : "") + field;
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
    EntityQuery<?> rows = EntityQuery.of(field.target(), Setup.scopes());
    if (!isAllowed()) {
      return rows.withKeys(List.of());
    }
    Resource<?> owner =
        resource.model.concreteTypes().stream().anyMatch(own -> own.fields().contains(field))
            ? resource
            : Setup.current().resources.values().stream()
                .filter(other -> other.model.fields().contains(field))
                .findFirst()
                .orElse(null);
    String condition =
        purpose == Purpose.FORM && owner != null ? owner.options.choices.get(field.name()) : null;
    return condition == null ? rows : rows.where(condition);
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
  void fill(Control control, Params sent, Shown shown) {
    control.shape = Control.Shape.PICKER;
    control.url = Links.withQuery(Links.to("pick", resource), "field=" + Links.encoded(id()));
    shown.prepare(field, control.values);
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
