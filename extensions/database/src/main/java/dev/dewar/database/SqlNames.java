package dev.dewar.database;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.engine.jdbc.env.spi.IdentifierHelper;
import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Turns Java's names into SQL's: snake_case, and in quotes if that is a keyword. A name that the
 * app itself put in quotes stays as it is. For one thread.
 */
final class SqlNames extends PhysicalNamingStrategySnakeCaseImpl {
  /**
   * What H2 or PostgreSQL refuses as a name. Hibernate knows only some, and a migration that is
   * drafted on one must run on the other.
   */
  private static final Set<String> KEYWORDS =
      Set.of(
          """
          _rowid_ all analyse analyze and any array as asc asymmetric authorization between binary both
          case cast check collate collation column concurrently constraint create cross current_catalog
          current_date current_path current_role current_schema current_time current_timestamp
          current_user day default deferrable desc distinct do else end except exists false fetch for
          foreign freeze from full grant group groups having hour if ilike in initially inner intersect
          interval into is isnull join key lateral leading left like limit localtime localtimestamp minus
          minute month natural not notnull null offset on only or order outer over overlaps partition
          placing primary qualify range references regexp returning right row rownum rows second select
          session_user set similar some symmetric system_user table tablesample then to top trailing true
          uescape union unique unknown user using value values variadic verbose when where window with year\
          """
              .split("\\s+", -1));

  private final Set<String> quotedByTheApp;
  private final Supplier<Set<String>> namesInDatabase;
  private @Nullable Set<String> existing;

  SqlNames(List<Class<?>> entities, Supplier<Set<String>> namesInDatabase) {
    this.quotedByTheApp = QuotedNames.in(entities);
    this.namesInDatabase = namesInDatabase;
  }

  @Override
  public Identifier toPhysicalTableName(Identifier name, JdbcEnvironment database) {
    return physical(name, database.getIdentifierHelper());
  }

  @Override
  public Identifier toPhysicalColumnName(Identifier name, JdbcEnvironment database) {
    return physical(name, database.getIdentifierHelper());
  }

  private Identifier physical(Identifier name, IdentifierHelper database) {
    String text = name.getText();
    if (database.isReservedWord(text)) {
      return new Identifier(Schema.lower(text), true);
    }
    if (name.isQuoted() && (isMeant(name, database) || exists(text))) {
      return name;
    }
    Identifier plain = unquotedIdentifier(name);
    // In quotes it is spelled as the database would store it without them, so it is the same name.
    return isKeyword(plain.getText())
        ? new Identifier(database.toMetaDataObjectName(plain), true)
        : plain;
  }

  static boolean isKeyword(String name) {
    return KEYWORDS.contains(Schema.lower(name));
  }

  /** Hibernate also quotes each name that it makes from a keyword, such as Article_User. */
  private boolean isMeant(Identifier quoted, IdentifierHelper database) {
    return quotedByTheApp.contains(quoted.getText())
        || !quoted.getText().matches("\\w+")
        || !quoted.getText().contains("_")
        || database.toIdentifier(quoted.getText()).isQuoted();
  }

  /** Version 0.1 kept those quotes, and so the capitals. */
  private boolean exists(String name) {
    if (existing == null) {
      existing = namesInDatabase.get();
    }
    return existing.contains(name);
  }
}
