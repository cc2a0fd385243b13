package dev.dewar.database;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.boot.Metadata;
import org.hibernate.mapping.Column;
import org.hibernate.mapping.Component;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Property;
import org.hibernate.mapping.ToOne;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Tells from a database's refusal which fields of an entity were not unique. Immutable. */
final class UniqueKeys {
  private record Field(String name, boolean isReference) {}

  private static final String UNIQUE_VIOLATION = "23505";

  // Both name the key before its values, which are the user's text.
  private static final Pattern ON_H2 = Pattern.compile(" ON [^\\s.]+\\.([^(]+)\\(([^)]*)\\)");
  private static final Pattern ON_POSTGRESQL = Pattern.compile("\\((.*?)\\)=\\(");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_$]+");

  /** By table, then by column. */
  private final Map<String, Map<String, Field>> fields = new HashMap<>();

  UniqueKeys(Metadata metadata) {
    for (PersistentClass entity : metadata.getEntityBindings()) {
      Stream.concat(
              Stream.ofNullable(entity.getIdentifierProperty()),
              entity.getPropertyClosure().stream())
          .forEach(this::add);
    }
  }

  private void add(Property property) {
    if (property.getValue() instanceof Component embedded) {
      embedded.getProperties().forEach(this::add);
    } else if (property.getValue().getTable() != null) {
      var columns =
          fields.computeIfAbsent(
              Schema.lower(property.getValue().getTable().getName()), table -> new HashMap<>());
      for (var selectable : property.getSelectables()) {
        if (selectable instanceof Column column) {
          columns.putIfAbsent(
              Schema.lower(column.getName()),
              new Field(property.getName(), property.getValue() instanceof ToOne));
        }
      }
    }
  }

  /** Returns null if no unique key caused the failure. */
  @Nullable Duplicate explain(Throwable failure) {
    SQLException refusal = Refusals.cause(failure);
    if (refusal == null || !UNIQUE_VIOLATION.equals(refusal.getSQLState())) {
      return null;
    }
    var duplicate = new Duplicate(fieldsOf(refusal));
    duplicate.addSuppressed(failure);
    return duplicate;
  }

  private List<String> fieldsOf(SQLException refusal) {
    ServerErrorMessage said =
        refusal instanceof PSQLException postgres ? postgres.getServerErrorMessage() : null;
    if (said != null) {
      Matcher key = ON_POSTGRESQL.matcher(requireNonNullElse(said.getDetail(), ""));
      return key.find() ? fieldsOf(String.valueOf(said.getTable()), key.group(1)) : List.of();
    }
    Matcher key = ON_H2.matcher(String.valueOf(refusal.getMessage()));
    return key.find()
        ? fieldsOf(
            key.group(1).replace("\"", ""), key.group(2).replaceAll(" (DESC|NULLS \\w+)\\b", ""))
        : List.of();
  }

  /**
   * @param key a list of columns, or of expressions such as {@code lower(email)}
   */
  private List<String> fieldsOf(String table, String key) {
    Stream<String> words =
        WORD.matcher(Schema.lower(key).replaceAll("::\\w+|\\w+\\(", " "))
            .results()
            .map(MatchResult::group);
    Map<String, Field> mapped = fields.getOrDefault(Schema.lower(table), Map.of());
    return words
        .map(column -> mapped.isEmpty() ? new Field(column, false) : mapped.get(column))
        .filter(Objects::nonNull)
        .sorted(Comparator.comparing(Field::isReference))
        .map(Field::name)
        .distinct()
        .toList();
  }
}
