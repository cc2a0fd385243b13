package dev.dewar.admin;

import dev.dewar.admin.EntityAdmin.Use;
import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityField.Kind;
import dev.dewar.forms.EntityModel;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.Scopes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of an entity's fields each page uses. Making it checks every name in the options, and
 * throws an {@code IllegalArgumentException} for one that cannot serve.
 */
final class Fields {
  record Order(EntityField field, boolean descending) {}

  /** With neither a field nor a computed value's label, it holds the row's own label. */
  record Column(@Nullable EntityField field, @Nullable String computed) {}

  record Inline(EntityField relation, @Nullable List<EntityField> named) {
    /** Returns the fields of a child's form. Its reference to the parent is not asked for. */
    List<EntityField> editable(EntityModel<?> child) {
      List<EntityField> fields =
          named != null
              ? named
              : Setup.current()
                  .resourceOf(child.type())
                  .map(resource -> resource.editable(child))
                  .orElseGet(
                      () ->
                          Defaults.of(child).visible().stream()
                              .filter(Fields::isWritable)
                              .toList());
      return fields.stream()
          .filter(
              field ->
                  field.appliesTo(child.type()) && !relation.mappedBy().equals(Optional.of(field)))
          .toList();
    }
  }

  final List<Column> columns;
  final List<EntityField> searched;
  final List<EntityField> filters;
  final List<Order> order;
  final List<EntityField> exported;
  final List<EntityField> charted;
  final List<Inline> inlines;
  private final EntityModel<?> model;
  private final EntityAdmin<?> options;
  private final @Nullable List<EntityField> detail;
  private final @Nullable List<EntityField> edit;

  Fields(EntityModel<?> model, EntityAdmin<?> options) {
    this.model = model;
    this.options = options;
    if (model.fields().stream()
        .anyMatch(field -> field.isKey() && field.isSecret() && !isNamed(options, field))) {
      throw new IllegalArgumentException(
          "its id seems to be a secret, and would be in every URL. If that is meant, name it in"
              + " detail(...).");
    }
    detail =
        named(Use.DETAIL, field -> field.through().isEmpty(), "is another entity's").orElse(null);
    edit =
        named(
                Use.EDIT,
                Fields::isWritable,
                "is generated, is stored by the other side, or has no control")
            .orElse(null);
    inlines =
        options.inlines.entrySet().stream()
            .map(it -> inline(model, it.getKey(), it.getValue()))
            .toList();
    var defaults =
        new Defaults(model, visible(model).stream().filter(field -> !field.isSecret()).toList());
    columns = columns(defaults);
    searched =
        named(
                Use.SEARCH,
                field -> field.isComparable() && !field.isRelation(),
                "is a relation, or cannot be compared. For a reference, name one of its fields, as"
                    + " in 'author.name'")
            .orElseGet(defaults::searched);
    filters =
        named(Use.FILTER, EntityField::isComparable, "cannot be compared")
            .orElseGet(defaults::filters);
    exported =
        named(
                Use.EXPORT,
                field -> field.kind() != Kind.BYTES && field.kind() != Kind.OTHER,
                "has no text")
            .orElseGet(defaults::exported);
    charted =
        named(Use.CHART, field -> Defaults.isDated(field) && !field.isMany(), "is no date")
            .orElse(List.of());
    List<Order> asked =
        options.names.getOrDefault(Use.ORDER, List.of()).stream()
            .map(name -> order(model, name))
            .toList();
    order = asked.isEmpty() ? defaults.order() : asked;
    options.choices.forEach((name, condition) -> checkChoices(model.field(name), condition));
  }

  private static boolean isNamed(EntityAdmin<?> options, EntityField field) {
    return options.names.getOrDefault(Use.DETAIL, List.of()).contains(field.name());
  }

  static boolean isWritable(EntityField field) {
    return field.isInsertable() || field.isUpdatable();
  }

  static boolean isSortable(EntityField field) {
    return field.isComparable() && !field.isMany();
  }

  private Optional<List<EntityField>> named(
      Use use, Predicate<EntityField> fits, String otherwise) {
    return Optional.ofNullable(options.names.get(use))
        .map(
            names ->
                names.stream()
                    .distinct()
                    .map(name -> checked(model.field(name), use.name(), fits, otherwise))
                    .toList());
  }

  private static EntityField checked(
      EntityField field, String option, Predicate<EntityField> fits, String otherwise) {
    if (!fits.test(field)) {
      throw new IllegalArgumentException(
          "%s(...) cannot take '%s', which %s."
              .formatted(option.toLowerCase(Locale.ROOT), field.name(), otherwise));
    }
    return field;
  }

