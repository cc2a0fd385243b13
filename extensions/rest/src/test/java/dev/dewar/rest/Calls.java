package dev.dewar.rest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.testing.TestClient;
import dev.dewar.testing.TestResponse;
import java.util.List;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Requests and answers in few words. JSON is written with single quotes. */
final class Calls {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private Calls() {}

  static TestResponse send(
      TestClient client, String method, String path, String body, String... headers) {
    return client.open(
        method,
        path,
        request -> {
          request.body(body.replace('\'', '"')).header("Content-Type", "application/json");
          for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
          }
        });
  }

  static JsonNode json(String text) {
    return JSON.readTree(text.replace('\'', '"'));
  }

  static JsonNode json(TestResponse response) {
    assertThat(response.status()).as(response.text()).isBetween(200, 201);
    return JSON.readTree(response.text());
  }

  static JsonNode problem(TestResponse response, int status) {
    assertThat(response.status()).as(response.text()).isEqualTo(status);
    assertThat(response.mimetype()).isEqualTo("application/problem+json");
    return JSON.readTree(response.text());
  }

  /** Returns each error of a problem as "field: message". */
  static List<String> errors(TestResponse response, int status) {
    return problem(response, status)
        .path("errors")
        .valueStream()
        .map(error -> error.get("field").asString() + ": " + error.get("message").asString())
        .toList();
  }
}
