package dev.dewar.database.internal.mapping;

import static java.util.stream.Collectors.toSet;

import dev.dewar.SetupException;
import dev.dewar.database.internal.connection.Pools;
import dev.dewar.database.internal.connection.Vendor;
import dev.dewar.database.internal.schema.Rows;
import dev.dewar.database.internal.schema.Schema;
import dev.dewar.database.internal.schema.Target;
import dev.dewar.database.internal.sqlite.SqliteDialect;
import dev.dewar.database.internal.sqlite.SqliteIds;
import jakarta.persistence.Table;
import java.io.StringWriter;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.MetadataSources;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.boot.registry.StandardServiceRegistry;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.dialect.DatabaseVersion;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.hibernate.tool.schema.extract.spi.ExtractionContext;
import org.hibernate.tool.schema.extract.spi.InformationExtractor;
import org.hibernate.tool.schema.spi.SchemaManagementToolCoordinator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** The entities as Hibernate maps them, and how the database differs from that. */
public record Mapping(
    Pools pools, ClassLoader loader, List<Class<?>> entities, Map<String, String> properties) {
  private static final Pattern KEY =
      Pattern.compile(
          "alter table (?:if exists )?(\\S+) add constraint \\S+ (unique|foreign key)"
              + " \\((.*?)\\).*");

  private DataSource pool() {
    return pools.first();
  }

  private boolean isOnSqlite() {
    return pools.server().vendor() == Vendor.SQLITE;
  }

  private StandardServiceRegistry registry(Map<String, Object> more) {
    var builder =
        new StandardServiceRegistryBuilder(
                new BootstrapServiceRegistryBuilder().applyClassLoader(loader).build())
            .applySetting("hibernate.connection.datasource", pool())
            .applySetting(
                "hibernate.physical_naming_strategy",
                new SqlNames(entities, this::namesInDatabase, reservedWords()))
            // So that an entity may be called User or Order.
            .applySetting("hibernate.auto_quote_keyword", true);
    if (isOnSqlite()) {
      builder.applySetting("hibernate.dialect", new SqliteDialect());
    }
    properties.forEach(builder::applySetting);
    return builder.applySettings(more).build();
  }

  private Metadata metadata(StandardServiceRegistry registry) {
    var builder =
        new MetadataSources(registry)
            .addAnnotatedClasses(entities.toArray(Class<?>[]::new))
            .getMetadataBuilder();
    // With that setting, an app has stored its local times shifted, and must read them so.
    if (!properties.containsKey("hibernate.jdbc.time_zone") && !isOnSqlite()) {
      builder.applyTypes(new LocalTimes());
    }
    return builder.build();
  }

  /** MySQL's driver does not tell all the words that the server refuses as names. */
  private Set<String> reservedWords() {
    if (pools.server().vendor() != Vendor.MYSQL) {
      return Set.of();
    }
    try (var connection = pool().getConnection()) {
      return Set.copyOf(
          Rows.texts(
              connection, "select lower(word) from information_schema.keywords where reserved"));
    } catch (SQLException e) {
      throw new SetupException(
          "Cannot read MySQL's keywords. Dewar needs version 8 or later. " + e.getMessage());
    }
  }

  private Set<String> namesInDatabase() {
    Stream<String> declared =
        entities.stream()
            .map(entity -> entity.getAnnotation(Table.class))
            .filter(Objects::nonNull)
            .map(Table::schema);
    return new Existing(pool())
        .exactNames(
            Stream.concat(declared, Stream.ofNullable(properties.get("hibernate.default_schema")))
                .filter(schema -> !schema.isEmpty())
                .collect(toSet()));
  }

  /** A session factory, and the mapping that it was made from. */
  public record Built(SessionFactory sessions, Metadata metadata) {}

  public Built build(DataSource connections, Logger log) {
    Proxies.refuseLazyReferencesToPublicFields(entities);
    StandardServiceRegistry registry =
        registry(Map.of("hibernate.connection.datasource", connections));
    try {
      Metadata metadata = metadata(registry);
      List<String> missing = only(columnsOf(metadata), new Existing(pool()).columns());
      if (!missing.isEmpty()) {
        throw new SetupException(
            "The entities need what the database lacks: "
                + String.join(", ", missing)
                + ". Draft a migration with the command 'db migrate -m NAME'.");
      }
      if (isOnSqlite()) {
        SqliteIds.useIn(metadata);
      }
      Proxies.forbidWhereFieldsShow(metadata, entities, log);
      return new Built(metadata.buildSessionFactory(), metadata);
    } catch (RuntimeException e) {
      registry.close();
      throw e;
    }
  }

  /** For an H2 that imitates PostgreSQL, schemas are written in the SQL of that. */
  private Map<String, Object> forWriting() {
    var settings = new HashMap<String, Object>();
    // Hibernate would stop at a sequence that the draft is about to change.
    settings.put("hibernate.id.sequence.increment_size_mismatch_strategy", "none");
    if (pools.server().address().imitatesPostgresql()) {
      settings.put("hibernate.dialect", new PostgreSqlOnH2());
    }
    return settings;
  }

  /** Returns the schema that the entities need; null if only {@link #additions} can tell. */
  public @Nullable Schema declared(Target target) {
    if (target.vendor() == Vendor.OTHER
        || properties.containsKey("hibernate.default_schema")
        || properties.containsKey("hibernate.default_catalog")) {
      return null;
    }
    try (var registry = registry(forWriting())) {
      return DeclaredSchema.of(metadata(registry), target);
    }
  }

  /** Returns Hibernate's own SQL for the tables, columns and keys that the database lacks. */
  public List<String> additions() {
    var script = new StringWriter();
    var settings =
        new HashMap<String, Object>(
            Map.of(
                "jakarta.persistence.schema-generation.scripts.action",
                "update",
                "jakarta.persistence.schema-generation.scripts.create-target",
                script,
                "hibernate.schema_update.unique_constraint_strategy",
                "RECREATE_QUIETLY",
                "hibernate.hbm2ddl.delimiter",
                ""));
    settings.putAll(forWriting());
    try (var registry = registry(settings)) {
      SchemaManagementToolCoordinator.process(metadata(registry), registry, settings, drop -> {});
    }
    var schema = new Existing(pool());
    return script
        .toString()
        .lines()
        .map(line -> line.replaceFirst(";$", ""))
        .filter(
            sql -> {
              // Hibernate does not always know a key that is there under another name.
              Matcher key = KEY.matcher(sql);
              return !sql.isBlank()
                  && !(key.matches()
                      && schema.hasKey(
                          key.group(1),
                          key.group(2).equals("unique"),
                          Set.of(Existing.lower(key.group(3)).replace("\"", "").split(", "))));
            })
        .toList();
  }

  private static Map<String, Set<String>> columnsOf(Metadata metadata) {
    var tables = new TreeMap<String, Set<String>>();
    metadata.collectTableMappings().stream()
        .filter(table -> table.isPhysicalTable() && table.getSchema() == null)
        .forEach(
            table ->
                tables.put(
                    Existing.lower(table.getName()),
                    table.getColumns().stream()
                        .map(column -> Existing.lower(column.getName()))
                        .collect(Collectors.toCollection(TreeSet::new))));
    return tables;
  }

  /** The tables and columns that the first has and the second has not. */
  private static List<String> only(
      Map<String, Set<String>> first, Map<String, Set<String>> second) {
    return first.entrySet().stream()
        .flatMap(
            table -> {
              Set<String> others = second.get(table.getKey());
              return others == null
                  ? Stream.of(table.getKey())
                  : table.getValue().stream()
                      .filter(column -> !others.contains(column))
                      .map(column -> table.getKey() + "." + column);
            })
        .toList();
  }

  /** Writes PostgreSQL's SQL, but reads the schema as H2 shows it. */
  private static final class PostgreSqlOnH2 extends PostgreSQLDialect {
    PostgreSqlOnH2() {
      super(DatabaseVersion.make(15));
    }

    @Override
    public void augmentPhysicalTableTypes(List<String> types) {
      types.add("BASE TABLE");
    }

    @Override
    public InformationExtractor getInformationExtractor(ExtractionContext context) {
      return new H2Dialect().getInformationExtractor(context);
    }
  }
}
