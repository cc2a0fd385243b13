package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns values into what one page shows. It looks the labels of references up in batches. */
final class Shown {
  /**
   * One value, or one item of several.
   *
   * @param text a string, or markup from the app
   * @param style a class of the stylesheet
   */
  record Value(Object text, @Nullable String url, String style) {
    static Value plain(String text) {
      return new Value(text, null, "");
    }
  }

  private record Ref(EntityModel<?> model, String key) {}

  /** Empty for a row that is gone, or is outside the scopes. */
  private final Map<Ref, Optional<Value>> rows = new HashMap<>();

  /** Looks up all the rows that the page will name, with one query. */
  void prepare(EntityField field, Collection<String> keys) {
    if (!field.isRelation()) {
      return;
    }
    EntityModel<?> model = field.target();
    List<String> unknown =
        keys.stream().filter(key -> !rows.containsKey(new Ref(model, key))).toList();
    Map<String, ?> found = EntityQuery.of(model, Setup.scopes()).findAll(unknown);
    unknown.forEach(
        key ->
            rows.put(
                new Ref(model, key),
                Optional.ofNullable(found.get(key)).map(row -> ofRow(model, row))));
  }

  /** Takes rows that a query within the scopes has loaded. */
  void remember(EntityField relation, List<?> loaded) {
    EntityModel<?> model = relation.target();
    loaded.forEach(
        row -> rows.put(new Ref(model, model.keyOf(row)), Optional.of(ofRow(model, row))));
  }

  static Value ofRow(EntityModel<?> model, Object row) {
    return new Value(model.labelOf(row), Links.toRow(row.getClass(), model.keyOf(row)), "");
  }

  Optional<Value> row(EntityField relation, String key) {
    prepare(relation, List.of(key));
    return rows.getOrDefault(new Ref(relation.target(), key), Optional.empty());
  }

  /** Leaves out the rows that the user may not see. */
  List<Value> of(EntityField field, List<String> texts) {
    prepare(field, texts);
    return texts.stream()
        .flatMap(
            text -> field.isRelation() ? row(field, text).stream() : Stream.of(ofText(field, text)))
        .toList();
  }

  String inWords(EntityField field, List<String> texts) {
    return String.join(
        ", ", of(field, texts).stream().map(value -> value.text.toString()).toList());
  }

  private static Value ofText(EntityField field, String text) {
    if (field.kind() == Kind.BYTES) {
      return new Value(gettext("Yes"), null, "tag yes");
    }
    String choice = field.choices().get(text);
    if (choice != null) {
      return new Value(
          choice, null, field.type() == Boolean.class && text.equals("true") ? "tag yes" : "tag");
    }
    if (field.inputType().equals("datetime-local")) {
      return new Value(
          toSeconds(text).replace('T', ' ') + (field.isMoment() ? " UTC" : ""), null, "figures");
    }
    return new Value(text, null, isNumber(field) || Defaults.isDated(field) ? "figures" : "");
  }

  static String toSeconds(String time) {
    return time.replaceFirst("\\.\\d+$", "").replaceFirst("(?<=\\d\\d:\\d\\d):00$", "");
  }

  static boolean isNumber(EntityField field) {
    return Number.class.isAssignableFrom(field.type());
  }
}
