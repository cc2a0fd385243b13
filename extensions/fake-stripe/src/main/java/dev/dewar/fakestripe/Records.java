package dev.dewar.fakestripe;

import dev.dewar.toolkit.http.Json;
import dev.dewar.toolkit.security.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Stripe's objects by id, as its API shows them, the oldest first. For one thread at a time. */
final class Records {
  private final @Nullable Path file;
  private final ObjectNode all;

  Records(@Nullable Path file) {
    this.file = file;
    all =
        file != null && Files.exists(file)
            ? Json.standard().mapper().readValue(file, ObjectNode.class)
            : node();
  }

  static ObjectNode node() {
    return Json.standard().mapper().createObjectNode();
  }

  static long now() {
    return Instant.now().getEpochSecond();
  }

  /** Ids rise, so that they order what was made within one second. */
  String newId(String prefix) {
    return "%s_%08d%s".formatted(prefix, all.size(), Secrets.generate().substring(0, 16));
  }

  static ObjectNode blank(String kind, String id) {
    return node().put("id", id).put("object", kind).put("created", now()).put("livemode", false);
  }

  ObjectNode add(String kind, String id) {
    ObjectNode made = blank(kind, id);
    all.set(id, made);
    return made;
  }

  boolean has(String id) {
    return all.has(id);
  }

  ObjectNode get(String kind, String id) {
    if (all.get(id) instanceof ObjectNode found && found.path("object").asString().equals(kind)) {
      return found;
    }
    throw new Refusal(404, "resource_missing", "No such " + kind + ": '" + id + "'");
  }

  /** The newest comes first, as in Stripe's lists. */
  List<ObjectNode> where(String kind, String field, @Nullable String value) {
    var found = new ArrayList<ObjectNode>();
    for (JsonNode each : all) {
      if (each.path("object").asString().equals(kind)
          && (value == null || each.path(field).asString("").equals(value))) {
        found.add((ObjectNode) each);
      }
    }
    Collections.reverse(found);
    return found;
  }

  void save() {
    if (file == null) {
      return;
    }
    try {
      Path aside =
          Files.createDirectories(file.toAbsolutePath().getParent())
              .resolve(file.getFileName() + ".new");
      Files.move(Files.writeString(aside, all.toString()), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
