package dev.dewar.internal.debug;

import dev.dewar.internal.config.ConfigLayers;
import dev.dewar.internal.config.Masking;
import dev.dewar.toolkit.http.HttpException;
import dev.dewar.toolkit.http.MultiMap;
import dev.dewar.toolkit.http.Request;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A request as tables of names and values, and the secrets among them. */
public final class RequestParts {
  private RequestParts() {}

  static Map<String, List<Map.Entry<String, String>>> of(Request request) {
    var headers = new ArrayList<Map.Entry<String, String>>();
    request.headers().forEach((name, value) -> headers.add(Map.entry(name, value)));
    var parts = new LinkedHashMap<String, List<Map.Entry<String, String>>>();
    parts.put(
        "Path values",
        request.viewArgs().entrySet().stream()
            .map(value -> Map.entry(value.getKey(), String.valueOf(value.getValue())))
            .toList());
    parts.put("Query", rows(request::args));
    parts.put("Form", rows(request::form));
    parts.put("Files", rows(request::files));
    parts.put("Headers", headers);
    return parts;
  }

  static List<Map.Entry<String, String>> rows(Supplier<? extends MultiMap<?>> part) {
    try {
      return part.get().asMap().entrySet().stream()
          .flatMap(
              key ->
                  key.getValue().stream().map(value -> Map.entry(key.getKey(), value.toString())))
          .toList();
    } catch (HttpException | IllegalStateException unreadable) {
      return List.of();
    }
  }

  /** A secret of the request may also turn up in an exception's message. */
  public static Masking masking(ConfigLayers config, Request request) {
    return config
        .masking()
        .and(
            of(request).values().stream()
                .flatMap(List::stream)
                .filter(row -> Masking.isSecretName(row.getKey()))
                .map(Map.Entry::getValue)
                .toList());
  }
}
