package dev.dewar.admin;

import static dev.dewar.Web.request;
import static dev.dewar.admin.Texts.gettext;

import dev.dewar.forms.EntityField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** The controls of a list's filters, and a chip for each one that is in force. */
record FilterPanel(List<Group> groups, List<Chip> chips, List<Control> carried, boolean isOpen) {
  /** One filter. It has a label of its own only if its controls need one above them. */
  record Group(String label, List<Control> controls) {}

  /** Its URL takes the filter away. */
  record Chip(String text, String url) {}

  static FilterPanel of(Resource<?> resource, ListQuery<?> query, Shown shown) {
    var groups = new ArrayList<Group>();
    var chips = new ArrayList<Chip>();
    var carried = new ArrayList<Control>();
    if (resource.hasSubclasses()) {
      Control type = types(resource, query);
      groups.add(new Group("", List.of(type)));
      type.choices.stream()
          .filter(Control.Choice::isChosen)
          .forEach(
              chosen ->
                  chips.add(
                      new Chip(
                          type.label + ": " + chosen.label(),
                          query.without(ListQuery.TYPE::equals))));
    }
    for (Filter filter : query.filters) {
      if (resource.fields.filters.contains(filter.field())) {
        groups.add(groupOf(resource, filter, shown));
      } else {
        carried.add(control(filter, Filter.IS, ""));
      }
      if (filter.isActive()) {
        chips.add(new Chip(filter.summary(shown), query.without(filter.names()::contains)));
      }
    }
    boolean isSearching =
        Picker.isSearching(request().args()) || request().args().containsKey(EditPage.BUTTON);
    return new FilterPanel(groups, chips, carried, isSearching || !query.errors.isEmpty());
  }

  private static Control types(Resource<?> resource, ListQuery<?> query) {
    var control = new Control(ListQuery.TYPE, gettext("Type"));
    var labels = new LinkedHashMap<String, String>();
    resource.model.concreteTypes().forEach(type -> labels.put(type.name(), type.label()));
    control.shape = Control.Shape.SELECT;
    control.nothing = gettext("Any");
    control.values = List.of(query.get(ListQuery.TYPE));
    control.offer(labels);
    return control;
  }

  private static Group groupOf(Resource<?> resource, Filter filter, Shown shown) {
    EntityField field = filter.field();
    var controls = new ArrayList<Control>();
    if (filter.shape() == Filter.Shape.RANGE) {
      controls.add(bound(filter, Filter.FROM, gettext("From")));
      controls.add(bound(filter, Filter.TO, gettext("To")));
    } else {
      Control control =
          control(
              filter, filter.shape() == Filter.Shape.TEXT ? Filter.HAS : Filter.IS, field.label());
      if (filter.shape() == Filter.Shape.CHOICE) {
        control.shape = Control.Shape.CHECKBOXES;
        control.offer(field.choices());
      } else if (filter.shape() == Filter.Shape.REFERENCE) {
        control.isMany = true;
        new Picker(resource, resource.model, field, Picker.Purpose.FILTER)
            .fill(control, List.of(), request().args(), shown);
      }
      controls.add(control);
    }
    if (!field.isRequired() || !field.through().isEmpty()) {
      Control empty = control(filter, Filter.EMPTY, gettext("Empty"));
      empty.shape = Control.Shape.CHECKBOX;
      controls.add(empty);
    }
    return new Group(filter.shape() == Filter.Shape.RANGE ? field.label() : "", controls);
  }

  private static Control bound(Filter filter, String prefix, String label) {
    Control control = control(filter, prefix, label);
    control.type = Defaults.isDated(filter.field()) ? "date" : "number";
    control.step = Defaults.isDated(filter.field()) ? "" : "any";
    return control;
  }

  private static Control control(Filter filter, String prefix, String label) {
    var control = new Control(prefix + filter.field().name(), label);
    control.values = filter.given(prefix);
    return control;
  }
}
