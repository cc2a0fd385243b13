package dev.dewar.benchmarks;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.sql.DriverManager;
import java.sql.SQLException;

/** The tables of the workloads, on the PostgreSQL that {@code tests/benchmarks/run} has started. */
final class Items {
  private Items() {}

  static String url() {
    URI server =
        URI.create(
            requireNonNull(System.getenv("TEST_POSTGRES_URL"), "TEST_POSTGRES_URL is not set."));
    return "jdbc:postgresql://%s:%d%s?user=%s"
        .formatted(server.getHost(), server.getPort(), server.getPath(), server.getUserInfo());
  }

  static void create() throws SQLException {
    try (var connection = DriverManager.getConnection(url());
        var statement = connection.createStatement()) {
      statement.execute(
          """
          drop table if exists item, comment;
          create table item (id integer primary key, name varchar(255), note varchar(255));
          insert into item select id, 'Row ' || id, 'Fish & <chips> no. ' || id from generate_series(1, 10000) id;
          create table comment (author varchar(255), text varchar(200)) with (autovacuum_enabled = false);
          analyze item
          """);
    }
  }
}
