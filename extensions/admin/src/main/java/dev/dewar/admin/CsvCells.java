package dev.dewar.admin;

import static java.util.stream.Collectors.joining;

import dev.dewar.admin.internal.csv.CellType;
import dev.dewar.forms.EntityField;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How one field stands in a cell. Several items have bars between them. */
record CsvCells(EntityField field, CellType type) {
  /** The heading of the column that names each row's subclass. No field can have that name. */
  static final String TYPE = "(type)";

  static CsvCells of(EntityField field) {
    return new CsvCells(field, typeOf(field));
  }

  private static CellType typeOf(EntityField field) {
    if (field.isMany() || field.isRelation()) {
      return CellType.TEXT;
    }
    if (field.type() == Boolean.class) {
      return CellType.BOOLEAN;
    }
    if (Shown.isNumber(field)) {
      return Set.of(BigDecimal.class, Double.class, Float.class).contains(field.type())
          ? CellType.DECIMAL
          : CellType.WHOLE_NUMBER;
    }
    return switch (field.inputType()) {
      case "date" -> CellType.DATE;
      case "time" -> CellType.TIME;
      case "datetime-local" -> field.isMoment() ? CellType.MOMENT : CellType.DATE_TIME;
      default -> CellType.TEXT;
    };
  }

  String write(@Nullable Object value) {
    List<String> texts = field.texts(value);
    if (field.isMany()) {
      return texts.stream()
          .map(text -> text.replace("\\", "\\\\").replace("|", "\\|"))
          .collect(joining("|"));
    }
    if (texts.isEmpty()) {
      return "";
    }
    String text = texts.get(0);
    if (type == CellType.DECIMAL && text.contains("E")) {
      return new BigDecimal(text).toPlainString();
    }
    return type == CellType.MOMENT ? text + "Z" : text;
  }

  /** Returns the texts in a cell. A constant may stand under its label, in any case. */
  List<String> read(String cell) {
    List<String> texts = field.isMany() ? split(cell) : List.of(cell);
    return texts.stream().filter(text -> !text.isEmpty()).map(this::constantOf).toList();
  }

  private String constantOf(String text) {
    if (field.isRelation() && field.target().fields().get(0).type() != String.class) {
      return text.strip();
    }
    if (!field.type().isEnum() || field.choices().containsKey(text)) {
      return text;
    }
    List<String> matches =
        field.choices().entrySet().stream()
            .filter(
                it ->
                    it.getKey().equalsIgnoreCase(text.strip())
                        || it.getValue().equalsIgnoreCase(text.strip()))
            .map(Map.Entry::getKey)
            .toList();
    return matches.size() == 1 ? matches.get(0) : text;
  }

  private static List<String> split(String cell) {
    var items = new ArrayList<String>();
    var item = new StringBuilder();
    int at = 0;
    while (at < cell.length()) {
      boolean isEscape = cell.startsWith("\\\\", at) || cell.startsWith("\\|", at);
      if (isEscape || cell.charAt(at) != '|') {
        item.append(cell.charAt(isEscape ? at + 1 : at));
      } else {
        items.add(item.toString());
        item.setLength(0);
      }
      at += isEscape ? 2 : 1;
    }
    items.add(item.toString());
    return items;
  }
}
