package dev.dewar.rest;

import static dev.dewar.rest.Calls.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Runs on each database. All tests share its app, and each has a new branch to itself. */
@ParameterizedClass(name = "{index}")
@MethodSource("databases")
abstract class LibraryTest {
  @Parameter String url;
  Site site;
  TestClient client;

  @RegisterExtension
  final BeforeEachCallback newBranch =
      context -> {
        site =
            context
                .getRoot()
                .getStore(ExtensionContext.Namespace.create(Site.class))
                .computeIfAbsent(url, Site::new, Site.class);
        site.branch = UUID.randomUUID().toString();
        site.events.clear();
        client = site.client;
      };

  static Stream<String> databases() {
    return Stream.concat(
        Stream.of("", "sqlite://"),
        Stream.of("TEST_POSTGRES_URL", "TEST_MARIADB_URL", "TEST_MYSQL_URL")
            .map(System::getenv)
            .filter(Objects::nonNull));
  }

  TestResponse post(String path, String body) {
    return Calls.send(client, "POST", "/api/" + path, body);
  }

  TestResponse put(String address, String body, String... headers) {
    return Calls.send(client, "PUT", address, body, headers);
  }

  TestResponse patch(String address, String body, String... headers) {
    return Calls.send(client, "PATCH", address, body, headers);
  }

  /** Returns the address of the new row. */
  String create(String path, String body) {
    TestResponse response = post(path, body);
    assertThat(response.status()).as(response.text()).isEqualTo(201);
    return response.header("Location");
  }

  JsonNode read(String address) {
    return json(client.get(address));
  }

  /** Returns a row's id as JSON. */
  String idOf(String address) {
    return read(address).get("id").toString();
  }

  List<String> listed(String pathAndQuery, String property) {
    return read("/api/" + pathAndQuery)
        .get("items")
        .valueStream()
        .map(row -> row.get(property).asString())
        .toList();
  }
}