  private static Order order(EntityModel<?> model, String name) {
    EntityField field = model.field(name.replaceFirst("^-", ""));
    return new Order(
        checked(field, "order", Fields::isSortable, "cannot be sorted"), name.startsWith("-"));
  }

  private static Inline inline(EntityModel<?> model, String name, List<String> names) {
    EntityField relation =
        checked(
            model.field(name),
            "inline",
            EntityField::holdsChildren,
            "is neither one-to-many nor the mappedBy side of a one-to-one");
    List<EntityField> fields =
        names.stream()
            .map(
                each ->
                    checked(
                        relation.target().field(each),
                        "inline",
                        Fields::isWritable,
                        "cannot be written"))
            .toList();
    return new Inline(relation, names.isEmpty() ? null : fields);
  }

  private static void checkChoices(EntityField field, String condition) {
    checked(field, "choices", EntityField::isRelation, "is no relation");
    EntityQuery.of(field.target(), new Scopes()).where(condition).withKeys(List.of()).count(0);
  }

  private List<Column> columns(Defaults defaults) {
    var all = new ArrayList<Column>();
    List<String> names = options.names.getOrDefault(Use.LIST, List.of());
    if (names.isEmpty()) {
      List<EntityField> fields = defaults.columns();
      if (defaults.naming().isEmpty()
          && (fields.isEmpty() || !fields.get(0).isKey() || fields.get(0).isRelation())) {
        all.add(new Column(null, null));
      }
      fields.forEach(field -> all.add(new Column(field, null)));
    }
    for (String name : names) {
      all.add(
          options.computed.containsKey(name)
              ? new Column(null, name)
              : new Column(
                  checked(
                      model.field(name),
                      "list",
                      Fields::fitsACell,
                      "can be too much for a cell. Compute a column instead"),
                  null));
    }
    options.computed.keySet().stream()
        .filter(label -> !names.contains(label))
        .forEach(label -> all.add(new Column(null, label)));
    return List.copyOf(all);
  }

  private static boolean fitsACell(EntityField field) {
    return field.kind() != Kind.OTHER && !(field.isMany() && field.mappedBy().isPresent());
  }

  /** Returns the fields on the page of a row of this class. */
  List<EntityField> visible(EntityModel<?> own) {
    return detail == null ? Defaults.of(own).visible() : among(detail, own);
  }

  List<EntityField> editable(EntityModel<?> own) {
    List<EntityField> fields =
        edit == null
            ? visible(own).stream().filter(field -> isWritable(field) && !field.isSecret()).toList()
            : among(edit, own);
    return fields.stream()
        .filter(field -> inlines.stream().noneMatch(inline -> inline.relation.equals(field)))
        .toList();
  }

  /** It has no say on a field that only a subclass has, and that it cannot name. */
  boolean permitsEditing(EntityField field) {
    return edit == null || edit.contains(field) || !field.appliesTo(model.type());
  }

  private List<EntityField> among(List<EntityField> fields, EntityModel<?> own) {
    return own.equals(model)
        ? fields
        : fields.stream().filter(field -> field.appliesTo(own.type())).toList();
  }

  /** Returns the other entities whose rows the pages show, each with the way to it. */
  Map<EntityModel<?>, String> reached(boolean hasScope) {
    var reached = new LinkedHashMap<EntityModel<?>, String>();
    Stream.of(
            model.concreteTypes().stream()
                .flatMap(own -> Stream.concat(visible(own).stream(), editable(own).stream())),
            columns.stream().flatMap(column -> Stream.ofNullable(column.field)),
            order.stream().map(Order::field),
            Stream.of(searched, filters, exported).flatMap(List::stream),
            inlines.stream().flatMap(inline -> inline.editable(inline.relation.target()).stream()))
        .flatMap(each -> each)
        .forEach(
            field -> {
              field.through().forEach(other -> reached.putIfAbsent(other, field.toString()));
              // Children belong to whoever has their parent, unless a picker can offer them.
              if (field.isRelation() && !(hasScope && field.holdsChildren() && !isPicked(field))) {
                reached.putIfAbsent(field.target(), field.toString());
              }
            });
    return reached;
  }

  private boolean isPicked(EntityField field) {
    return filters.contains(field)
        || (isWritable(field)
            && inlines.stream().noneMatch(inline -> inline.relation.equals(field)));
  }
}
