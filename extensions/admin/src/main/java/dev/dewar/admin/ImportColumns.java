package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;

import dev.dewar.admin.internal.csv.CellType;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.toolkit.http.Params;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which field each column of a file goes to. A heading that names none is never passed over in
 * silence: the user must choose.
 */
final class ImportColumns {
  private static final String IGNORE = "-";

  /** By the column's index. */
  final Map<Integer, CsvCells> fields = new LinkedHashMap<>();

  final List<Control> controls = new ArrayList<>();
  int typeColumn = -1;
  private final Resource<?> resource;
  private final List<EntityField> targets;

  ImportColumns(Resource<?> resource) {
    this.resource = resource;
    targets =
        Stream.of(
                resource.model.fields().stream().filter(EntityField::isKey),
                writable(resource).stream(),
                resource.model.version().stream())
            .flatMap(each -> each)
            .distinct()
            .toList();
  }

  static List<EntityField> writable(Resource<?> resource) {
    return resource.editable(resource.model).stream()
        .filter(field -> field.kind() != Kind.BYTES)
        .toList();
  }

  private static String plain(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static Optional<EntityField> named(String heading, List<EntityField> among) {
    List<EntityField> alike =
        among.stream()
            .filter(field -> !plain(heading).isEmpty())
            .filter(
                field ->
                    plain(field.name()).equals(plain(heading))
                        || plain(field.label()).equals(plain(heading)))
            .toList();
    return alike.size() == 1
        ? Optional.of(alike.get(0))
        : alike.stream().filter(field -> field.name().equals(heading)).findFirst();
  }

  /** Returns the name of a field, or the choice to ignore it; or an empty text for no idea. */
  private String guess(String heading) {
    if (resource.hasSubclasses() && heading.equals(CsvCells.TYPE)) {
      return CsvCells.TYPE;
    }
    return named(heading, targets)
        .map(EntityField::name)
        .or(() -> named(heading, resource.fields.exported).map(readOnly -> IGNORE))
        .orElse(resource.hasSubclasses() && plain(heading).equals("type") ? CsvCells.TYPE : "");
  }

  boolean knows(String heading) {
    return !guess(heading).isEmpty();
  }

  void map(List<String> headings, Params sent) {
    var labels = new LinkedHashMap<String, String>();
    targets.forEach(field -> labels.put(field.name(), field.label()));
    if (resource.hasSubclasses()) {
      labels.put(CsvCells.TYPE, gettext("Type"));
    }
    labels.put(IGNORE, gettext("Leave this column out"));
    var taken = new HashSet<String>();
    for (int i = 0; i < headings.size(); i++) {
      String heading = headings.get(i);
      var control =
          new Control(
              "column-" + i, heading.isEmpty() ? "#" + (i + 1) : Texts.shortened(heading, 60));
      String chosen =
          sent.get(control.name, "").isEmpty() ? guess(heading) : sent.get(control.name, "");
      control.shape = Control.Shape.SELECT;
      control.nothing = "—";
      control.values = List.of(chosen);
      control.offer(labels);
      if (!labels.containsKey(chosen)) {
        control.errors.add(gettext("Choose a field for this column, or leave it out."));
      } else if (!chosen.equals(IGNORE) && !taken.add(chosen)) {
        control.errors.add(gettext("Another column goes to this field."));
      } else if (chosen.equals(CsvCells.TYPE)) {
        typeColumn = i;
      } else if (!chosen.equals(IGNORE)) {
        fields.put(i, CsvCells.of(resource.model.field(chosen)));
      }
      controls.add(control);
    }
  }

  boolean isSettled() {
    return !fields.isEmpty() && controls.stream().allMatch(control -> control.errors.isEmpty());
  }

  List<String> ignored() {
    return controls.stream()
        .filter(control -> control.value().equals(IGNORE))
        .map(control -> control.label)
        .toList();
  }

  Map<Integer, CellType> cellTypes() {
    var types = new HashMap<Integer, CellType>();
    fields.forEach((index, column) -> types.put(index, column.type()));
    if (typeColumn >= 0) {
      types.put(typeColumn, CellType.TEXT);
    }
    return types;
  }
}
