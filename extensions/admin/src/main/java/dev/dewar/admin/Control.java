package dev.dewar.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One control of a form or of the filters, as its template needs it. */
final class Control {
  record Choice(String value, String label, boolean isChosen) {}

  /** What the template draws. */
  enum Shape {
    INPUT,
    CHECKBOX,
    SELECT,
    CHECKBOXES,
    RADIOS,

    /** An input for each item. */
    ITEMS,
    PICKER,
    FILE,

    /** A value that this form cannot change. */
    FIXED
  }

  public final String name;
  public final String label;
  public final List<String> errors = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();
  public Shape shape = Shape.INPUT;
  public String type = "text";
  public String step = "";
  public List<String> values = List.of();
  public List<Choice> choices = List.of();
  public boolean isRequired;
  public boolean isMany;

  /** Where a picker's script searches. */
  public String url = "";

  /** What a picker says of its matches. */
  public String status = "";

  /** What the choice of nothing is called; empty if there is none. */
  public String nothing = "";

  /** The digest of what the user was shown; empty for a new row. */
  public String was = "";

  Control(String name, String label) {
    this.name = name;
    this.label = label;
  }

  public String id() {
    return "field-" + name;
  }

  public String value() {
    return values.isEmpty() ? "" : values.get(0);
  }

  void offer(Map<String, String> labels) {
    choices =
        labels.entrySet().stream()
            .map(
                choice ->
                    new Choice(
                        choice.getKey(), choice.getValue(), values.contains(choice.getKey())))
            .toList();
  }
}
