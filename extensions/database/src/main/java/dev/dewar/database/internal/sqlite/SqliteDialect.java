package dev.dewar.database.internal.sqlite;

import jakarta.persistence.TemporalType;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.boot.model.FunctionContributions;
import org.hibernate.boot.model.TypeContributions;
import org.hibernate.community.dialect.SQLiteDialect;
import org.hibernate.dialect.DatabaseVersion;
import org.hibernate.dialect.temptable.StandardLocalTemporaryTableStrategy;
import org.hibernate.dialect.temptable.TemporaryTableStrategy;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.exception.ConstraintViolationException.ConstraintKind;
import org.hibernate.exception.spi.SQLExceptionConversionDelegate;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.spi.RuntimeModelCreationContext;
import org.hibernate.query.common.TemporalUnit;
import org.hibernate.query.sqm.IntervalType;
import org.hibernate.query.sqm.mutation.internal.temptable.LocalTemporaryTableInsertStrategy;
import org.hibernate.query.sqm.mutation.internal.temptable.LocalTemporaryTableMutationStrategy;
import org.hibernate.query.sqm.mutation.spi.AfterUseAction;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableInsertStrategy;
import org.hibernate.query.sqm.mutation.spi.SqmMultiTableMutationStrategy;
import org.hibernate.service.ServiceRegistry;
import org.hibernate.sql.ast.SqlAstTranslator;
import org.hibernate.sql.ast.SqlAstTranslatorFactory;
import org.hibernate.sql.ast.spi.SqlAppender;
import org.hibernate.sql.ast.spi.StandardSqlAstTranslatorFactory;
import org.hibernate.sql.ast.tree.Statement;
import org.hibernate.sql.exec.spi.JdbcOperation;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.StandardBasicTypes;

/** Hibernate's dialect for SQLite, mended so that a query gives what it gives on the others. */
public final class SqliteDialect extends SQLiteDialect {
  /** The type of a decimal's column. To SQLite, any name with "text" in it means text. */
  public static final String DECIMAL = "decimal_text";

  private static final int CONSTRAINT_FAILED = 19;

  /** Words that SQLite refuses as names, and the others take. */
  private static final String KEYWORDS =
      "add alter autoincrement commit delete drop escape index insert nothing transaction update";

  public SqliteDialect() {
    super(DatabaseVersion.make(3, 45));
    Stream.of(KEYWORDS.split(" ", -1)).forEach(this::registerKeyword);
  }

  @Override
  protected String columnType(int code) {
    return code == SqlTypes.NUMERIC || code == SqlTypes.DECIMAL
        ? DECIMAL + "($p,$s)"
        : super.columnType(code);
  }

  @Override
  public void contributeTypes(TypeContributions types, ServiceRegistry services) {
    super.contributeTypes(types, services);
    types.getTypeConfiguration().getJdbcTypeRegistry().addDescriptor(new SqliteDecimals());
    IntStream.of(
            SqlTypes.DATE,
            SqlTypes.TIME,
            SqlTypes.TIME_UTC,
            SqlTypes.TIME_WITH_TIMEZONE,
            SqlTypes.TIMESTAMP,
            SqlTypes.TIMESTAMP_UTC,
            SqlTypes.TIMESTAMP_WITH_TIMEZONE)
        .forEach(
            code ->
                types
                    .getTypeConfiguration()
                    .getJdbcTypeRegistry()
                    .addDescriptor(code, new SqliteTimes(code)));
  }

  @Override
  public void initializeFunctionRegistry(FunctionContributions functions) {
    super.initializeFunctionRegistry(functions);
    for (String name : List.of("lower", "upper")) {
      functions
          .getFunctionRegistry()
          .namedDescriptorBuilder(name, "unicode_" + name)
          .setExactArgumentCount(1)
          .setInvariantType(
              functions
                  .getTypeConfiguration()
                  .getBasicTypeRegistry()
                  .resolve(StandardBasicTypes.STRING))
          .register();
    }
  }

  @Override
  public String getLowercaseFunction() {
    return "unicode_lower";
  }

  @Override
  public SqlAstTranslatorFactory getSqlAstTranslatorFactory() {
    return new StandardSqlAstTranslatorFactory() {
      @Override
      protected <T extends JdbcOperation> SqlAstTranslator<T> buildTranslator(
          SessionFactoryImplementor sessions, Statement statement) {
        return new DecimalQueries<>(sessions, statement);
      }
    };
  }

