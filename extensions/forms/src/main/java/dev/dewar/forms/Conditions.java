package dev.dewar.forms;

import static java.util.stream.Collectors.joining;

import dev.dewar.forms.EntityQuery.Operator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the conditions of filters and of a search. */
record Conditions(Hql hql, Scopes scopes) {
  private static final int MAX_WORDS = 10;
  private static final Pattern WORD = Pattern.compile("\"([^\"]+)\"|(\\S+)");

  String of(EntityField field, Operator operator, List<Object> values) {
    return switch (operator) {
      case EQUAL -> ofAnyItem(field, item -> isAmong(field, item, values));
      case NOT_EQUAL -> isNoneOf(field, values);
      case LESS -> compared(field, "<", values);
      case AT_MOST -> compared(field, "<=", values);
      case GREATER -> compared(field, ">", values);
      case AT_LEAST -> compared(field, ">=", values);
      case CONTAINS -> ofAnyItem(field, item -> contains(item, values.get(0).toString()));
      case EMPTY -> "not (" + isFilled(field) + ")";
      case NOT_EMPTY -> isFilled(field);
    };
  }

  private String isNoneOf(EntityField field, List<Object> values) {
    String some = ofAnyItem(field, item -> isAmong(field, item, values));
    // In SQL, null is neither equal nor unequal.
    return field.isMany() ? "not " + some : "(not (" + isFilled(field) + ") or not (" + some + "))";
  }

  private String isFilled(EntityField field) {
    return ofAnyItem(
        field,
        item ->
            (field.isRelation() ? Hql.keyPaths(field.target(), item).get(0) : item)
                + " is not null");
  }

  private String compared(EntityField field, String sign, List<Object> values) {
    return ofAnyItem(field, item -> item + " " + sign + " " + hql.parameter(values.get(0)));
  }

  private String isAmong(EntityField field, String item, List<Object> values) {
    return field.isRelation()
        ? hql.hasKey(field.target(), item, values.stream().map(field::textOf).toList())
        : hql.isAmong(item, values);
  }

  /** A join would give a row once for each item that matches. */
  private String ofAnyItem(EntityField field, UnaryOperator<String> condition) {
    if (!field.isMany()) {
      return condition.apply(hql.pathOf(field));
    }
    String item = hql.newAlias();
    String visible =
        field.isRelation() && scopes.limits(field.target())
            ? " and " + scopes.condition(field.target(), item, hql)
            : "";
    return "exists (select 1 from %s %s where %s%s)"
        .formatted(hql.pathOf(field), item, condition.apply(item), visible);
  }

  private String contains(String path, String text) {
    return "lower(%s) like lower(%s) escape '!'"
        .formatted(path, hql.parameter("%" + text.replaceAll("[!%_]", "!$0") + "%"));
  }

  /** Each word, or phrase in quotes, must be in one of the fields. */
  String search(String words, List<EntityField> fields) {
    if (words.indexOf('\0') >= 0) {
      return Hql.NOTHING;
    }
    List<String> terms =
        WORD.matcher(words)
            .results()
            .map(word -> word.group(1) == null ? word.group(2) : word.group(1))
            .distinct()
            .toList();
    // So many words are a text that was pasted.
    return (terms.size() > MAX_WORDS ? List.of(words.strip()) : terms)
        .stream()
            .map(
                term ->
                    Stream.concat(
                            Stream.of(Hql.NOTHING),
                            fields.stream().flatMap(field -> matching(field, term)))
                        .collect(joining(" or ", "(", ")")))
            .collect(joining(" and "));
  }

  private Stream<String> matching(EntityField field, String term) {
    if (field.isSearchable()) {
      return Stream.of(of(field, Operator.CONTAINS, List.of(term)));
    }
    if (!field.choices().isEmpty()) {
      return Stream.of(
          of(
              field,
              Operator.EQUAL,
              field.choices().entrySet().stream()
                  .filter(
                      it ->
                          term.equalsIgnoreCase(it.getKey())
                              || term.equalsIgnoreCase(it.getValue()))
                  .map(choice -> field.read(choice.getKey()))
                  .toList()));
    }
    try {
      Object value = field.read(term);
      return field.limits.refusal(value) == null
          ? Stream.of(of(field, Operator.EQUAL, List.of(value)))
          : Stream.empty();
    } catch (IllegalArgumentException notOfItsType) {
      return Stream.empty();
    }
  }
}
