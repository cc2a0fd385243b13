package dev.dewar.admin;

import dev.dewar.forms.EntityField;
import java.util.Map;
import java.util.regex.Pattern;

/** Chooses an input that can hold a field's values. A browser empties one that cannot. */
final class InputTypes {
  private static final String DAY = "\\d{4}-\\d\\d-\\d\\d";
  private static final String TIME = "\\d\\d:\\d\\d(:\\d\\d)?";
  private static final Map<String, Pattern> HOLDS =
      Map.of(
          "number", Pattern.compile("-?\\d{1,15}(\\.\\d{1,15})?"),
          "date", Pattern.compile(DAY),
          "month", Pattern.compile("\\d{4}-\\d\\d"),
          "time", Pattern.compile(TIME),
          "datetime-local", Pattern.compile(DAY + "T" + TIME));

  private InputTypes() {}

  static void choose(Control control, EntityField field) {
    String type = field.inputType();
    Pattern holds = HOLDS.get(type);
    // Any other type could trim a stored value, or keep the form from being sent for it.
    control.type =
        holds != null && control.values.stream().allMatch(holds.asMatchPredicate()) ? type : "text";
    if (control.type.equals("number")) {
      control.step = "any";
    } else if (control.type.contains("time")
        && control.values.stream().anyMatch(text -> text.matches(".*:.*:.*"))) {
      control.step = "1";
    }
    if (type.equals("textarea")
        || control.values.stream()
            .anyMatch(text -> text.lines().count() > 1 || text.matches("(?s).*[\r\n]"))) {
      control.type = "textarea";
    }
    control.shape = field.isMany() ? Control.Shape.ITEMS : Control.Shape.INPUT;
  }
}