  @Override
  public SQLExceptionConversionDelegate buildSQLExceptionConversionDelegate() {
    SQLExceptionConversionDelegate usual = super.buildSQLExceptionConversionDelegate();
    return (failure, message, sql) -> {
      if (failure.getErrorCode() != CONSTRAINT_FAILED) {
        return usual.convert(failure, message, sql);
      }
      boolean duplicate = String.valueOf(failure.getMessage()).contains("UNIQUE constraint failed");
      return new ConstraintViolationException(
          message, failure, sql, duplicate ? ConstraintKind.UNIQUE : ConstraintKind.OTHER, null);
    };
  }

  @Override
  public String currentDate() {
    return "date('now', 'localtime')";
  }

  @Override
  public String currentTime() {
    return "(strftime('%H:%M:%f', 'now', 'localtime') || '000')";
  }

  @Override
  public String currentTimestamp() {
    return "(strftime('%Y-%m-%d %H:%M:%f', 'now') || '000')";
  }

  @Override
  public String currentLocalTimestamp() {
    return "(strftime('%Y-%m-%d %H:%M:%f', 'now', 'localtime') || '000')";
  }

  /** The inherited patterns give text, which equals no number, and a day that is one too many. */
  @Override
  public String extractPattern(TemporalUnit unit) {
    return switch (unit) {
      case SECOND -> "cast(strftime('%f', ?2) as real)";
      case DAY, DAY_OF_MONTH -> "cast(strftime('%d', ?2) as integer)";
      case QUARTER -> "((strftime('%m', ?2) + 2) / 3)";
      case MINUTE, HOUR, MONTH, YEAR, DAY_OF_YEAR, EPOCH ->
          "cast(" + super.extractPattern(unit) + " as integer)";
      case DATE -> "date(?2)";
      default -> super.extractPattern(unit);
    };
  }

  @Override
  @SuppressWarnings({"deprecation", "removal"}) // Hibernate's own signature has those types.
  public String timestampaddPattern(TemporalUnit unit, TemporalType type, IntervalType interval) {
    return "time_add('"
        + nameOf(unit)
        + "', "
        + (unit == TemporalUnit.QUARTER ? "3 * (?2)" : "?2")
        + ", ?3)";
  }

  @Override
  @SuppressWarnings("deprecation") // The same.
  public String timestampdiffPattern(TemporalUnit unit, TemporalType from, TemporalType to) {
    return "(time_between('"
        + nameOf(unit)
        + "', ?2, ?3) / "
        + (unit == TemporalUnit.QUARTER ? 3 : 1)
        + ")";
  }

  private static String nameOf(TemporalUnit unit) {
    return switch (unit) {
      case NANOSECOND, NATIVE -> "NANOS";
      case QUARTER -> "MONTHS";
      default -> unit.name() + "S";
    };
  }

  @Override
  @SuppressWarnings("deprecation") // The same.
  public void appendDateTimeLiteral(
      SqlAppender sql, TemporalAccessor value, TemporalType type, TimeZone zone) {
    int code =
        switch (type) {
          case DATE -> SqlTypes.DATE;
          case TIME -> SqlTypes.TIME;
          case TIMESTAMP -> SqlTypes.TIMESTAMP;
        };
    sql.appendSql(new SqliteTimes(code).literal(value));
  }

  /** With the inherited strategy, Hibernate would add tables of its own to the app's file. */
  @Override
  public TemporaryTableStrategy getLocalTemporaryTableStrategy() {
    return new StandardLocalTemporaryTableStrategy() {
      @Override
      public String getTemporaryTableCreateCommand() {
        return "create temporary table if not exists";
      }

      /** The table lives as long as its connection, and the next statement would take its ids. */
      @Override
      public AfterUseAction getTemporaryTableAfterUseAction() {
        return AfterUseAction.CLEAN;
      }
    };
  }

  @Override
  public SqmMultiTableMutationStrategy getFallbackSqmMutationStrategy(
      EntityMappingType entity, RuntimeModelCreationContext context) {
    return new LocalTemporaryTableMutationStrategy(entity, context);
  }

  @Override
  public SqmMultiTableInsertStrategy getFallbackSqmInsertStrategy(
      EntityMappingType entity, RuntimeModelCreationContext context) {
    return new LocalTemporaryTableInsertStrategy(entity, context);
  }
}
