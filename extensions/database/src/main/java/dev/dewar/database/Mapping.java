package dev.dewar.database;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dewar.SetupException;
import jakarta.persistence.Table;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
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
import org.slf4j.Logger;

/** The entities as Hibernate maps them, and how the database differs from that. */
record Mapping(
    Supplier<DataSource> pool,
    ClassLoader loader,
    List<Class<?>> entities,
    Map<String, String> properties) {
  private static final Pattern KEY =
      Pattern.compile(
          "alter table (?:if exists )?(\\S+) add constraint \\S+ (unique|foreign key)"
              + " \\((.*?)\\).*");

  private StandardServiceRegistry registry(Map<String, Object> more) {
    var builder =
        new StandardServiceRegistryBuilder(
                new BootstrapServiceRegistryBuilder().applyClassLoader(loader).build())
            .applySetting("hibernate.connection.datasource", pool.get())
            .applySetting(
                "hibernate.physical_naming_strategy", new SqlNames(entities, this::namesInDatabase))
            // So that an entity may be called User or Order.
            .applySetting("hibernate.auto_quote_keyword", true);
    properties.forEach(builder::applySetting);
    return builder.applySettings(more).build();
  }

  private Metadata metadata(StandardServiceRegistry registry) {
    var builder =
        new MetadataSources(registry)
            .addAnnotatedClasses(entities.toArray(Class<?>[]::new))
            .getMetadataBuilder();
    // With that setting, an app has stored its local times shifted, and must read them so.
    if (!properties.containsKey("hibernate.jdbc.time_zone")) {
      builder.applyTypes(new LocalTimes());
    }
    return builder.build();
  }

  private Set<String> namesInDatabase() {
    Stream<String> declared =
        entities.stream()
            .map(entity -> entity.getAnnotation(Table.class))
            .filter(Objects::nonNull)
            .map(Table::schema);
    return new Schema(pool.get())
        .exactNames(
            Stream.concat(declared, Stream.ofNullable(properties.get("hibernate.default_schema")))
                .filter(schema -> !schema.isEmpty())
                .collect(toSet()));
  }

  /** A session factory, and what was learned of the entities on the way to it. */
  record Built(SessionFactory sessions, UniqueKeys uniqueKeys) {}

  Built build(Logger log) {
    Proxies.refuseLazyReferencesToPublicFields(entities);
    StandardServiceRegistry registry = registry(Map.of());
    try {
      Metadata metadata = metadata(registry);
      List<String> missing = only(columnsOf(metadata), new Schema(pool.get()).columns());
      if (!missing.isEmpty()) {
        throw new SetupException(
            "The entities need what the database lacks: "
                + String.join(", ", missing)
                + ". Draft a migration with the command 'db migrate -m NAME'.");
      }
      Proxies.forbidWhereFieldsShow(metadata, entities, log);
      return new Built(metadata.buildSessionFactory(), new UniqueKeys(metadata));
    } catch (RuntimeException e) {
      registry.close();
      throw e;
    }
  }

  /** The SQL that adds what the entities need. For H2 it is PostgreSQL's, which H2 also takes. */
  List<String> statements(Address address) {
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
    if (address.isH2() && address.url().contains("MODE=PostgreSQL")) {
      settings.put("hibernate.dialect", new PostgreSqlOnH2());
    }
    try (var registry = registry(settings)) {
      SchemaManagementToolCoordinator.process(metadata(registry), registry, settings, drop -> {});
    }
    if (address.isH2() && Pattern.compile("\\w oid\\b").matcher(script.toString()).find()) {
      throw new SetupException(
          "A @Lob is an oid on PostgreSQL, which H2 would take for a number. Write @Column(length ="
              + " Length.LONG32) instead.");
    }
    var schema = new Schema(pool.get());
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
                          Set.of(Schema.lower(key.group(3)).replace("\"", "").split(", "))));
            })
        .toList();
  }

  /** The columns of entities' tables that no entity has. */
  List<Schema.Column> unusedColumns() {
    try (var registry = registry(Map.of())) {
      Map<String, Set<String>> mapped = columnsOf(metadata(registry));
      return new Schema(pool.get())
          .exactColumns().stream()
              .filter(column -> mapped.containsKey(Schema.lower(column.table())))
              .filter(
                  column ->
                      !requireNonNull(mapped.get(Schema.lower(column.table())))
                          .contains(Schema.lower(column.name())))
              .toList();
    }
  }

  private static Map<String, Set<String>> columnsOf(Metadata metadata) {
    var tables = new TreeMap<String, Set<String>>();
    metadata.collectTableMappings().stream()
        .filter(table -> table.isPhysicalTable() && table.getSchema() == null)
        .forEach(
            table ->
                tables.put(
                    Schema.lower(table.getName()),
                    table.getColumns().stream()
                        .map(column -> Schema.lower(column.getName()))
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
