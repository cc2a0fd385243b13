package dev.dewar.admin;

import static dev.dewar.admin.Texts.gettext;

import dev.dewar.forms.EntityField;
import dev.dewar.forms.EntityQuery;
import dev.dewar.forms.EntityQuery.Operator;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One field's filter: the parameters that it reads, and the conditions that they stand for. */
record Filter(EntityField field, Map<String, List<String>> parameters) {
  static final String IS = "is.";
  static final String HAS = "has.";
  static final String FROM = "from.";
  static final String TO = "to.";
  static final String EMPTY = "empty.";

  enum Shape {
    CHOICE,
    REFERENCE,
    RANGE,
    TEXT,
    EXACT
  }

  Shape shape() {
    if (field.isRelation()) {
      return Shape.REFERENCE;
    }
    if (!field.choices().isEmpty()) {
      return Shape.CHOICE;
    }
    if (!field.isMany() && (Defaults.isDated(field) || Shown.isNumber(field))) {
      return Shape.RANGE;
    }
    return field.isSearchable() ? Shape.TEXT : Shape.EXACT;
  }

  List<String> names() {
    List<String> prefixes =
        switch (shape()) {
          case RANGE -> List.of(FROM, TO, EMPTY);
          case TEXT -> List.of(HAS, EMPTY);
          default -> List.of(IS, EMPTY);
        };
    return prefixes.stream().map(prefix -> prefix + field.name()).toList();
  }

  List<String> given(String prefix) {
    return names().contains(prefix + field.name())
        ? parameters.getOrDefault(prefix + field.name(), List.of())
        : List.of();
  }

  boolean isActive() {
    return names().stream().anyMatch(parameters::containsKey);
  }

  /** Throws an {@code IllegalArgumentException} with a message for the user. */
  <E> EntityQuery<E> narrow(EntityQuery<E> all) {
    EntityQuery<E> query = all;
    if (!given(IS).isEmpty()) {
      query = query.where(field, Operator.EQUAL, given(IS).stream().map(field::read).toList());
    }
    for (String text : given(HAS)) {
      query = query.where(field, Operator.CONTAINS, List.of(field.read(text)));
    }
    for (String text : given(FROM)) {
      query =
          query.where(
              field,
              Operator.AT_LEAST,
              List.of(Defaults.isDated(field) ? startOf(field, day(text)) : field.read(text)));
    }
    for (String text : given(TO)) {
      query =
          Defaults.isDated(field)
              ? query.where(field, Operator.LESS, List.of(startOf(field, day(text).plusDays(1))))
              : query.where(field, Operator.AT_MOST, List.of(field.read(text)));
    }
    return given(EMPTY).isEmpty() ? query : query.where(field, Operator.EMPTY, List.of());
  }

  private static LocalDate day(String text) {
    try {
      LocalDate day = LocalDate.parse(text.strip());
      // The last day must have a next one that every database can hold.
      if (day.getYear() < 1 || day.isAfter(LocalDate.of(9999, 12, 30))) {
        throw new DateTimeException(text);
      }
      return day;
    } catch (DateTimeException refusal) {
      throw new IllegalArgumentException(
          gettext("Enter a date as year-month-day, such as 2026-01-31."), refusal);
    }
  }

  static Object startOf(EntityField dated, LocalDate day) {
    return dated.read(dated.inputType().equals("date") ? day.toString() : day + "T00:00");
  }

  /** Returns what it keeps, in a few words. */
  String summary(Shown shown) {
    var parts = new ArrayList<String>();
    if (!given(IS).isEmpty()) {
      String words =
          Setup.current().allows(Right.VIEW, field.type()) ? shown.inWords(field, given(IS)) : "";
      parts.add(words.isEmpty() ? String.join(", ", given(IS)) : words);
    }
    given(HAS).forEach(text -> parts.add("“" + text + "”"));
    given(FROM).forEach(text -> parts.add("≥ " + text));
    given(TO).forEach(text -> parts.add("≤ " + text));
    if (!given(EMPTY).isEmpty()) {
      parts.add(gettext("Empty"));
    }
    return field.label() + ": " + Texts.shortened(String.join(", ", parts), 80);
  }
}
