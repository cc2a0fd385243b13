package dev.dewar.forms;

import static dev.dewar.database.Database.db;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.query.CommonQueryContract;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/**
 * One statement as it is put together: its joins and its parameters. Names come from the mapping
 * alone, and every value is a parameter.
 */
final class Hql {
  static final String ROW = "e";
  static final String NOTHING = "1 = 0";

  /** A quoted text, the alias of the row, or a numbered parameter. */
  private static final Pattern TOKEN = Pattern.compile("'[^']*'|(?<![\\w.:])e\\b|\\?(\\d+)");

  /** MySQL joins at most 61 tables, and an entity may have several. */
  private static final int MAX_FETCHES = 12;

  private final Scopes scopes;
  private final Map<String, @Nullable Object> parameters = new HashMap<>();
  private final Map<String, String> aliases = new LinkedHashMap<>();
  private final StringBuilder joins = new StringBuilder();
  private int names;
  private int fetches;

  Hql(Scopes scopes) {
    this.scopes = scopes;
  }

  String parameter(@Nullable Object value) {
    String name = "p" + names++;
    parameters.put(name, value);
    return ":" + name;
  }

  String newAlias() {
    return "j" + names++;
  }

  /**
   * Returns a condition that an app has written over {@code e} and {@code ?1}, for this statement.
   */
  String adopt(String condition, String alias, List<? extends @Nullable Object> values) {
    Matcher tokens = TOKEN.matcher(condition);
    return "("
        + tokens.replaceAll(
            token -> {
              if (token.group(1) == null) {
                return Matcher.quoteReplacement(token.group().equals(ROW) ? alias : token.group());
              }
              int index = Integer.parseInt(token.group(1)) - 1;
              if (index < 0 || index >= values.size()) {
                throw new IllegalArgumentException(
                    "The condition \"" + condition + "\" has no value for " + token.group() + ".");
              }
              return parameter(values.get(index));
            })
        + ")";
  }

  /**
   * Returns the expression for a field of the row. A reference on the way is an outer join, so that
   * a row without it stays; one to a row outside the scopes counts as null.
   */
  String pathOf(EntityField field) {
    if (field.isKey() && !field.isRelation()) {
      return ROW + "." + field.name();
    }
    String path = ROW;
    for (AttributeMapping step : field.path.steps()) {
      path += "." + step.getAttributeName();
      if (step instanceof EntityAssociationMapping reference) {
        path =
            join(path, reference.getAssociatedEntityMappingType().getJavaType().getJavaTypeClass());
      }
    }
    return path;
  }

  private String join(String path, Class<?> target) {
    String known = aliases.get(path);
    if (known != null) {
      return known;
    }
    String alias = newAlias();
    aliases.put(path, alias);
    joins.append(" left join ").append(path).append(' ').append(alias);
    EntityModel<?> model = EntityModel.of(target);
    if (scopes.limits(model)) {
      // The scope's own joins cannot stand in a join's condition.
      String same = newAlias();
      joins.append(
          " on exists (select 1 from %s %s where %s = %s and %s)"
              .formatted(
                  model.nameInQueries(), same, same, alias, scopes.condition(model, same, this)));
    }
    return alias;
  }

  /** Joins what would take a statement for each row, also behind eager references. */
  void fetchWhatLoadsByItself(EntityModel<?> model, String alias, int depth) {
    for (EntityField field : model.fields()) {
      if (fetches < MAX_FETCHES && Relations.leadsToSingleLoads(field, depth)) {
        fetches++;
        String fetched = newAlias();
        joins.append(" left join fetch %s.%s %s".formatted(alias, field.name(), fetched));
        fetchWhatLoadsByItself(field.target(), fetched, depth + 1);
      }
    }
  }

  /** Call it last, when every path is known. */
  String joins() {
    return joins.toString();
  }

  static List<String> keyPaths(EntityModel<?> model, String alias) {
    return model.keys().parts().stream().map(part -> alias + "." + part.name()).toList();
  }

  /** Returns the condition that a row has one of these keys. A text that is no key matches none. */
  String hasKey(EntityModel<?> model, String alias, Collection<String> keys) {
    List<String> paths = keyPaths(model, alias);
    List<List<Object>> ids = keys.stream().flatMap(key -> model.keys().read(key).stream()).toList();
    if (ids.isEmpty()) {
      return NOTHING;
    }
    if (paths.size() == 1) {
      return isAmong(paths.get(0), ids.stream().map(id -> id.get(0)).toList());
    }
    return ids.stream()
        .map(
            id ->
                IntStream.range(0, paths.size())
                    .mapToObj(i -> paths.get(i) + " = " + parameter(id.get(i)))
                    .collect(joining(" and ")))
        .collect(joining(" or ", "(", ")"));
  }

  String isAmong(String path, List<?> values) {
    if (values.isEmpty()) {
      return NOTHING;
    }
    return values.size() == 1
        ? path + " = " + parameter(values.get(0))
        : path + " in " + parameter(values);
  }

  /** Returns the condition that a row comes after this key, in the order of keys. */
  String isAfter(EntityModel<?> model, String key) {
    List<String> paths = keyPaths(model, ROW);
    List<Object> id = model.keys().read(key).orElseThrow();
    int last = paths.size() - 1;
    String after = paths.get(last) + " > " + parameter(id.get(last));
    for (int i = last - 1; i >= 0; i--) {
      // The first comparison is the one that an index can serve.
      after =
          "%1$s >= %2$s and (%1$s > %2$s or %3$s)"
              .formatted(paths.get(i), parameter(id.get(i)), after);
    }
    return after;
  }

  <T> SelectionQuery<T> query(String text, Class<T> result) {
    return bind(db().session().createSelectionQuery(text, result));
  }

  <Q extends CommonQueryContract> Q bind(Q query) {
    parameters.forEach(
        (name, value) -> {
          if (value instanceof Collection<?> several) {
            query.setParameterList(name, several);
          } else {
            query.setParameter(name, value);
          }
        });
    return query;
  }

  /** Databases limit the parameters of a statement, and the depth of a condition. */
  static <T> List<List<T>> inChunks(Collection<T> items, EntityModel<?> model) {
    int size = model.keys().parts().size() == 1 ? 1000 : 100;
    List<T> all = List.copyOf(items);
    var chunks = new ArrayList<List<T>>();
    for (int start = 0; start < all.size(); start += size) {
      chunks.add(all.subList(start, Math.min(all.size(), start + size)));
    }
    return chunks;
  }
}
